#!/bin/bash
# The linker's own helper routines compute what libgcc's do.
set -eu
gcc -Os -c "$ROOT/tests/script/link/helpers.c"
gcc helpers.o -o with_libgcc
"$SSCC" helpers.o -o with_own
diff <(./with_libgcc) <(./with_own)
