// command: selfsame interpret {}
static int *escape(void) {
  int local = 1;
  return &local;
}

int main(void) {
  return *escape();
}
