#!/bin/bash
# A signal leaves no draft and no worker behind, and a low limit gives a message or does no harm.
# shellcheck source=tests/script/driver/common.bash
. "$ROOT/tests/script/driver/common.bash"
ulimit -c 0

echo 'char big[30000000] = {1};' >big.c
"$SSCC" -c big.c &
while kill -0 $! 2>/dev/null && ! compgen -G '.sscc-*' >/dev/null; do :; done
kill -TERM $! 2>/dev/null || true
wait $! || true
prints '' find . -name '.sscc-*'

# Both processes wait for a header that never comes.
mkfifo never.h
echo '#include "never.h"' | tee first.c >second.c
"$SSCC" -c --jobs=2 first.c second.c &
worker=$(await_child $!)
kill -KILL $!
await_end "$worker"

# usage: limited 'LIMIT VALUE' ARGUMENT...
limited() {
  # shellcheck disable=SC2086 # The limit is two words.
  (ulimit $1 && exec "$SSCC" "${@:2}") 2>&1 | cat >said
  return "${PIPESTATUS[0]}"
}

# usage: stops PATTERN 'LIMIT VALUE' ARGUMENT...
stops() {
  local status=0
  limited "${@:2}" || status=$?
  ((status == 1)) && grep -q "$1" said && return
  echo "$*: status $status"
  cat said
  exit 1
}

{ echo 'int f(int x) { return x' && seq 20000 | sed 's/.*/+ x/' && echo '; }'; } >sum.c
stops 'sscc: error: out of stack' '-s 256' -O2 -c sum.c
SSCC=$STAGE1 stops 'stage1: error: out of stack' '-s 256' -c sum.c -o sum.o
stops 'out of memory' '-v 25000' -c big.c
stops "cannot write 'big.o': File too large" '-f 1' -c big.c
SSCC=$STAGE1 stops "cannot write 'big.o': File too large" '-f 1' -c big.c -o big.o
prints '' find . -name '.sscc-*'

for part in 1 2 3 4 5 6; do
  printf '#include <stddef.h>\n#warning part\nint part%d;\n' $part >part$part.c
done
limited '-n 6' -c --jobs=6 part?.c
prints 6 grep -c 'warning: ' said
limited '-f 0' -fsyntax-only --jobs=6 part?.c
prints 6 grep -c 'warning: ' said
