#!/bin/bash
# Planted fault: the output depends on an address.
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

copy_source faulty
plant_in_header faulty '(size_t)writer >> 4'
exits 1 "$SELFSAME" verify --source faulty --skip cross --skip root --skip interpreted --skip reproducible
says '^fixpoint:stage1-self +failed .*stage1-self and stage1-again differ at file offset 0x1[4-7]' \
  '^fixpoint:stage3 +failed .*stage3 and stage4 differ' '^interpreted +skipped'
! cmp -s selfsame-mismatch-*/1-stage3 selfsame-mismatch-*/2-stage4 || fail "the kept files are equal"
test -x selfsame-mismatch-*/2-stage4
