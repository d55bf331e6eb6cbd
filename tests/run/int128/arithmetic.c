#include "../show.h"

typedef __int128 Signed;
typedef unsigned __int128 Unsigned;
#define WIDE(high, low) ((Unsigned)(high) << 64 | (low))

static void show(Unsigned value) {
  printf(" %lx:%lx", (unsigned long)(value >> 64), (unsigned long)value);
}

static volatile Unsigned values[] = {1, -3, -1ul, WIDE(1, 0), WIDE(0x123456789abcdef, 0xfedcba9876543210),
                                     WIDE(0x8000000000000000, 7)};
enum { COUNT = sizeof values / sizeof *values };

int main(void) {
  SHOW_LAYOUT(__int128_t), SHOW_LAYOUT(struct { char c; __uint128_t value; });
  for (int i = 0; i < COUNT * COUNT; i++) {
    Unsigned a = values[i / COUNT], b = values[i % COUNT];
    Signed s = a, t = b;
    show(a + b), show(a - b), show(a * b), show(a / b), show(a % b), show(s / t), show(s % t);
    show(a & ~b | a ^ -b);
    printf(" %d%d%d%d%d%d%d\n", a < b, a >= b, s < t, s <= t, s > t, a == b, s != t);
  }
  for (int count = 0; count < 128; count += count % 64 == 1 ? 62 : 1) {
    Unsigned a = values[5] | values[4];
    show(a << count), show(a >> count), show((Signed)a >> count), printf("\n");
  }
  Unsigned a = values[5] | values[4];
  show(a << 1), show(a << 64), show(a >> 65), show((Signed)a >> 64), show((Signed)a >> 127);
  a = values[2];
  show(a++), show(a), show(--a), show(a *= a), show(a >>= 3), show(a /= 10), printf("\n");
}
