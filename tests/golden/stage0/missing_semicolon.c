// command: selfsame compile {} -o {out}
int main(void) {
  int count = 1
  return count;
}
