// command: selfsame compile {} -o {out}
int main(void) {
  return 0；
}
