#!/bin/bash
# The lint passes the source as it is, and finds a fault of each kind that is planted in a copy.
# needs: python3
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

copy_source .
mkdir scripts stage0
cp "$ROOT"/scripts/{lint.sh,host.sh,imports.py} scripts
exits 0 scripts/lint.sh imports

echo '#include "arch/x86_64/target.h"' >>stage1/lower/local.c
echo '#include "lower/lower.h"' >>stage1/check/lint.c
echo '#include "optimize/pipeline.h"' >>stage1/compile.c
echo 'int RAX;' >>selfhost/optimize/pipeline.c
echo 'typedef int Slot;' >>selfhost/debug/unit.h
echo 'use anyhow::Result;' >stage0/lib.rs
exits 1 scripts/lint.sh imports
says '^stage1/lower/local.c:[0-9]+: error: only its own target .* stage1/arch/x86_64/target.h' \
  '^stage1/check/lint.c:[0-9]+: error: stage1/check may not include the later stage1/lower' \
  '^stage1/compile.c:[0-9]+: error: .* the later selfhost/optimize' \
  "^selfhost/optimize/pipeline.c:[0-9]+: error: only arch/ may name 'RAX'" \
  "error: .* defines the type 'Slot' too" '^stage0/lib.rs:1: error: stage0 may use only itself'
