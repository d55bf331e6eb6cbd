// command: selfsame interpret {}
int main(void) {
  unsigned zero = 0;
  return 1 / zero;
}
