// command: sscc -O2 --verify-each --emit=ir {}
// Repeated values and loads go, unless a store between may reach them; known branches go too.
int repeated(int a, int b) {
  return (a + b) * (b + a);
}

int loads(int *p, long *other, char *bytes) {
  int first = *p;
  *other = 0;
  int second = *p;
  *bytes = 0;
  return first + second + *p;
}

void report(void);

int implied(int x) {
  if (x < 0 || x > 100)
    return -1;
  if (x > 200)
    report();
  return x % 8;
}
