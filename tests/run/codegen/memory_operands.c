// Loads that are folded into other instructions must keep their size, sign and order.
#include <stdio.h>

#define OPAQUE __attribute__((noinline))

#define DEFINE(Type) \
  OPAQUE int compare_##Type(const Type *p) { \
    return (*p < 100) + 2 * (*p > -3) + 4 * (*p == 200) + 8 * (*p >= 40000) + 16 * !(*p & 0x80) + \
           32 * !(*p & 0x8000); \
  } \
  OPAQUE int negative_##Type(const Type *p) { return *p < 0 ? puts("negative") : 0; } \
  OPAQUE int large_##Type(const Type *p) { return *p > 127; } \
  OPAQUE int high_##Type(const Type *p) { return (*p & 0x100) != 0; } \
  OPAQUE void modify_##Type(Type *p, int by) { p[0] += 200, p[1] -= by, p[2] ^= 0x1234, p[3] = by - p[3]; } \
  static void test_##Type(void) { \
    Type values[] = {(Type)200, (Type)-2, (Type)50000, 7, 1}; \
    for (int round = 0; round < 2; round++, modify_##Type(values, 300)) \
      for (Type *p = values; p < values + 5; p++) { \
        negative_##Type(p); \
        printf("%ld %d %d %d\n", (long)*p, compare_##Type(p), large_##Type(p), high_##Type(p)); \
      } \
  }

typedef signed char i8;
typedef unsigned char u8;
typedef unsigned short u16;
DEFINE(i8)
DEFINE(u8)
DEFINE(short)
DEFINE(u16)
DEFINE(long)

OPAQUE int read_before_write(int *p, int *q, int limit) {
  int is_less = *p < limit;
  *q = 1000;
  return is_less ? puts("less") > 0 : 7;
}

int main(void) {
  test_i8(), test_u8(), test_short(), test_u16(), test_long();
  int cell = 1;
  printf("%d\n", read_before_write(&cell, &cell, 5));
}
