#!/bin/bash
# Planted faults in the register allocator: its checker names each, and passes the sound allocator.
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

subject=$ROOT/tests/run/codegen/pressure.c

# usage: is_caught FILE OLD NEW MESSAGE
is_caught() {
  cp "$ROOT"/selfhost/codegen/regalloc/*.c faulty/selfhost/codegen/regalloc/
  plant "faulty/selfhost/codegen/regalloc/$1" "$2" "$3"
  (
    cd faulty
    shopt -s globstar
    GLOBIGNORE='selfhost/runtime/*' # These are carried as text, for the programs that need them.
    "$SSCC" -std=gnu23 -static -nostdinc -nostdlib -I stage1 -I stage1/include -I stage1/libc/include \
      -I selfhost {stage1,selfhost}/**/*.c -o sscc
  )
  ! timeout 20 faulty/sscc -O2 --verify-each -c "$subject" >log 2>&1 || fail "the fault in $1 went unseen"
  says 'register allocator' "$4"
}

"$SSCC" -O2 --verify-each -c "$subject"
copy_source faulty
rm faulty/stage1/main.c
is_caught occupancy.c 'if (!instruction->clobbers)' 'if (true)' 'clobbers this value'
is_caught spill.c 'if (to->is_stored && !from->is_stored)' 'if (false)' 'stale place|never gets'
is_caught allocate.c 'take_register(&allocator->occupancy, reg, range->intervals.items[i]);' ';' 'overwrites'
is_caught moves.c '!resolver->traffic[destination_of(move)].readers' 'true' 'overwrites|stale place'
