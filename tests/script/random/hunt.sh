#!/bin/bash
# Some hundreds of random programs, with every feature, agree under all engines, and a sample with gcc.
# needs: gcc
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

exits 0 "$SELFSAME" hunt --compiler "$SSCC" --seeds 1-400 --reference gcc --sample 20
says '^400 programs agree and 0 fail; 3[0-9]{2} were interpreted, and 20 built by a reference'
(($(wc -l <log) == 1)) || fail "a feature was left out: $(<log)"

# A seed always gives the same program, and another seed another.
cmp <("$SELFSAME" hunt --print --seeds 7) <("$SELFSAME" hunt --print --seeds 7)
! cmp -s <("$SELFSAME" hunt --print --seeds 7) <("$SELFSAME" hunt --print --seeds 8) || fail 'two seeds are one'

exits 2 "$SELFSAME" hunt --seeds 9-3
says 'a range such as'
exits 1 "$SELFSAME" hunt --compiler ./absent
says 'cannot start ./absent'
