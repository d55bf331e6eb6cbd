// command: selfsame interpret {}
static int add(int left, int right) {
  return left + right;
}

int main(void) {
  return ((int (*)(int))add)(1);
}
