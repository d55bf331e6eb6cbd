#!/bin/bash
# Planted fault: stage1 reads past the end of an array, which does no harm when it runs natively.
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

copy_source faulty
plant faulty/stage1/main.c 'static Run run;' \
  'static Run run; char pair[2] = {0}; argument_count += pair[argument_count > 0 ? 2 : 0] & 0;'
exits 1 "$SELFSAME" verify --source faulty --skip cross --skip root --skip reproducible
says '^fixpoint:stage3 +passed' '^interpreted +failed' '^stage1/main.c:[0-9]+:[0-9]+: error: '
