#!/bin/bash
# Each fault in the IR's text gets a message that says where it is, and nothing crashes.
# shellcheck disable=SC2016 # A dollar sign is the IR's mark of a slot.
# shellcheck source=tests/script/driver/common.bash
. "$ROOT/tests/script/driver/common.bash"

# usage: unit 'LINE:COLUMN: MESSAGE' LINE...: these lines follow the first.
unit() {
  printf '%s\n' 'selfsame-ir 2' "${@:2}" >bad.ir
  refused "^bad.ir:${1%% *} error: ${1#* }" -c bad.ir
}

# The same for the lines of a block, of which the first is line 5.
block() {
  unit "$1" 'function @f(i32) -> i32 global {' 'slot $0 size 4 align 4' 'b0:' "${@:2}" '}'
}

: >empty.ir
refused "expected 'selfsame-ir'" -c empty.ir
echo 'selfsame-ir 3' >new.ir
refused 'version 3 of the IR' -c new.ir
refused 'has no tree' --emit=ast new.ir
refused "unknown pass 'all'" --run-passes=dead-code,all -c new.ir

unit '2:8: this IR is for pdp11' 'target pdp11'
unit '2:1: expected a definition' 'procedure @f'
unit "3:9: '@x' has been defined" 'declare @x global' 'declare @x global'
unit '2:22: an alignment must be a power' 'data @x size 4 align 3 global {' '}'
unit '3:12: this lies beyond the end' 'data @x size 4 align 4 global {' 'at 2 bytes "abc"' '}'
unit "3:14: '@y' is neither defined nor" 'data @x size 8 align 8 global {' 'at 0 address @y' '}'
unit '2:1: an alias must be of' 'alias @a = @a global'
unit '2:10: this string has no end' 'assembly "nop'
unit '2:11: expected two hexadecimal' 'assembly "\q"'
unit '2:31: there is no such type' 'type #1 = pointer size 8 base #2'
unit "3:4: expected '}'" 'function @f() global {' 'b0:'

block "5:1: 'hop' is not an instruction" 'hop b0'
block "5:8: '%1' has not been defined" 'return %1'
block "6:1: '%1' has been defined already" '%1 = i32 copy 1' '%1 = i32 copy 2' 'return %1'
block '5:6: there is no such block' 'jump b1'
block '5:19: there is no slot $1' '%1 = i32 load.i32 $1' 'return %1'
block '5:8: this does not fit an i32' 'return 5000000000'
block '5:1: wrong operand type' '%1 = i32 add 1, 2L' 'return %1'
block '5:1: wrong result type' 'return 1L'
block '5:1: the signature has no such parameter' '%1 = i32 parameter -1' 'return %1'
block '5:1: the access does not fit' '%1 = i32 load.f64 $0' 'return %1'
block '5:1: the size is not positive' 'clear_memory $0 size -4' 'return 0'
block '5:1: the function is not variadic' 'va_start $0' 'return 0'
block '5:1: cases are out of order' 'switch 1 default b1, 5 b1, 2 b1' 'b1:' 'return 0'
block '5:1: this operation cannot have that memory order' 'atomic_store.i32 $0, 1 acquire' 'return 0'
block '5:1: there are no results to take' 'take_long_double $0 size 16' 'return 0'
block '6:1: long double results must be taken' 'call @f() -> long_double' 'return 0'
block '6:1: a function must end with a terminator' '%1 = i32 copy 1'
block '7:14: there is no such edge' 'jump b1' 'b1:' '%1 = i32 phi b1 0' 'return %1'
block '7:1: a phi needs an operand for each' 'branch 1, b1, b1.1' 'b1:' '%1 = i32 phi b0 0' 'return %1'
block '10:1: a definition does not dominate' 'branch 1, b1, b2' 'b1:' '%1 = i32 copy 1' 'jump b2' \
  'b2:' 'return %1'

# With any one line left out, a text is compiled or refused.
"$SSCC" -O2 -g --emit=ir "$ROOT/tests/stored/ir-1/control.c" -o whole.ir
for line in $(seq 1 3 "$(wc -l <whole.ir)"); do
  status=0
  sed "${line}d" whole.ir | "$SSCC" -g -c -x ir - -o cut.o 2>errors || status=$?
  [ $status = 0 ] || { [ $status = 1 ] && grep -q '^<stdin>:[0-9]*:[0-9]*: error: ' errors; } ||
    { echo "without line $line: status $status"; cat errors; exit 1; }
done
