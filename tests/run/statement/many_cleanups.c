// A function with many cleanups and many ways out shares the code that runs them.
#include <stdio.h>

static unsigned trace;
static void release(int *held) { trace = trace * 31 + (unsigned)*held; }

typedef struct { long parts[3]; } Triple;

#define HOLD(n) \
  __attribute__((cleanup(release))) int held##n = n; \
  if (exit == n) return (Triple){{n, held##n + 1, trace}}; \
  if (exit == 100 + n) goto out; \
  if (exit == 200 + n) break;
#define HOLD_FIVE(n) HOLD(n##0) HOLD(n##1) HOLD(n##2) HOLD(n##3) HOLD(n##4)

static Triple leave_at(int exit) {
  __attribute__((cleanup(release))) int outer = 7;
  for (int round = 0; round < 2; round++) {
    HOLD_FIVE(1) HOLD_FIVE(2) HOLD_FIVE(3)
    HOLD_FIVE(4)
  }
  outer = 8;
out:
  return (Triple){{-1, outer, trace}};
}

int main(void) {
  static const int exits[] = {0, 10, 24, 33, 40, 44, 110, 132, 141, 144, 212, 234, 240, 244};
  for (unsigned i = 0; i < sizeof exits / sizeof *exits; i++) {
    trace = 0;
    Triple result = leave_at(exits[i]);
    printf("%d: %ld %ld %ld %u\n", exits[i], result.parts[0], result.parts[1], result.parts[2], trace);
  }
}
