// The value of an assignment is what the field then holds, and its neighbours are untouched.
#include "../show.h"

enum colour { RED, GREEN, BLUE = 3 };
static struct {
  int small : 3;
  unsigned mask : 4;
  _Bool flag : 1;
  signed one : 1;
  enum colour colour : 2;
  long wide : 40;
  unsigned long all : 64;
  char neighbour;
} s, *reached = &s;

static struct __attribute__((packed)) { char lead : 7; long straddling : 63; char end : 2; } packed;

#define STEP(...) printf("%s = %ld\n", #__VA_ARGS__, (long)(__VA_ARGS__))

int main(void) {
  s.neighbour = 77;
  STEP(s.small = 5), STEP(s.small -= 2), STEP(s.small++), STEP(s.small), STEP(--s.small);
  STEP(s.mask = -1), STEP(++s.mask), STEP(s.mask--), STEP(s.mask /= -2), STEP(s.mask >>= 1);
  STEP(s.flag = 2), STEP(s.flag++), STEP(s.flag), STEP(--s.flag), STEP(s.flag--), STEP(s.flag);
  STEP(s.one = 1), STEP(s.one < 0), STEP(s.colour = BLUE), STEP(s.colour == BLUE);
  STEP(s.wide = 0xff80000000), STEP(s.wide *= 3), STEP(s.all = -1), STEP(s.all >> 63);
  STEP(s.mask = 9.9), STEP(s.mask *= 1.5), STEP(s.mask = s.small = 12);
  STEP((reached++)->mask += 1), STEP(reached - &s), STEP(sizeof(s.mask + 0));
  SHOW_BYTES(s);
  packed.lead = packed.end = -1;
  STEP(packed.straddling = -0x123456789abcdef), STEP(packed.straddling += 1);
  SHOW_BYTES(packed);
  int seven = 7;
  struct { unsigned a : 2, : 3, b : 3; int c : 9; } local = {seven, seven - 2, .c = -seven};
  STEP(local.a), STEP(local.b), STEP(local.c);
}
