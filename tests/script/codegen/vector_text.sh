#!/bin/bash
# Vectors in the IR's text: the processor agrees with the interpreter, every pass leaves them right,
# and an operation that the target lacks is refused.
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

sample=$ROOT/tests/golden/interpret_ir/vectors
sed 's/shift_left %13, 33/shift_left %13, %2/' "$sample.ir" >variable_shift.ir
for text in "$sample.ir" variable_shift.ir; do
  "$SSCC" --verify-each "$text" -o program
  [[ $(./program) == "$("$SELFSAME" interpret-ir "$text")" ]] || fail "$text differs when interpreted"
done

loops=$ROOT/tests/run/codegen/vector_loops
"$SSCC" -O2 --emit=ir "$loops.c" -o loops.ir
grep -q 'load.vector' loops.ir || fail 'no loop was vectorized'
"$SSCC" -O2 --verify-each loops.ir -o program
./program | cmp - "$loops.out"

sed 's/%9 = i64 reduce_add %8/%90 = i64x2 multiply %8, %8\n%9 = i64 reduce_add %90/' "$sample.ir" >lacking.ir
exits 1 "$SSCC" -c lacking.ir
says "^lacking.ir:[0-9]+:[0-9]+: error: this target has no 'multiply'"
