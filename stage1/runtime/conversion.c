// Conversions between 128-bit integers and floating types, by way of `long double`.
//
// Rounding twice could give another result than rounding once. So a value that is to be rounded
// again, to `double` or `float`, is first rounded to odd: it keeps 64 bits, of which the lowest is
// set if any bit below them was.
#include "runtime/files.h"

// clang-format off
RUNTIME_FILE(runtime_conversion,

static __inline long double __wide_unsigned_to_floating(__uint128_t value, int is_rounded_again) {
  unsigned long high = value >> 64, low = value;
  if (high && is_rounded_again) {
    unsigned long lost = -1ul >> __builtin_clzl(high);
    value = low & lost ? (value | lost | (__uint128_t)lost + 1) ^ lost : value;
  }
  return (unsigned long)(value >> 64) * 0x1p64L + (unsigned long)value;
}

static __inline long double __wide_to_floating(__int128 value, int is_rounded_again) {
  __uint128_t size = value < 0 ? -(__uint128_t)value : value;
  long double result = __wide_unsigned_to_floating(size, is_rounded_again);
  return value < 0 ? -result : result;
}

static __inline __uint128_t __wide_from_floating(long double value) {
  long double size = value < 0 ? -value : value;
  unsigned long high = size * 0x1p-64L, low = size - high * 0x1p64L;
  __uint128_t result = (__uint128_t)high << 64 | low;
  return value < 0 ? -result : result;
}

);
