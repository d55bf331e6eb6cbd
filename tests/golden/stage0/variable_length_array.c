// command: selfsame compile {} -o {out}
void fill(int count) {
  int items[count];
}
