// command: selfsame interpret {}
int main(void) {
  struct { int items[2], after; } pair = {{1, 2}, 3};
  int index = 2;
  return pair.items[index];
}
