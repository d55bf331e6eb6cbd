#include "../show.h"

static void report(int *value) { printf("[%d]", *value), *value = -1; }
#define GUARD(name, value) __attribute__((cleanup(report))) int name = value

static int returns(int early) {
  GUARD(a, 1);
  if (early)
    return a;
  GUARD(b, 2);
  { GUARD(c, 3); b = 20; }
  return a + b;
}

int main(void) {
  printf(" %d\n", returns(1)), printf(" %d\n", returns(0));
  for (GUARD(i, 0); i < 5; i++) {
    GUARD(inner, 10 + i);
    if (i == 0) continue;
    switch (i) { case 1: { GUARD(arm, 50); break; } }
    if (i == 2) break;
  }
  int round = 0;
  {
    GUARD(outer, 7);
  again:;
    GUARD(repeated, round);
    if (++round < 3) goto again;
    { GUARD(deep, 8); goto out; }
  }
out:
  printf(" %d\n", ({ GUARD(value, 9); value + 1; }));
}
