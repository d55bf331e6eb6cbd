// The stack of version 1: every operation and conversion, as arguments and as results.
int printf(const char *, ...);
#define OPAQUE __attribute__((noinline))

long double third = 1.0L / 3;
OPAQUE long double mix(long double a, long double b) { return (a + b) * (a - b) / -b; }
OPAQUE long double widen(long a, unsigned long b, float c, double d) { return a + (long double)b + c + d; }
OPAQUE long double pass_on(long double a) {
  if (a < 0)
    return 0;
  return mix(a, third);
}
OPAQUE int order(long double a, long double b) {
  return (a == b) + 2 * (a != b) + 4 * (a < b) + 8 * (a <= b) + 16 * (a > b) + 32 * (a >= b);
}

int main(void) {
  long double x = mix(10, third), large = widen(-5, -1ul, 0.5f, 0.25);
  pass_on(1);
  printf("%La %La %La %La\n", x, large, pass_on(2), pass_on(-2));
  printf("%ld %lu %a %a\n", (long)x, (unsigned long)large, (float)x, (double)x);
  printf("%d %d %d\n", order(x, large), order(x, x), order(__builtin_nanl(""), x));
}
