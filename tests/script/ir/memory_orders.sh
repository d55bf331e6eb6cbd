#!/bin/bash
# On x86-64 only the strongest stores and fences need an instruction that waits, at either level.
# shellcheck source=tests/script/driver/common.bash
. "$ROOT/tests/script/driver/common.bash"

# usage: waits COUNT STATEMENT
waits() {
  for level in -O0 -O2; do
    "$SSCC" $level -S -x c - -o code.s <<<"void f(int *p, int order) { $2; }"
    prints "$1" awk '/xchg|mfence/ { count++ } END { print count + 0 }' code.s
  done
}

waits 0 '__atomic_load_n(p, __ATOMIC_SEQ_CST)'
waits 0 '__atomic_store_n(p, 1, __ATOMIC_RELEASE)'
waits 1 '__atomic_store_n(p, 1, __ATOMIC_SEQ_CST)'
waits 1 '__atomic_store_n(p, 1, order)'
waits 1 '*(_Atomic int *)p = 1'
waits 0 '__atomic_thread_fence(__ATOMIC_ACQ_REL)'
waits 1 '__atomic_thread_fence(__ATOMIC_SEQ_CST)'
waits 0 '__atomic_signal_fence(__ATOMIC_SEQ_CST)'
