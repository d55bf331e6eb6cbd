// command: selfsame interpret {}
static int sign(int value) {
  if (value)
    return 1;
}

int main(void) {
  sign(0);
  return sign(0);
}
