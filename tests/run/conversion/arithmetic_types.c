#include "../show.h"

enum positive { ONE = 1 };
enum negative { MINUS = -1 };
enum large { LARGE = 0x100000000 };

int main(void) {
  signed char sc = -1;
  unsigned char uc = 255;
  unsigned short us = 65535;
  int i = -1;
  unsigned u = 1;
  long l = -1;
  unsigned long ul = 1;
  long long ll = -1;
  float f = 0.1f;
  SHOW(+sc), SHOW(-uc), SHOW(~us), SHOW(!l), SHOW(uc + uc), SHOW(sc == uc);
  SHOW(i + u - 1), SHOW(i < u), SHOW(l < u), SHOW(l + u), SHOW(l * ul), SHOW(ll / ul), SHOW(l + ll);
  SHOW(uc << ul), SHOW(i >> u), SHOW(u << ll + 2), SHOW(f + ul), SHOW(f + 0.1), SHOW(f * 1.0L);
  SHOW(u ? i : u), SHOW(u ? sc : uc), SHOW(u ? i : f), SHOW(u, sc), SHOW(f && l);
  SHOW(2147483647), SHOW(2147483648), SHOW(0x80000000), SHOW(0x100000000), SHOW(-2147483648);
  SHOW(0x8000000000000000), SHOW(037777777777), SHOW(1lu), SHOW(0xffffffffffffffffLL), SHOW(0b101);
  SHOW(ONE), SHOW((enum positive)i), SHOW((enum negative)i), SHOW(LARGE), SHOW(sizeof(enum large));
  SHOW(sizeof i - 5), SHOW(&i - &i), SHOW(-7 / 2), SHOW(-7 % 2), SHOW(7 % -2);
}
