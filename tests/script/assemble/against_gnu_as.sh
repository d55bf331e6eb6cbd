#!/bin/bash
# The assembler, and so the encoder, makes what GNU as makes of the same text.
# needs: as objdump nm readelf
set -euo pipefail

# Code, data, relocations, symbols and the meaning of the unwind tables.
describe() {
  objdump --disassemble --reloc --wide "$1" | tail -n +4
  for section in .data .rodata; do
    objdump --full-contents --reloc --section="$section" "$1" 2>/dev/null | tail -n +4 || true
  done
  nm --print-size "$1" | grep -v _GLOBAL_OFFSET_TABLE_
  readelf --debug-dump=frames-interp "$1" | grep -Ev 'CIE|FDE|^$' || true
}

for name in instructions directives; do
  source="$ROOT/tests/script/assemble/$name.s"
  as -mrelax-relocations=no "$source" -o theirs.o
  "$SSCC" -c "$source" -o ours.o
  describe theirs.o >theirs.txt
  describe ours.o >ours.txt
  test "$(wc -l <ours.txt)" -gt 100
  diff theirs.txt ours.txt
done
