// command: selfsame compile {} -o {out}
int main(void) {
  switch (1) {
  case 1:
  case 2 - 1:;
  }
}
