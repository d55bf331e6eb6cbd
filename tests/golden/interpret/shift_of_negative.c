// command: selfsame interpret {}
int main(void) {
  int value = -1;
  return value << 1;
}
