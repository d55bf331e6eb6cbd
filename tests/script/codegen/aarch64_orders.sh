#!/bin/bash
# Each atomic operation acquires and releases by the instructions that gcc chooses. An emulator on
# a processor with a stronger memory model would never show a missing one.
# needs: aarch64-linux-gnu-gcc aarch64-linux-gnu-objdump
# shellcheck source=tests/script/codegen/aarch64.bash
source "$ROOT/tests/script/codegen/aarch64.bash"

count=0
define() {
  echo "$type f$((count++))($type *p, $type *q, $type v) { $1; }"
}

for type in 'signed char' short int long; do
  for order in __ATOMIC_{RELAXED,CONSUME,ACQUIRE,RELEASE,ACQ_REL,SEQ_CST}; do
    [[ $order == *_@(RELEASE|ACQ_REL) ]] || define "return __atomic_load_n(p, $order)"
    [[ $order == *_@(CONSUME|ACQUIRE|ACQ_REL) ]] || define "__atomic_store_n(p, v, $order); return v"
    define "return __atomic_exchange_n(p, v, $order)"
    define "return __atomic_fetch_add(p, v, $order)"
    define "return __atomic_compare_exchange_n(p, q, v, 0, $order, __ATOMIC_RELAXED)"
    define "__atomic_thread_fence($order); return v"
  done
  define "return __atomic_compare_exchange_n(p, q, v, 0, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE)"
done >atomics.c

ordering_instructions() {
  disassemble "$1" | grep -Eo '^<f[0-9]+>|\b(lda?xr|stl?xr|ldar|stlr)[bh]?\b|dmb.*'
}

aarch64-linux-gnu-gcc -O2 -mno-outline-atomics -fno-ipa-icf -fno-toplevel-reorder -c atomics.c -o theirs.o
ordering_instructions theirs.o >theirs.txt
(($(wc -l <theirs.txt) > 2 * count)) || fail "gcc's instructions were not found"
for level in -O0 -O2; do
  cross "$level" -c atomics.c -o ours.o
  ordering_instructions ours.o | diff theirs.txt -
done
