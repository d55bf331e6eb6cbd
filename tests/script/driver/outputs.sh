#!/bin/bash
# Every kind of input reaches every kind of output, whole or not at all, and never over an input.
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
spares empty.h -c -include empty.h hello.c -MD -MF empty.h
spares hello.c hello.c -Wl,-Map=hello.c
echo '-c hello.c' >words
spares words @words -o words
echo '.incbin "words"' >data.s
spares words -c data.s -o words
printf 'char text[] = {\n#embed "words"\n};\n' >embeds.c
spares words -c embeds.c -o words
# Only a worker reads this header.
echo '#include "empty.h"' | cat - hello.c | sed s/main/other/ >second.c
spares empty.h --jobs=2 hello.c second.c -o empty.h
spares empty.h --jobs=2 hello.c second.c -Wl,-Map=empty.h
echo '#include "empty.h"' >small.c
SSCC=$STAGE1 spares empty.h -c small.c -o empty.h

# A link stays, and the file behind it is replaced and not rewritten.
mkdir folder
echo old >folder/target
ln folder/target witness
ln -s target folder/near
ln -s folder/near far
"$SSCC" hello.c -o far
[[ -L far && -L folder/near ]]
prints hello folder/target
prints old cat witness
ln -s folder/new dangling
"$SSCC" hello.c -o dangling
prints hello folder/new
ln -s circle circle
if "$SSCC" hello.c -o circle 2>errors; then exit 1; fi
grep -q "cannot write 'circle'" errors

# Pipes and descriptors are written in place.
mkfifo queue
"$SSCC" -c hello.c
"$SSCC" -c hello.c -o queue &
cmp queue hello.o
wait $!
"$SSCC" -c hello.c -o /dev/stdout >witness
cmp witness hello.o
exec 3<>nameless
rm nameless
"$SSCC" -c hello.c -o /dev/fd/3
cmp - hello.o <&3

# A draft with this process's id may belong to a compiler in another container.
bash -c 'echo theirs >.sscc-$$-0.tmp; exec "$0" -c hello.c -o mine.o' "$SSCC"
cmp mine.o hello.o
prints theirs cat .sscc-*.tmp

for name in 'a b' 'a\ b' 'a\\ b' 'a\b' 'a#b' "a\$b"; do
  touch "$name.h"
  echo "#include \"$name.h\"" >quoted.c
  prints "$(gcc -MM -MP quoted.c)" "$SSCC" -MM -MP quoted.c
done
