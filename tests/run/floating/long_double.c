#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

#include "../show.h"

static long double third(void) { return 1.0L / 3; }
static long double mixed(int a, long double b, double c, long double d) { return a * b - c / d; }
static long double power(long double base, int n) { return n ? base * power(base, n - 1) : 1; }

static long double sum(int count, ...) {
  va_list list;
  va_start(list, count);
  long double total = 0;
  while (count--)
    total += va_arg(list, int) * va_arg(list, long double) + 0;
  va_end(list);
  return total;
}

int main(void) {
  SHOW_LAYOUT(long double), SHOW_LAYOUT(struct { char c; long double value; });
  long double x = third(), table[3] = {x, 2, -x};
  SHOW(x), SHOW(1 - x), SHOW(x - 1), SHOW(2 / x), SHOW(x / 2), SHOW(table[2]);
  SHOW(mixed(2, x, 1.5, 7)), SHOW(power(1.1L, 20)), SHOW(sum(0));
  // Deeper than the x87 stack, and results that are dropped must not fill it.
  SHOW(x + (x * (x - (x + (x * (x - (x + (x * (x - (x + third()))))))))));
  for (int i = 0; i < 20; i++)
    third(), (void)(x + i), i & 1 ? x : third();
  SHOW(third() + third() * third());
  SHOW(sqrtl(2)), SHOW(fabsl(-x)), SHOW(strtold("1e4000", 0)), SHOW(ldexpl(x, -16400));
  SHOW((int)(x * 8)), SHOW((long)(x * -8)), SHOW((float)x), SHOW(x = table[1] = 5), SHOW(x++);
}
