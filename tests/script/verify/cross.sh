#!/bin/bash
# A planted fault that only AArch64 shows: the output depends on whether `char` is signed.
# needs: qemu-aarch64
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

copy_source faulty
plant_in_header faulty '(char)-1 < 0 ? 1 : 2'
exits 1 "$SELFSAME" verify --source faulty --skip root --skip interpreted --skip reproducible
says '^fixpoint:stage3 +passed' '^cross:aarch64-linux-gnu +failed .*differ'
