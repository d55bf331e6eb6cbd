#!/bin/bash
# `.symver` and --default-symver mean what they do to GNU's tools.
# shellcheck source=tests/script/link/common.bash
. "$ROOT/tests/script/link/common.bash"

cat >library.c <<'END'
__asm__(".symver old, api@V1\n.symver old, api@V1.5\n.symver new, api@@V2");
__asm__(".symver both, both@@@V2\n.symver gone, left@V1, remove");
__asm__(".symver shy, bold@V1, hidden\n.symver inner, outer@V1, local");
int old(void) { return 1; }
int new(void) { return 2; }
int both(void) { return 3; }
int gone(void) { return 4; }
int shy(void) { return 5; }
int inner(void) { return 6; }
END
cat >user.c <<'END'
__asm__(".symver first, api@V1\n.symver fourth, left@@@V1\n.symver unused, none@V9");
int printf(const char *, ...), first(void), api(void), both(void), fourth(void);
int main(void) { printf("%d %d %d %d", first(), api(), both(), fourth()); }
END
echo 'V1 { }; V1.5 { } V1; V2 { } V1.5;' >versions

symbols() { readelf -Ws "$1" | awk '$4 == "FUNC" { print $5, $6, $8 }' | sort; }

gcc -fPIC -c library.c -o expected.o
for level in -O0 -O2; do
  "$SSCC" $level -fPIC -c library.c user.c
  diff <(symbols expected.o) <(symbols library.o)
  for linker in "$SSCC" gcc; do
    "$linker" -shared library.o -Wl,--version-script=versions -o libv.so
    "$linker" user.o ./libv.so -o program
    prints '1 2 3 4' ./program
  done
done

echo 'int named(void) { return 7; } int plain(void) { return 8; }' >default.c
echo 'V1 { named; };' >versions
exports() { readelf -W --dyn-syms libd.so | grep -Eo '(named|plain).*' | sort | xargs; }
for linker in gcc "$SSCC"; do
  "$linker" -shared -fPIC default.c -o libd.so \
    -Wl,--default-symver,--version-script=versions,-soname,libd.so
  prints 'named@@V1 plain@@libd.so' exports
done
echo 'int plain(void); int main(void) { __builtin_printf("%d", plain()); }' >user.c
"$SSCC" user.c libd.so -Wl,-rpath,. -o program
prints 8 ./program

refused "expected '@'" -c -x assembler - <<<'.symver one, other'
refused 'only where it is defined' -c -x assembler - <<<'.symver one, other@@V1'
