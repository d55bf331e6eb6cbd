#!/bin/bash
# `__builtin_unwind_init` makes a function save every callee-saved register.
# shellcheck source=tests/script/language/common.bash
. "$ROOT/tests/script/language/common.bash"

saves_all() { "$SSCC" -S a.c "$1" && test "$(grep -oE '%(rbx|rbp|r1[2-5])' a.s | sort -u | wc -l)" = 6; }
for level in -O0 -O2; do
  makes_difference '__builtin_unwind_init();' 'void scan(void); int collect(void) { @ scan(); return 0; }' saves_all $level
done
