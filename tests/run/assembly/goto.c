// targets: x86_64
// `asm goto`, with labels by name and by number, operands, and outputs on every path.
// engines: gcc sscc-O0 sscc-O2
#include <stdio.h>

static inline int sign_of(long value) {
  __asm__ goto("testq %0, %0; js %l[negative]; jz %l2" : : "r"(value) : "cc" : negative, zero);
  return 1;
negative:
  return -1;
zero:
  return 0;
}

static unsigned add_or_flip(unsigned sum, unsigned step) {
  __asm__ volatile goto("addl %k1, %0; jc %l3; xorl %%eax, %%eax" : "+r"(sum) : "r"(step) : "cc", "eax" : carried);
  return sum;
carried:
  return ~sum;
}

int main(void) {
  printf("%d %d %d\n", sign_of(-5), sign_of(0), sign_of(9));
  printf("%u %x\n", add_or_flip(1, 2), add_or_flip(-1, 3));
  int rounds = 0;
again:
  rounds++;
  __asm__ goto("cmpl %1, %0; jl %l2" : : "r"(rounds), "i"(4) : "cc" : again);
  printf("%d\n", rounds);
}
