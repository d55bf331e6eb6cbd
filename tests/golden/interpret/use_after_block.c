// command: selfsame interpret {}
int main(void) {
  int *last = 0;
  for (int i = 0; i < 2; i++) {
    int current = last ? *last : 0;
    last = &current;
  }
}
