// Complex values as arguments and results, of the C library too, and through <tgmath.h>.
// engines: gcc sscc-O0 sscc-O2
#include <stdarg.h>
#include <stdio.h>
#include <tgmath.h>

#define SHOW(value) show(#value, sizeof(value), value)

static void show(const char *text, int size, long double complex value) {
  printf("%s: %d bytes, %.4Lf %+.4Lfi\n", text, size, creal(value), cimag(value));
}

static long double complex sum(int count, ...) {
  va_list list;
  va_start(list, count);
  long double complex total = va_arg(list, float complex);
  while (count--)
    total += va_arg(list, double complex);
  total += va_arg(list, long double complex);
  va_end(list);
  return total;
}

typedef struct { float complex z; int n; } Mixed;

static Mixed turn(Mixed value) { return (Mixed){value.z * I, value.n + 1}; }

int main(void) {
  volatile float complex f = -4;
  volatile double complex d = 3 + 4 * I;
  volatile long double complex l = -9;
  SHOW(sqrt(f)), SHOW(sqrt(d)), SHOW(sqrt(16)), SHOW(fabs(d)), SHOW(fabs(-2.0f));
  SHOW(pow(d, 2)), SHOW(pow(2.0f, f)), SHOW(conj(d)), SHOW(carg(f)), SHOW(creal(l)), SHOW(exp(d));
  SHOW(sqrt(l)), SHOW(conj(sqrt(l) + 1));
  SHOW(sum(5, f, d, d, d, d, d, l));
  SHOW(turn(turn((Mixed){d, 0})).z);
  _Atomic float complex shared = f;
  shared = shared + I;
  SHOW((float complex)shared);
}
