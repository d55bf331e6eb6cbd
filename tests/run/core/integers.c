// Promotions, conversions and every integer operator, on values that are not known when compiling.
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

static const long samples[] = {0, 1, -1, 7, -128, 255, 32768, -70000, INT_MAX, UINT_MAX, LONG_MIN};
enum { COUNT = sizeof samples / sizeof *samples };

static uint64_t hash;

static void mix(uint64_t value) {
  hash = (hash ^ value) * 1099511628211U + (hash >> 31);
}

// The operands are narrowed first where the operation could overflow.
#define EXERCISE(Left, Right)                                                                      \
  for (int i = 0; i < COUNT * COUNT; i++) {                                                        \
    Left a = (Left)samples[i / COUNT], c = a, *p = &c;                                             \
    Right b = (Right)samples[i % COUNT];                                                           \
    mix(a < b), mix(a <= b), mix(a > b), mix(a >= b), mix(a == b), mix(a != b);                    \
    mix(a & b), mix(a | b), mix(a ^ b), mix(~a), mix(!a), mix(a && b), mix(a || b);                \
    mix(a >> (b & 31)), mix(i & 1 ? a : b), mix(sizeof(a + b)), mix(c = b), mix(*p ^= a);          \
    if (b && b != (Right)-1)                                                                       \
      mix(a / b), mix(a % b), mix(*p /= b), mix(c %= b);                                           \
    a %= 1000, b %= 1000, c = a;                                                                   \
    mix(a + b), mix(a - b), mix(a * b), mix(-a), mix((a & 255) << (b & 15));                       \
    mix(*p += b), mix(c -= b), mix(*p *= b), mix(c++), mix(--*p), mix(c >>= 1), mix(c |= b);       \
  }                                                                                                \
  printf("%-14s %-14s %016lx\n", #Left, #Right, hash)

#define WITH_ALL(Left)                                                                             \
  EXERCISE(Left, signed char);                                                                     \
  EXERCISE(Left, unsigned short);                                                                  \
  EXERCISE(Left, int);                                                                             \
  EXERCISE(Left, unsigned);                                                                        \
  EXERCISE(Left, long);                                                                            \
  EXERCISE(Left, unsigned long)

int main(void) {
  WITH_ALL(bool);
  WITH_ALL(char);
  WITH_ALL(unsigned char);
  WITH_ALL(short);
  WITH_ALL(int);
  WITH_ALL(unsigned);
  WITH_ALL(long long);
  WITH_ALL(unsigned long);
  printf("%zu %zu %zu %zu\n", sizeof 2147483648, sizeof 0x80000000, sizeof 'a', sizeof 1U);
  printf("%d %d %d %d\n", '\377', '\x41', -1 < 0U, -1L < 0U);
}
