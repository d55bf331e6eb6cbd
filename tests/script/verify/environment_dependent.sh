#!/bin/bash
# Planted fault: the output depends on the time zone. Both fixpoints still hold.
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

copy_source faulty
plant_in_header faulty 'getenv("TZ") ? 2 : 1'
exits 1 "$SELFSAME" verify --source faulty --skip cross --skip root --skip interpreted
says '^fixpoint:stage1-self +passed' '^fixpoint:stage3 +passed' \
  '^reproducible +failed .*stage1-self-in-another-environment differ at file offset 0x14'
