// Loops that can be vectorized, for every short length and every small distance between the arrays.
#include <stdio.h>

enum { LONGEST = 40, FARTHEST = 18, ROOM = 128 };

static unsigned long digest(unsigned long hash, const void *bytes, size_t size) {
  for (size_t i = 0; i < size; i++)
    hash = (hash ^ ((const unsigned char *)bytes)[i]) * 1099511628211;
  return hash;
}

#define TEST(name, Type, ...) \
  __attribute__((noinline)) static Type name##_loop(Type *a, Type *b, Type k, int n) { \
    Type s = 1; \
    __VA_ARGS__; \
    return s + k - k + *a - *a + *b - *b; \
  } \
  static void name(void) { \
    unsigned long hash = 0; \
    for (int n = -1; n < LONGEST; n++) \
      for (int distance = -FARTHEST; distance <= FARTHEST; distance++) { \
        Type cells[ROOM]; \
        for (int i = 0; i < ROOM; i++) \
          cells[i] = (Type)(i * 37 % 101 - 40); \
        Type result = name##_loop(cells + 40, cells + 40 + distance, 3, n); \
        hash = digest(digest(hash, cells, sizeof cells), &result, sizeof result); \
      } \
    printf(#name " %016lx\n", hash); \
  }

#define EACH for (int i = 0; i < n; i++)
#define TESTS(X) \
  X(copy_bytes, char, EACH a[i] = b[i]) \
  X(mix_bytes, unsigned char, EACH a[i] = (~a[i] + b[i + 1] - k) ^ 0x5a) \
  X(shift_bytes, unsigned char, EACH a[i] = (a[i] + b[i]) >> 1) \
  X(scale_shorts, short, EACH a[i] = (short)(b[i] * k + a[i] * 4)) \
  X(scale_words, unsigned, EACH a[i] += b[i] * b[i + 2] * 0x10001) \
  X(shift_words, int, EACH a[i] = (b[i] >> 2) - (int)((unsigned)a[i] >> 29)) \
  X(least, int, EACH a[i] = a[i] < b[i] ? a[i] : b[i]) \
  X(choose, int, EACH a[i] = a[i] >= k ? -b[i + 1] : k) \
  X(count, int, EACH s += (a[i] == b[i]) + (a[i] <= k) + (b[i] != 34)) \
  X(sum, long, EACH s += a[i] ^ b[i]) \
  X(common_bits, unsigned, s = -1; EACH s &= a[i] | 0x71) \
  X(read_back, long, EACH { a[i] = k; s ^= b[i]; }) \
  X(reload, unsigned, EACH a[i] += *b) \
  X(walk, unsigned long, if (n >= 0) while (n--) *a++ = -*b++ << 3) \
  X(walk_to_end, short, if (n >= 0) for (short *end = a + n; a <= end; a++) *a |= *b++) \
  X(two_stores, int, EACH { a[i] = k; b[i] = -k; }) \
  X(largest, int, EACH s = a[i] - b[i] > s ? a[i] - b[i] : s) \
  X(smallest, unsigned, s = 50; EACH if (a[i] < s) s = a[i]) \
  X(smallest_sum, unsigned, s = ~0U; EACH if (a[i] + b[i] < s) s = a[i] + b[i]) \
  X(wide_sum, int, long w = 5; EACH w += a[i]; s = (int)(w ^ w >> 32)) \
  X(unsigned_sum, unsigned, unsigned long w = 5; EACH w += a[i] * 3; s = (unsigned)(w ^ w >> 32)) \
  X(byte_sum, unsigned char, int w = 5; EACH w += a[i]; s = (unsigned char)(w % 251)) \
  X(axpy, double, EACH a[i] += k * b[i]) \
  X(stencil, float, EACH a[i] = -(b[i - 1] + b[i + 1]) / k) \
  X(magnitude, double, EACH a[i] = __builtin_fabs(b[i]) - *b)

TESTS(TEST)

int main(void) {
#define RUN(name, ...) name();
  TESTS(RUN)
}
