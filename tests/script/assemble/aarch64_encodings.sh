#!/bin/bash
# AArch64's instructions get the words that GNU as gives them, and what that refuses is refused.
# The text is what objdump makes of words from all over the encoding space, and near misses of it.
# needs: aarch64-linux-gnu-as aarch64-linux-gnu-objdump aarch64-linux-gnu-objcopy
set -euo pipefail
export LC_ALL=C

here="$ROOT/tests/script/assemble/aarch64"
gnu_as() { aarch64-linux-gnu-as -W -march=armv8.3-a+crypto+sha3+fp16+dotprod "$@"; }
our_as() { "$SSCC" --target=aarch64-linux-gnu -fmax-errors=0 -c "$@"; }

# Splits NAME.s by whether the assembler takes a line, into NAME.taken.s and NAME.refused.s.
sort_out() {
  "$1" "$2.s" -o "$2.o" 2>errors.txt || true
  : >"$2.refused.s"
  awk -F: -v name="$2" '
    FILENAME == "errors.txt" { if (tolower($0) ~ /^[^ ]* error:/) refused[$2]; next }
    { print >(name (FNR in refused ? ".refused.s" : ".taken.s")) }' errors.txt "$2.s"
}

list_words() {
  "$1" "$2" -o words.o
  aarch64-linux-gnu-objcopy -O binary -j .text words.o words.bin
  od -An -v -w4 -tx4 words.bin | paste - "$2"
}

compare_words() {
  list_words gnu_as "$1" >theirs.txt
  list_words our_as "$1" >ours.txt
  diff theirs.txt ours.txt
}

# Two of each shape are kept, where a shape leaves out the numbers of registers and operands.
"$SSCC" -O2 "$here/words.c" -o words
./words >all.bin
aarch64-linux-gnu-objdump -D -b binary -m aarch64 --no-addresses --no-show-raw-insn all.bin |
  grep -v '\.inst' | sed -n 's| *//.*||; s|^\t||p' |
  awk -F'\t' '{ shape = $2; gsub(/\.16/, ".Q", shape); gsub(/\.8/, ".O", shape)
                gsub(/\.4/, ".F", shape); gsub(/\.2/, ".T", shape)
                gsub(/0x[0-9a-f]+|[0-9]/, "", shape)
                if (count[$1, shape]++ < 2) print $1, $2 }' >valid.s
sort_out gnu_as valid
sort_out our_as valid.taken
if grep -Evf "$here/unsupported.txt" valid.taken.refused.s; then exit 1; fi
cat valid.taken.taken.s "$here/spellings.s" >supported.s
test "$(wc -l <supported.s)" -gt 10000
compare_words supported.s

awk -f "$here/mutate.awk" supported.s >mutants.s
sort_out our_as mutants
test "$(wc -l <mutants.taken.s)" -gt 1000
test "$(wc -l <mutants.refused.s)" -gt 1000
compare_words mutants.taken.s
