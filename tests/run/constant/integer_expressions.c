// Each of these stands where only a constant expression may.
#include <limits.h>

#include "../show.h"

#define FOLD(...) \
  { \
    enum { SIZE = sizeof(char[(__VA_ARGS__) ? 2 : 1]) }; \
    static const __typeof__(__VA_ARGS__) value = __VA_ARGS__; \
    printf("%s: %d, ", #__VA_ARGS__, SIZE); \
    SHOW(value); \
  }

enum { A = 3, B, C = B * 2 + A, D = -C, E };

int main(void) {
  int unread = 0;
  FOLD(E) FOLD(0 && 1 / 0) FOLD(1 || 1 / 0) FOLD(1 ? 2 : 1 / 0) FOLD(0 ? 1u : -1) FOLD(0 ?: 5)
  FOLD(-1 < 0u) FOLD(-1l < 0u) FOLD(-1 / 2u) FOLD(-1ul % 10) FOLD(-1ul >> 63) FOLD(-8 >> 1)
  FOLD(UINT_MAX + 1) FOLD(UINT_MAX * UINT_MAX) FOLD(-UINT_MAX) FOLD(~0u << 4) FOLD(1u << 31 >> 31)
  FOLD(LONG_MIN / 2) FOLD(LONG_MIN % 3) FOLD(INT_MIN / 1) FOLD(ULONG_MAX / -2) FOLD(LONG_MIN < 0)
  FOLD((char)256) FOLD((signed char)128) FOLD((unsigned short)-1) FOLD((_Bool)256) FOLD((int)1e9)
  FOLD((_Bool)0.1) FOLD((unsigned char)255.9) FOLD(!0x100000000) FOLD((int)0x100000000)
  FOLD(sizeof(unread++)) FOLD(_Alignof(long double)) FOLD(_Generic(unread, int: 0, default: unread))
  FOLD('a' - 'A') FOLD('\xff' < 0) FOLD(3 > 2 > 1) FOLD(1 ^ 3 & 6 | 8) FOLD(- -1 - ~1)
  SHOW(unread);
}
