#!/bin/bash
# Release 0.1.0 printed the stored samples, and both readers still take them.
# shellcheck source=tests/script/driver/common.bash
. "$ROOT/tests/script/driver/common.bash"

# usage: agrees COMMAND...: it prints what the sample at hand should.
agrees() {
  "$@" | cmp - "${sample%-*}.out"
}

for sample in "$ROOT"/tests/stored/ir-1/*.ir; do
  echo "$sample"
  [ "$(head -1 "$sample")" = "selfsame-ir 1" ]
  "$SSCC" -w --emit=ir "$sample" -o upgraded.ir
  [ "$(head -1 upgraded.ir)" = "selfsame-ir 2" ]
  for level in -O0 -O2; do
    "$SSCC" -w "$level" --verify-each "$sample" -lm -o program
    agrees ./program
  done
  "$SSCC" upgraded.ir -lm -o program
  agrees ./program
  if [[ $sample == */assembly-* ]]; then
    "$SELFSAME" interpret-ir --check "$sample" upgraded.ir
  else
    agrees "$SELFSAME" interpret-ir -lm "$sample"
    agrees "$SELFSAME" interpret-ir -lm upgraded.ir
  fi
done

# That version dropped the operands of assembly, which can be printed again but not compiled.
cat >lossy.ir <<'END'
selfsame-ir 1
function @f() global {
  slot $0 size 8 align 8
b0:
  assembly $0 "inc %0"
  return
}
END
"$SSCC" --emit=ir lossy.ir -o upgraded.ir
refused '^lossy.ir:5:3: error: .*did not record its operands' -c lossy.ir
refused 'did not record its operands' -c upgraded.ir
says 'warning: .*did not record clobbers' "$SSCC" -c "$ROOT/tests/stored/ir-1/assembly-O0.ir"
