#!/bin/bash
# Every kind of input reaches every kind of output, whole or not at all.
# shellcheck source=tests/script/driver/common.bash
. "$ROOT/tests/script/driver/common.bash"

write_hello
"$SSCC" hello.c
prints hello ./a.out
"$SSCC" -E hello.c -o hello.i
"$SSCC" -S hello.i
"$SSCC" -c hello.s
"$SSCC" hello.o -o staged
prints hello ./staged
"$SSCC" -x c - -o piped <hello.c
prints hello ./piped
says '^function @main' "$SSCC" --emit=ir hello.c

cat >answer.S <<'END'
#define DEFINE(name) .globl name; name:
# A comment that isn't a directive.
DEFINE(answer) mov $VALUE, %eax
  ret
END
echo 'int answer(void); int main(void) { return answer() != 42; }' >ask.c
"$SSCC" -DVALUE=42 ask.c answer.S -o ask
./ask

# A failure leaves what was there, and the other sources are still compiled.
echo 'int broken(void) { return }' >broken.c
echo old >broken.o
if "$SSCC" -c broken.c ask.c 2>/dev/null; then exit 1; fi
prints old cat broken.o
"$SSCC" -DVALUE=42 ask.o answer.S -o ask
./ask
if (ulimit -f 1 && "$SSCC" -E hello.c -o broken.o 2>errors); then exit 1; fi
grep -q "cannot write 'broken.o': File too large" errors
prints old cat broken.o
prints '' find . -name '*.tmp'
if "$SSCC" -c hello.c -o /dev/full 2>errors; then exit 1; fi
grep -q 'No space left' errors

# usage: spares FILE ARGUMENT...
spares() {
  cp "$1" before
  if "$SSCC" "${@:2}" 2>errors; then exit 1; fi
  grep -q 'would overwrite' errors
  cmp "$1" before
}
ln -s hello.c link.c
touch empty.h
spares hello.c hello.c -o ./hello.c
spares hello.c -c hello.c -o link.c
spares hello.c -c hello.c -MD -MF hello.c
spares hello.o hello.o -o hello.o
spares empty.h -E -include empty.h hello.c -o empty.h
