// Shifts of 128-bit integers by a count that is not constant. The bits that cross from one half to
// the other are shifted in two steps, since a shift of a word by 64 is undefined.
#include "runtime/files.h"

// clang-format off
RUNTIME_FILE(runtime_shift,

static __inline __uint128_t __wide_shift_left(__uint128_t value, int count) {
  unsigned long low = value, high = value >> 64;
  if (count & 64)
    return (__uint128_t)(low << (count & 63)) << 64;
  count &= 63;
  return (__uint128_t)(high << count | low >> 1 >> (63 - count)) << 64 | low << count;
}

static __inline __int128 __wide_shift_right(__int128 value, int count) {
  long high = value >> 64;
  if (count & 64)
    return high >> (count & 63);
  count &= 63;
  unsigned long carried = (unsigned long)high << 1 << (63 - count);
  return (__uint128_t)(high >> count) << 64 | carried | (unsigned long)value >> count;
}

static __inline __uint128_t __wide_shift_right_unsigned(__uint128_t value, int count) {
  unsigned long low = value, high = value >> 64;
  if (count & 64)
    return high >> (count & 63);
  count &= 63;
  return (__uint128_t)(high >> count) << 64 | high << 1 << (63 - count) | low >> count;
}

);
