// Long division of 128-bit integers, with digits of about 30 bits.
//
// Each iteration estimates a part of the quotient as the top 64 bits of what is left, over the top
// 32 bits of the divisor, rounded up. The estimate is never too large, so nothing is ever added
// back, and `quotient * divisor + rest` stays equal to the dividend.
#include "runtime/files.h"

// clang-format off
RUNTIME_FILE(runtime_division,

static __inline int __wide_length(__uint128_t value) {
  unsigned long high = value >> 64;
  return high ? 128 - __builtin_clzl(high) : 64 - __builtin_clzl(value | 1);
}

__attribute__((__noinline__))
static __inline __uint128_t __wide_divide_unsigned(__uint128_t rest, __uint128_t divisor) {
  __uint128_t quotient = 0;
  int dropped = __wide_length(divisor) > 32 ? __wide_length(divisor) - 32 : 0;
  unsigned long top = (unsigned long)(divisor >> dropped) + (dropped > 0);
  while (rest >= divisor) {
    if (rest >> 64 == 0)
      return quotient + (unsigned long)rest / (unsigned long)divisor;
    int scale = __wide_length(rest) - 64;
    __uint128_t part = (unsigned long)(rest >> scale) / top;
    part = scale >= dropped ? part << (scale - dropped) : part >> (dropped - scale);
    part += part == 0;
    quotient += part;
    rest -= part * divisor;
  }
  return quotient;
}

static __inline __uint128_t __wide_remainder_unsigned(__uint128_t left, __uint128_t right) {
  return left - left / right * right;
}

static __inline __int128 __wide_divide(__int128 left, __int128 right) {
  __uint128_t dividend = left, divisor = right;
  __uint128_t size = (left < 0 ? -dividend : dividend) / (right < 0 ? -divisor : divisor);
  return (left < 0) != (right < 0) ? -size : size;
}

static __inline __int128 __wide_remainder(__int128 left, __int128 right) {
  return left - left / right * right;
}

static __inline _Bool __wide_product_wraps(__uint128_t left, __uint128_t right) {
  return left && left * right / left != right;
}

);
