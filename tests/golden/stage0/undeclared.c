// command: selfsame compile {} -o {out}
int main(void) {
  printf("hello");
}
