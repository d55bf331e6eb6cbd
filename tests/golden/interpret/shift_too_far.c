// command: selfsame interpret {}
int main(void) {
  int count = 32;
  return 1U >> count;
}
