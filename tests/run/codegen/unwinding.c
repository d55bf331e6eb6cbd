// The unwind tables hold where the prologue is not at the entry, and where blocks that have the frame
// and blocks that have not follow each other.
// engines: gcc sscc-O0 sscc-O2
#include <execinfo.h>
#include <stdio.h>

static int depth_of_stack(void) {
  void *frames[64];
  return backtrace(frames, 64);
}

static int (*volatile measure)(void) = depth_of_stack;
static volatile int sink;

__attribute__((noinline)) static int descend(int rest, int way) {
  if (way > 100)
    return rest;
  if (rest == 0) {
    int depth = measure();
    sink = way;
    return depth;
  }
  if (way == 50)
    return -1;
  int depth = rest & 1 ? descend(rest - 1, way + 1) : descend(rest - 1, way + 2);
  sink = rest + way;
  return depth;
}

int main(void) {
  int base = descend(sink, 0);
  for (volatile int rest = 1; rest < 5; rest++)
    printf("%d\n", descend(rest, 0) - base);
}
