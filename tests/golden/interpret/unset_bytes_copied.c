// command: selfsame interpret {}
int main(void) {
  char from[2], to[2];
  from[0] = 7;
  for (int i = 0; i < 2; i++) {
    char byte = from[i];
    to[i] = byte;
  }
  return to[0];
}
