#!/bin/bash
# The software floating point agrees with the host's, bit for bit.
set -eu
gcc -O1 -I "$ROOT/stage1" "$ROOT/tests/script/real/against_host.c" \
  "$ROOT"/stage1/base/{real,real_parse,wide,memory}.c -lm -o against_host
./against_host "${ROUNDS:-30000}"
