// Division by a constant must agree with the processor's, for every kind of divisor.
#include <stdint.h>
#include <stdio.h>

static uint64_t samples[64 * 6];
static int checked;

#define CHECK(Type, divisor) \
  for (unsigned i = 0; i < sizeof samples / sizeof samples[0]; i++) { \
    volatile Type hidden = (Type)(divisor); \
    Type x = (Type)samples[i]; \
    Type near = (Type)((uint64_t)(x / hidden * hidden) - (i & 1)); \
    Type low = x & 0x3fffffff; \
    if (x / (Type)(divisor) != x / hidden || x % (Type)(divisor) != x % hidden || \
        near / (Type)(divisor) != near / hidden || low / (Type)(divisor) != low / hidden) \
      printf("wrong: " #Type " %llx / " #divisor "\n", (unsigned long long)x); \
    checked++; \
  }

#define CHECK_ALL(divisor) \
  CHECK(int32_t, divisor) CHECK(uint32_t, divisor) CHECK(int64_t, divisor) CHECK(uint64_t, divisor)

int main(void) {
  uint64_t state = 1;
  for (int bit = 0; bit < 64; bit++) {
    uint64_t power = (uint64_t)1 << bit;
    state = state * 6364136223846793005u + 1442695040888963407u;
    uint64_t *next = samples + 6 * bit;
    next[0] = power, next[1] = power - 1, next[2] = -power, next[3] = -power - 1;
    next[4] = state, next[5] = state >> bit;
  }
  CHECK_ALL(1) CHECK_ALL(2) CHECK_ALL(3) CHECK_ALL(5) CHECK_ALL(6) CHECK_ALL(7) CHECK_ALL(10)
  CHECK_ALL(14) CHECK_ALL(15) CHECK_ALL(19) CHECK_ALL(64) CHECK_ALL(100) CHECK_ALL(641)
  CHECK_ALL(65521) CHECK_ALL(1000000007) CHECK_ALL(0x7fffffff) CHECK_ALL(0x80000000)
  CHECK_ALL(0x80000001) CHECK_ALL(-2) CHECK_ALL(-3) CHECK_ALL(-7) CHECK_ALL(-4096)
  CHECK(int64_t, 0x100000001) CHECK(uint64_t, 10000000000000000000u)
  CHECK(int64_t, INT64_MAX) CHECK(uint64_t, INT64_MAX) CHECK(int64_t, INT64_MIN)
  CHECK(int64_t, 0x4000000000000001) CHECK(uint64_t, 0x4000000000000001)
  printf("%d checked\n", checked);
}
