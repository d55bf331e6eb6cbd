#!/bin/bash
# A floating `select` follows its test, whether or not that compares the values that it picks from.
# shellcheck source=tests/script/driver/common.bash
. "$ROOT/tests/script/driver/common.bash"

# usage: choice NAME TYPE TEST ARMS
choice() {
  printf '%s\n' "function @$1($2, $2, $2) -> $2 global {" 'b0:' "%1 = $2 parameter 0" \
    "%2 = $2 parameter 1" "%3 = $2 parameter 2" "%4 = i32 $3" "%5 = $2 select %4, $4" 'return %5' '}'
}

half=f64:3fe0000000000000
one_and_a_half=f64:3ff8000000000000
{
  echo 'selfsame-ir 2'
  choice minimum f64 'compare.less %1, %2' '%1, %2'
  choice third f64 'compare.less %1, %2' '%3, %2'
  choice narrow f32 'compare.greater %1, %2' '%1, %3'
  choice same f64 'compare.equal %1, %2' '%1, %2'
  choice literal f64 'compare.less %1, %2' "$half, $one_and_a_half"
  choice fixed f64 'copy 0' "$half, $one_and_a_half"
} >choices.ir

cat >main.c <<'END'
#include <stdio.h>
typedef double Choice(double, double, double);
Choice minimum, third, same, literal, fixed;
float narrow(float, float, float);
int main(void) {
  printf("%g %g %g %g %g %g %g %g %g\n", minimum(1, 2, 9), third(1, 2, 9), third(3, 2, 9),
         narrow(2, 1, 9), narrow(2, 3, 1), same(-0.0, 0.0, 9), literal(1, 2, 9), literal(2, 1, 9),
         fixed(1, 2, 9));
}
END

for options in --run-passes=dead-code -O2; do
  "$SSCC" -O2 $options --verify-each main.c choices.ir -o program
  prints '1 9 2 2 1 -0 0.5 1.5 1.5' ./program
done
