// command: selfsame compile {} -o {out}
int main(void) {
  bool done = 0;
}
