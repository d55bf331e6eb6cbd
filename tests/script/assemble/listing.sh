#!/bin/bash
# A program that goes through -S behaves alike, whether GNU as or sscc assembles the text.
# needs: as gcc
set -euo pipefail

for name in abi/variadic assembly/operands assembly/file_scope atomic/threads attribute/symbols \
  builtin/compile_time_and_library core/pressure floating/long_double \
  initializer/address_constants statement/jumps; do
  for flags in "-O0 -g" "-O2 -fPIC"; do
    # shellcheck disable=SC2086 # The flags are several words.
    "$SSCC" -w $flags -S "$ROOT/tests/run/$name.c" -o listing.s
    as --fatal-warnings listing.s -o theirs.o
    gcc theirs.o -o theirs -lm
    "$SSCC" listing.s -o ours -lm
    ./theirs | diff "$ROOT/tests/run/$name.out" -
    ./ours | diff "$ROOT/tests/run/$name.out" -
  done
done
