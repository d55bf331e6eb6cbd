#!/bin/bash
# The chain runs no other tool, reads no header or library of the host, and gives the same compiler
# from another folder and an empty environment. That compiler works alone, anywhere.
# needs: strace
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

copy_source 'a folder'
exits 0 strace -f -qq -z --seccomp-bpf -e trace=open,openat,execve -o trace \
  env -i "$SELFSAME" bootstrap --source 'a folder' --out 'a folder/out'
says '^stage4 +stage3 +[0-9]+ +[0-9.]+ s +[0-9a-f]{64}$' 'stage3 = stage4'
cmp 'a folder/out/bin/sscc' "$SSCC"
(cd 'a folder/out' && sha256sum --quiet --check SHA256SUMS)

# The first two programs are env and selfsame. All that follow must be stages.
grep execve trace | tail -n +3 >programs
grep -q /stage3 programs || fail "the trace shows no stage"
! grep -v "execve(\"$PWD/a folder/out/" programs || fail "another program was run"
sed -n '\|execve("'"$PWD"'/a folder|,$p' trace | grep -E 'open(at)?\(' >opened
grep -q '\.h"' opened || fail "the trace shows no header"
! grep -E '"/(usr|lib|lib64|opt)/' opened || fail "a file of the host was read"

mkdir elsewhere
mv 'a folder/out/bin/sscc' elsewhere/cc
rm -r 'a folder'
printf '#include <stdarg.h>\n#include <stdio.h>\nint main(void) { puts("hello"); }\n' >hello.c
env -i elsewhere/cc hello.c -o hello
[[ $(./hello) == hello ]]
