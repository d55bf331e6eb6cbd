#!/bin/bash
# A link that cannot work says why, names who is involved, and writes nothing.
# shellcheck source=tests/script/link/common.bash
. "$ROOT/tests/script/link/common.bash"

object main 'int main(void) { return helper(); }'
object helper 'int helper(void) { return missing(); }'
ar rc libhelper.a helper.o
refused "main.o: in 'main': undefined reference to 'helper'" main.o
refused "libhelper.a(helper.o): in 'helper': undefined reference to 'missing'" main.o libhelper.a
refused "undefined reference to 'missing'" -shared helper.o -Wl,--no-undefined
object wave 'double cos(double); int main(int count) { return cos(count); }'
refused "add '-lm' to link with 'cos'" wave.o
cp helper.o again.o
refused "multiple definition of 'helper': in helper.o and in again.o" main.o helper.o again.o
refused 'cannot find the library -lnowhere' main.o -lnowhere
refused "unsupported linker option '--frobnicate'" main.o -Wl,--frobnicate
refused "'-soname' needs a value" main.o -Wl,-soname

object fixed 'int data; int *address(void) { return &data; }' -fno-pic
refused "fixed.o: in 'address': reference to 'data' .*-fPIC" -shared fixed.o
object threaded '_Thread_local int data;'
object plain 'extern int data; int get(void) { return data; }'
refused 'is not thread-local, but its definition is' -shared plain.o threaded.o
"$SSCC" -shared helper.o -o libshared.so
refused 'cannot be linked with -static' -static main.o libshared.so

object narrow 'int helper(void) { return 0; }' -m32
refused 'narrow.o: the file is not for x86-64' main.o narrow.o
object slim 'int helper(void) { return 0; }' -flto
refused 'without -flto' main.o slim.o
head -c 300 helper.o >short.o
refused 'short.o: the file is damaged' main.o short.o
ar rcS libbare.a helper.o
refused 'run ranlib' main.o libbare.a
printf '\nSECTIONS { }' >libscript.so
refused "libscript.so:2: .*'SECTIONS'" main.o libscript.so
echo 'INPUT(libloop.so)' >libloop.so
refused 'nest more than' main.o libloop.so

cp libshared.so kept.so
if "$SSCC" -shared main.o -L. -lshared -o libshared.so 2>errors; then exit 1; fi
cmp libshared.so kept.so
