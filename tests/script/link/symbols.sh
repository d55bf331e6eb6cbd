#!/bin/bash
# Symbol versions, visibility, COMDAT groups and the options that change what a name means.
# shellcheck source=tests/script/link/common.bash
. "$ROOT/tests/script/link/common.bash"

object versioned 'int old(void) { return 1; } int new(void) { return 2; }
  int api_more(void) { return 3; } int internal(void) { return 4; }
  __asm__(".symver old, api@V1\n.symver new, api@@V2");'
echo 'V1 { global: api; local: *; }; # The first.
  V2 { global: api_*; } V1;' >versions
"$SSCC" -shared versioned.o -Wl,--version-script=versions,-soname,libv.so -o libv.so
shows 'api_more@@V2' --dyn-syms libv.so
hides 'internal\| old' --dyn-syms libv.so
object user '__asm__(".symver first, api@V1");
  int main(void) { printf("%d %d %d", first(), api(), api_more()); }'
for linker in "$SSCC" gcc; do
  "$linker" user.o libv.so -Wl,-rpath,"$PWD" -o program
  prints '1 2 3' ./program
done

# The default version of a function that glibc has two of.
object copy 'void *memcpy(); int main(int count, char **words) { memcpy(words, "", count - 1); }'
"$SSCC" copy.o -o program
shows 'memcpy@GLIBC_2.14' --dyn-syms program

object inner 'int value(void) { return 1; } int ask(void) { return value(); }'
object outer 'int value(void) { return 2; } int main(void) { printf("%d", ask()); }'
for case in 2:-O1 1:-Bsymbolic 1:-Bsymbolic-functions; do
  "$SSCC" -shared inner.o "-Wl,${case#*:}" -o libinner.so
  "$SSCC" outer.o ./libinner.so -o program
  prints "${case%%:*}" ./program
done
"$SSCC" outer.o inner.o -Wl,-z,muldefs -o program
prints 2 ./program
ar rc libinner.a inner.o
"$SSCC" -shared -Wl,-u,ask,--exclude-libs,ALL libinner.a -o libinner.so
shows ' ask' -s libinner.so
hides ' ask' --dyn-syms libinner.so

object wrapper 'int __wrap_ask(void) { return __real_ask() + 40; }'
object asker 'int main(void) { printf("%d", ask()); }'
"$SSCC" asker.o wrapper.o libinner.a -Wl,--wrap=ask -o program
prints 41 ./program
object valued 'int value(void) { return 6; }'
"$SSCC" asker.o valued.o -Wl,--defsym,ask=value -o program
prints 6 ./program

for number in 1 2; do
  object group$number "__asm__(\".section .text.ask,\\\"axG\\\",@progbits,ask,comdat; .globl ask;\"
    \"ask: .cfi_startproc; mov \$$number, %eax; ret; .cfi_endproc\");"
done
"$SSCC" asker.o group1.o group2.o -o program
prints 1 ./program

object unused 'int unused(void) { return nowhere(); } int ask(void) { return 5; }' -ffunction-sections
"$SSCC" asker.o unused.o -Wl,--gc-sections -o program
prints 5 ./program

"$SSCC" asker.o inner.o -Wl,-v,-Map=map -o program | grep -q 'compatible with GNU'
grep -q "^$(nm program | sed -n 's/ T ask$//p') .* ask$" map
grep -q ' inner.o: .text$' map

object large 'int counter = 3; static int own = 4; int ask(void) { return counter + own++ + atoi("5"); }' \
  -mcmodel=large
"$SSCC" -shared large.o -o liblarge.so
"$SSCC" asker.o ./liblarge.so -o program
prints 12 ./program
