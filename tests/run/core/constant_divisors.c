// Division by a constant needs no divide instruction, and must agree with one at the edges.
#include <limits.h>
#include <stdio.h>

static const long dividends[] = {0,       1,           -1,       6,        7,        -7,      -8,
                                 1000000, INT_MAX - 1, INT_MAX,  INT_MIN,  UINT_MAX, 1L << 40,
                                 -999999, INT_MIN + 1, LONG_MAX, LONG_MIN + 1};
static int checks, faults;

#define CHECK_AS(Type, constant) \
  for (unsigned i = 0; i < sizeof dividends / sizeof dividends[0]; i++, checks++) { \
    volatile Type divisor = (Type)(constant); \
    Type dividend = (Type)dividends[i]; \
    if (dividend / (Type)(constant) != dividend / divisor || \
        dividend % (Type)(constant) != dividend % divisor) \
      faults += printf("(%s)%ld by %s\n", #Type, dividends[i], #constant) > 0; \
  }

#define CHECK(constant) \
  CHECK_AS(int, constant) CHECK_AS(unsigned, constant) CHECK_AS(long, constant) \
  CHECK_AS(unsigned long, constant)

int main(void) {
  CHECK(1) CHECK(2) CHECK(3) CHECK(7) CHECK(8) CHECK(10) CHECK(641) CHECK(1000000) CHECK(1 << 30)
  CHECK(INT_MAX) CHECK(INT_MIN) CHECK(-2) CHECK(-7)
  printf("%d checks, %d faults\n", checks, faults);
  return 0;
}
