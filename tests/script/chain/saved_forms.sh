#!/bin/bash
# A list of hashes, the ladder and an extension read the same however an editor has saved them.
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

as_utf16_with_cr() {
  tr '\n' '\r' | iconv -f UTF-8 -t UTF-16
}

# The ladder and the extension have both been read if the clash between them is found.
copy_source tree
as_utf16_with_cr <"$ROOT/selfhost/extensions/ladder.txt" >tree/selfhost/extensions/ladder.txt
as_utf16_with_cr <"$ROOT/selfhost/extensions/foreach.c" >again.c
exits 1 "$SELFSAME" bootstrap --source tree --extension again.c --out out
says "again.c defines the extension 'foreach', which .*foreach.c has defined already"
