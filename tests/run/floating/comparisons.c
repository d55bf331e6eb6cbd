// Every comparison, as a value and as a branch, with NaN and both zeros.
#include <math.h>

#include "../show.h"

#define TEST(condition) \
  printf(" %d", condition); \
  if (condition) printf("y"); else printf("n"); \
  if (!(condition)) printf("n"); else printf("y");

#define COMPARE(name, type) \
  static void name(type a, type b) { \
    TEST(a == b) TEST(a != b) TEST(a < b) TEST(a <= b) TEST(a > b) TEST(a >= b) TEST(!a) \
    TEST(a && b) TEST(isless(a, b)) TEST(islessequal(a, b)) TEST(isgreater(a, b)) \
    TEST(isgreaterequal(a, b)) TEST(islessgreater(a, b)) TEST(isunordered(a, b)) \
    printf(" %g %g\n", (double)(a < b ? a : b), (double)(a > b ? a : b)); \
  }

COMPARE(floats, float)
COMPARE(doubles, double)
COMPARE(long_doubles, long double)

volatile double pairs[][2] = {{1, 2}, {2, 1}, {1, 1}, {0.0, -0.0}, {NAN, 1}, {1, NAN}, {-INFINITY, 0}};

int main(void) {
  for (int i = 0; i < 7; i++) {
    floats(pairs[i][0], pairs[i][1]);
    doubles(pairs[i][0], pairs[i][1]);
    long_doubles(pairs[i][0], pairs[i][1]);
  }
  double zero = pairs[3][0], minus_zero = pairs[3][1], nan = pairs[4][0];
  SHOW(-zero), SHOW(0 - zero), SHOW(minus_zero + 0), SHOW(minus_zero * 0), SHOW(nan * 0 == 0);
  SHOW(nan == nan), SHOW(nan - nan == 0), SHOW(-(float)zero), SHOW(-(long double)zero);
}
