#include "../show.h"

// Once as a constant expression, and once at run time.
#define BOTH(function, value) \
  { \
    static const __typeof__(function(value)) folded = function(value); \
    volatile __typeof__(value) operand = value; \
    printf("%s(%s): %d, ", #function, #value, folded == function(operand)); \
    SHOW(folded); \
  }

int main(void) {
  BOTH(__builtin_clz, 1) BOTH(__builtin_clz, -1) BOTH(__builtin_clzl, 0x100000000) BOTH(__builtin_clzll, 1)
  BOTH(__builtin_ctz, 0x80000000) BOTH(__builtin_ctzl, 1ul << 63) BOTH(__builtin_ctzll, 12)
  BOTH(__builtin_ffs, 0) BOTH(__builtin_ffs, 8) BOTH(__builtin_ffsl, 1l << 40) BOTH(__builtin_ffsll, 0)
  BOTH(__builtin_popcount, -1l) BOTH(__builtin_popcountl, -1) BOTH(__builtin_popcountll, 0x8421)
  BOTH(__builtin_parity, 7) BOTH(__builtin_parityl, 0x100000001) BOTH(__builtin_parityll, 1ull << 50)
  BOTH(__builtin_clrsb, 0) BOTH(__builtin_clrsb, -2) BOTH(__builtin_clrsbl, 255) BOTH(__builtin_clrsbll, -1)
  BOTH(__builtin_bswap16, 0x12f4) BOTH(__builtin_bswap32, 0x123456f8)
  BOTH(__builtin_bswap64, 0x0123456789abcdef)
}
