// plain-c: clang-19 # gcc realigns only the frames that hold something aligned.
// targets: x86_64
// engines: sscc-O0 sscc-O2
// flags: -mstackrealign
// Functions whose caller leaves the stack aligned to only 8 bytes.
#include "../show.h"

#include <stdint.h>

long call_misaligned(long (*function)(long), long argument);
asm(".text; call_misaligned: movq %rdi, %rax; movq %rsi, %rdi; call *%rax; ret");

// The frame address of an aligned caller is a multiple of 16.
long caller_misalignment(void);
asm(".text; caller_misalignment: leaq 8(%rsp), %rax; andl $15, %eax; ret");

__attribute__((noinline)) static long misalignment(void *volatile place) {
  return (uintptr_t)place % 16;
}

static long calls(long seed) {
  return seed + caller_misalignment();
}

static long ends_with_call(long unused) {
  return caller_misalignment();
}

static long has_aligned_variables(long count) {
  _Alignas(16) char marked[3];
  long double wide = count;
  long double sized[count];
  return misalignment(marked) + misalignment(&wide) + misalignment(sized);
}

int main(void) {
  SHOW(call_misaligned(calls, 100));
  SHOW(call_misaligned(ends_with_call, 0));
  SHOW(call_misaligned(has_aligned_variables, 3));
}
