// command: sscc -fsyntax-only {}
int puts(const char *);
int main(void) {
  int count = 1；
  puts(“hello”);
  count = 2;
  count = 3 @ 4;
  puts("open);
}
