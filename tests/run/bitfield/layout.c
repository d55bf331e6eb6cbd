#include "../show.h"

#define CASE(members, ...) \
  { \
    static struct members object = {__VA_ARGS__}; \
    printf("%s: alignment %zu\n", #members, __alignof__(object)); \
    SHOW_BYTES(object); \
  }
#define PACKED __attribute__((packed))

int main(void) {
  CASE({ unsigned a : 3; unsigned b : 7; unsigned c : 22; }, 5, 100, 0x2aaaaa)
  CASE({ char a : 5; char b : 5; }, -1, -1)
  CASE({ char a; int b : 24; char c; }, 1, -1, 2)
  CASE({ char a; int b : 25; char c; }, 1, -1, 2)
  CASE({ char a : 1; long b : 40; short c : 9; }, -1, 0x123456789a, -2)
  CASE({ char a : 2; int : 0; char b : 2; }, 1, 1)
  CASE({ char a; long : 0; }, 1)
  CASE({ char a; int : 9; char b; }, 1, 2)
  CASE({ int : 3; char a : 2; }, 1)
  CASE({ _Bool a : 1; _Bool b : 1; unsigned char c : 6; }, 0, 8, 63)
  CASE({ unsigned long a : 63; unsigned long b : 2; unsigned long c : 64; }, 1, 3, -1)
  CASE({ char a : 3; int b : 4 __attribute__((aligned(4))); }, 1, 2)
  CASE({ char a : 7; int b : 30 PACKED; }, 1, -1)
  CASE({ char a : 3; int b : 31; long c : 60; } PACKED, 1, -1, 0x123456789abcdef)
  CASE({ char a : 3; int : 0; char b; } PACKED, 1, 2)
  CASE({ union { int a : 3; long b : 35; }; char c; }, {.b = -1}, 2)
  SHOW_LAYOUT(union { char a; int : 17; });
  SHOW_LAYOUT(union { int a : 9; } PACKED);
}
