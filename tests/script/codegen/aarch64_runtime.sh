#!/bin/bash
# gcc's unwinder finds its way through AArch64 frames of every kind, and a shared library reaches
# its thread-local variables.
# needs: aarch64-linux-gnu-gcc aarch64-linux-gnu-addr2line qemu-aarch64
# shellcheck source=tests/script/codegen/aarch64.bash
source "$ROOT/tests/script/codegen/aarch64.bash"

cat >frames.c <<'END'
#define APART __attribute__((noinline))
extern _Thread_local int depth;
static _Thread_local int calls;
int count_frames(void);
APART int plain(int n) { return n < 0 ? n : count_frames() + ++calls - 1; }
APART int saving(int n, double x) { int seen = plain(n); return seen + (int)(x * n) - 2 * n; }
APART int large(int n) { volatile char room[70000]; room[n] = 0; return saving(n, 2) + room[n]; }
APART int sized(int n) { volatile char room[n]; room[0] = 0; return large(n) + room[0] + depth; }
END
cat >main.c <<'END'
#include <stdio.h>
#include <unwind.h>
_Thread_local int depth = 100;
int sized(int), main(void);
static _Unwind_Reason_Code step(struct _Unwind_Context *context, void *count) {
  ++*(int *)count;
  return _Unwind_GetRegionStart(context) == (_Unwind_Ptr)main ? _URC_NORMAL_STOP : _URC_NO_REASON;
}
int count_frames(void) {
  int count = 0;
  _Unwind_Backtrace(step, &count);
  return count;
}
int main(void) { printf("%d\n", sized(5)); }
END

for flags in -O0 -O2 '-O2 -fno-omit-frame-pointer'; do
  # shellcheck disable=SC2086 # The flags are several words.
  cross $flags -g -fPIC -c frames.c
  aarch64-linux-gnu-gcc -shared frames.o -o libframes.so
  aarch64-linux-gnu-gcc main.c ./libframes.so -o program
  emulate ./program >log
  says '^106$'
  aarch64-linux-gnu-addr2line --exe=frames.o --section=.text 0 >log
  says 'frames.c:[5-8]$'
done
