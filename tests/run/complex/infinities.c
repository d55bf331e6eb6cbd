// Annex G: a product or quotient with an infinite operand is not lost as NaN, and no operand that
// is in range overflows on the way.
// engines: gcc sscc-O0 sscc-O2
#include <complex.h>
#include <float.h>
#include <math.h>
#include <stdio.h>

static char class_of(long double complex z) {
  if (isinf(creall(z)) || isinf(cimagl(z)))
    return 'I';
  return isnan(creall(z)) || isnan(cimagl(z)) ? 'N' : z == 0 ? '0' : 'F';
}

#define TABLE(Real, largest)                                                                       \
  do {                                                                                             \
    static const Real parts[][2] = {{0, 0},          {1, -2},  {INFINITY, 0}, {NAN, -INFINITY},    \
                                    {INFINITY, INFINITY}, {NAN, 1}};                               \
    for (int i = 0; i < 6; i++) {                                                                  \
      for (int k = 0; k < 6; k++) {                                                                \
        Real complex z = __builtin_complex(parts[i][0], parts[i][1]);                              \
        Real complex w = __builtin_complex(parts[k][0], parts[k][1]);                              \
        printf("%c%c ", class_of(z * w), class_of(z / w));                                         \
      }                                                                                            \
      puts(#Real);                                                                                 \
    }                                                                                              \
    volatile Real huge = largest / 4, tiny = 4 / largest;                                          \
    Real complex one = (huge + huge * I) / (huge + huge * I);                                      \
    Real complex half = (tiny + 0 * I) / (tiny + tiny * I);                                        \
    printf("%.3Lf %.3Lf %.3Lf %.3Lf\n", creall(one), cimagl(one), creall(half), cimagl(half));     \
  } while (0)

int main(void) {
  TABLE(float, FLT_MAX);
  TABLE(double, DBL_MAX);
  TABLE(long double, LDBL_MAX);
  volatile double infinity = INFINITY;
  double complex scaled = 2 * CMPLX(infinity, 1), shifted = CMPLX(1, -0.0) + infinity;
  printf("%g %g %g\n", creal(scaled), cimag(scaled), cimag(shifted));
}
