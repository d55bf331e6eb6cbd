#include <float.h>
#include <math.h>

#include "../show.h"

#define FOLD(...) \
  { \
    static const __typeof__(__VA_ARGS__) value = __VA_ARGS__; \
    printf("%s: ", #__VA_ARGS__); \
    SHOW(value); \
  }

int main(void) {
  FOLD(0.1 + 0.2) FOLD(0.1f + 0.2f) FOLD(0.1L + 0.2L) FOLD(0.1f + 0.2) FOLD(1 / 3.0f) FOLD(1e16 + 1)
  FOLD(-0.0) FOLD(0.0 - 0.0) FOLD(-0.0 + -0.0) FOLD(0.0 * -1) FOLD(-0.0 == 0) FOLD(!-0.0)
  FOLD(1.0 / 0) FOLD(-1.0f / 0) FOLD(DBL_MAX * 2) FOLD((float)DBL_MAX) FOLD(HUGE_VALL) FOLD(INFINITY)
  FOLD(NAN == NAN) FOLD(NAN != NAN) FOLD(NAN < 1) FOLD(NAN >= 1) FOLD(NAN ? 1 : 2) FOLD((_Bool)NAN)
  FOLD(DBL_MIN / 4) FOLD(DBL_TRUE_MIN / 2) FOLD(DBL_TRUE_MIN * 1.5) FOLD(FLT_TRUE_MIN) FOLD(LDBL_MIN)
  FOLD(FLT_MAX) FOLD(LDBL_MAX) FOLD(FLT_EPSILON) FOLD(DBL_EPSILON) FOLD(LDBL_EPSILON) FOLD(LDBL_DIG)
  FOLD(0x1.8p1) FOLD(0x.1p4f) FOLD(0x1.fffffffffffff8p0) FOLD(1.e2) FOLD(.5E-1) FOLD(09.5)
  FOLD(9007199254740993.0) FOLD(9007199254740993.0000001) FOLD(1.00000005960464477539062501f)
  FOLD((float)16777217) FOLD((double)-1ul) FOLD((long)-2.9) FOLD(0.5 && 0.25) FOLD(1 ? 1 : 2.5f)
}
