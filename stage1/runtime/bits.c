// Counting the bits that are set, by summing ever wider fields in parallel.
#include "runtime/files.h"

// clang-format off
RUNTIME_FILE(runtime_bits,

static __inline int __count_ones(unsigned long bits) {
  bits -= bits >> 1 & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
  return ((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56;
}

);
