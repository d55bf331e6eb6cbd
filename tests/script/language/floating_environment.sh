#!/bin/bash
# Under -frounding-math, each operation sees the rounding mode and raises its exceptions.
# shellcheck source=tests/script/language/common.bash
. "$ROOT/tests/script/language/common.bash"

cat >a.c <<'EOF'
#include <complex.h>
#include <fenv.h>
#include <math.h>
#include <stdio.h>
#define CHECK(test) ((test) || (printf("line %d\n", __LINE__), faults++))
#define BRACKETS(type, value) do { \
    fesetround(FE_DOWNWARD); type low = value; \
    fesetround(FE_UPWARD); type high = value; \
    fesetround(FE_TONEAREST); CHECK(low < high); } while (0)
#define RAISES(flag, value) do { \
    feclearexcept(FE_ALL_EXCEPT); (void)(value); CHECK(fetestexcept(flag)); } while (0)
int main(void) {
  int faults = 0, lengths[(int)2.5];
  static double at_start = 1.0 / 3, narrowed = (float)0.1;
  double one = 1, two = 2;
  double complex unit = 1;
  long odd = (1L << 53) + 1;
  BRACKETS(float, 1.0f / 3);
  BRACKETS(double, one / 3);
  BRACKETS(long double, 1.0L / 3);
  BRACKETS(float, 0.1);
  BRACKETS(double, 0.1L);
  BRACKETS(double, odd);
  BRACKETS(double, (1L << 53) + 1);
  BRACKETS(double, sqrt(two));
  BRACKETS(double, creal(unit + 0x1p-60));
  RAISES(FE_DIVBYZERO, 1.0 / 0);
  RAISES(FE_OVERFLOW, 1e308 * 10);
  RAISES(FE_INVALID, (one - one) / 0);
  RAISES(FE_INEXACT, (float)(one / 4 + 0x1p-40));
  CHECK(at_start == 0x1.5555555555555p-2 && narrowed == 0x1.99999ap-4 && sizeof lengths == 8);
  return faults;
}
EOF
for level in -O0 -O2; do
  runs $level -frounding-math -lm
done
