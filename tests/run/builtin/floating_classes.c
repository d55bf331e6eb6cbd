#include <float.h>
#include <math.h>

#include "../show.h"

#define CLASSIFY(type, ...) \
  { \
    volatile type values[] = {0.0, -0.0, 1, INFINITY, -INFINITY, NAN, __VA_ARGS__}; \
    for (unsigned i = 0; i < sizeof values / sizeof *values; i++) { \
      type x = values[i]; \
      printf("%d%d%d%d%d%d ", fpclassify(x), !!isnan(x), isinf(x), !!isfinite(x), !!isnormal(x), \
             !!signbit(x)); \
    } \
    printf("\n"); \
  }

int main(void) {
  CLASSIFY(float, FLT_MIN, -FLT_MIN / 2, FLT_MAX)
  CLASSIFY(double, DBL_MIN, -DBL_MIN / 2, DBL_MAX)
  CLASSIFY(long double, LDBL_MIN, -LDBL_MIN / 2, LDBL_MAX)
  volatile double x = -2.25;
  SHOW(__builtin_fabs(x)), SHOW(__builtin_fabsf(x)), SHOW(__builtin_fabsl(x)), SHOW(__builtin_sqrt(-x));
  SHOW(__builtin_copysign(3, x)), SHOW(__builtin_copysignf(x, 0)), SHOW(__builtin_floor(x));
  SHOW(__builtin_inff()), SHOW(__builtin_huge_val()), SHOW(__builtin_nanl("")), SHOW(!!__builtin_isinf(x));
}
