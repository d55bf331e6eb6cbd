#!/bin/bash
# AArch64's relocation operators, labels, pools and directives give what they give in GNU as.
# needs: aarch64-linux-gnu-as aarch64-linux-gnu-objdump aarch64-linux-gnu-readelf
set -euo pipefail

describe() {
  aarch64-linux-gnu-objdump --full-contents --reloc --section=.text --section=.data "$1" | tail -n +4
  aarch64-linux-gnu-readelf --debug-dump=frames-interp "$1" | grep -Ev 'CIE|FDE|^$'
}

source="$ROOT/tests/script/assemble/aarch64/addresses.s"
aarch64-linux-gnu-as "$source" -o theirs.o
"$SSCC" --target=aarch64-linux-gnu -c "$source" -o ours.o
describe theirs.o >theirs.txt
describe ours.o >ours.txt
test "$(wc -l <ours.txt)" -gt 70
diff theirs.txt ours.txt
