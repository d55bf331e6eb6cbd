// A call in tail position keeps its caller's frame if that is asked for.
// flags: -fno-optimize-sibling-calls
// engines: gcc sscc-O0 sscc-O2
#include <execinfo.h>
#include <stdio.h>

__attribute__((noinline)) int depth_below(int rest) {
  void *frames[64];
  return backtrace(frames, 64) + rest;
}

__attribute__((noinline)) int descend(int rest) {
  return rest ? descend(rest - 1) : depth_below(rest);
}

int main(void) {
  volatile int rest = 3;
  printf("%d\n", descend(rest) - depth_below(rest - 3));
}
