#!/bin/bash
# `selfsame` writes a file whole or not at all and never over an input, leaves nothing behind after
# a signal, and answers a low limit with a message.
# shellcheck source=tests/script/driver/common.bash
. "$ROOT/tests/script/driver/common.bash"
ulimit -c 0
mkdir temporary
export TMPDIR=$PWD/temporary

printf '%%%%\ns: ;\n' >grammar.y
printf '%%%%\na ;\n' >scanner.l
echo 'int main(void) { return 0; }' >main.h
echo '#include "main.h"' >main.c

# usage: stops PATTERN LIMITS ARGUMENT...
stops() {
  local status=0
  # shellcheck disable=SC2086 # The limits are several words.
  (ulimit $2 && exec "$SELFSAME" "${@:3}") 2>&1 | cat >said || status=$?
  ((status == 1)) && grep -q -- "$1" said && ! grep -q panicked said && return
  echo "$*: status $status"
  cat said
  exit 1
}

nothing_is_left() {
  prints '' find . -name '.tmp*' -o -name '.selfsame*' -o -path './temporary/*'
}

# usage: spares FILE ARGUMENT...
spares() {
  cp "$1" before
  stops 'is also the input' '-c 0' "${@:2}"
  cmp "$1" before
}
ln -s grammar.y link.c
echo list >sums
spares main.h compile main.c -o main.h
spares grammar.y yacc grammar.y -o link.c
spares grammar.y explain grammar.y -o ./grammar.y
spares scanner.l lex scanner.l -o scanner.l
spares sums verify --expect sums --junit sums
stops 'two outputs' '-c 0' yacc grammar.y -o twice --header=./twice

# A link stays, and the file behind it is replaced and not rewritten.
echo old >target
ln target witness
ln -s target program
ln -s new dangling
"$SELFSAME" compile main.c -o program
"$SELFSAME" compile main.c -o dangling
[[ -L program && -L dangling ]]
./target
./new
prints old cat witness
exec 3<>nameless
rm nameless
"$SELFSAME" compile main.c -o /dev/fd/3
cmp - target <&3
exec 3<&-

for call in 'yacc grammar.y' 'lex scanner.l' 'explain grammar.y' 'compile main.c'; do
  # shellcheck disable=SC2086 # The call is several words.
  stops 'cannot write witness: File too large' '-f 1' $call -o witness
done
prints old cat witness
stops 'cannot write' '-f 1' bootstrap --out out
for descriptors in 4 5 6; do
  stops 'Too many open files' "-n $descriptors" bootstrap --out out
done
nothing_is_left

(ulimit -v 200000 && "$SELFSAME" compile main.c && "$SELFSAME" interpret main.c)
printf '#include "/dev/zero"\n' >endless.c
stops 'out of memory' '-v 200000' compile endless.c
echo 'int main(void) { return main() + 1; }' >recursion.c
(ulimit -v 100000 && exec "$SELFSAME" interpret recursion.c) 2>said || [[ $? == 70 ]]
grep -q 'runaway recursion' said

# The program under test never ends, and does not heed a signal.
printf '#!/bin/bash\ntrap "" TERM HUP\nexec sleep 60\n' >stubborn
chmod +x stubborn
for signal in HUP KILL; do
  nothing_is_left
  "$SELFSAME" crosscheck --sscc ./stubborn main.c >/dev/null 2>&1 &
  child=$(await_child $!)
  kill -$signal $!
  await_end $!
  await_end "$child"
done
