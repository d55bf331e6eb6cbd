// What a function finds after longjmp, when the optimizer has been over it.
#include <setjmp.h>

#include "../show.h"

typedef struct { long first, second, third; } Triple;

static jmp_buf landing, landings[4];
static int stage;

static void fail_if(int condition) {
  if (condition)
    longjmp(landing, 1);
}

static void set(int *place, int value) { *place = value; }

// `kept` never changes, though the counter that it copies goes on.
static int copy_of_counter(int limit) {
  int kept = -1;
  for (int i = 0; i < limit; i++) {
    if (i == 2) {
      kept = i;
      if (setjmp(landing))
        return kept;
    }
    fail_if(i == 5);
  }
  return -2;
}

// The address of the result is needed after each return.
static Triple large_result(long seed) {
  Triple result = {seed, seed + 1, seed + 2};
  if (setjmp(landing))
    return result;
  for (long i = 0, sum = 0;; i++)
    fail_if((sum += i * seed) > 1000);
}

// C asks for `volatile` here, but a program that works at -O0 is to work at -O2.
static int latest_values(void) {
  int plain = 1, addressed = 2;
  struct { int low, high; } pair = {3, 4};
  stage = 5;
  if (setjmp(landing))
    return plain + addressed + pair.high + stage;
  plain = 10, pair.high = 1000, stage = 10000;
  set(&addressed, 100);
  fail_if(1);
  plain = addressed = pair.high = stage = 0;
  return 0;
}

// Each level needs its own frame, so this is no loop.
static int descend(int depth) {
  if (depth == 4)
    longjmp(landings[1], 1);
  if (setjmp(landings[depth]))
    return depth;
  return descend(depth + 1);
}

int main(void) {
  SHOW(copy_of_counter(9));
  SHOW(large_result(7).third);
  SHOW(latest_values());
  SHOW(descend(0));
}
