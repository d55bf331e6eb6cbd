#!/bin/bash
# sscc's assembler gives `.symver` the meaning that GNU as gives it.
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

refused "expected '@'" -c -x assembler - <<<'.symver one, other'
refused 'only where it is defined' -c -x assembler - <<<'.symver one, other@@V1'
