// command: selfsame interpret {}
int main(void) {
  for (int i = 0; i < 2; i++) {
    long value;
    if (i == 0)
      value = 1;
    i += value - 1;
  }
}
