#!/bin/bash
# A loaded extension can call every function that its headers declare.
# shellcheck source=tests/script/chain/common.bash
. "$ROOT/tests/script/chain/common.bash"

{
  echo '#define SELFSAME_INTERFACE 2'
  printf '#include <%s.h>\n' selfsame/extension ctype stdio stdlib string time unistd
} >all.c
gcc -fsyntax-only -aux-info declared -nostdinc -I "$ROOT/selfhost" -I "$ROOT/stage1/include" \
  -I "$ROOT/stage1/libc/include" all.c
{
  echo 'void *every_function[] = {'
  sed -n 's/^[^(]*extern [^(]*[ *]\([A-Za-z_0-9]*\) (.*/\1,/p' declared
  echo '}; SELFSAME_EXTENSION(all, "") {}'
} >>all.c
grep -qx 'keep_target_in_memory,' all.c
grep -qx 'qsort,' all.c
echo 'int main(void) {}' >empty.c
exits 0 "$SSCC" -fextension=./all.c -c empty.c
