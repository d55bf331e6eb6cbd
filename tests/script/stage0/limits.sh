#!/usr/bin/env bash
# Long and deep programs compile, and past the stated limits comes an error, not a crash.
# shellcheck source=tests/script/stage0/common.bash
source "$ROOT/tests/script/stage0/common.bash"

# usage: in_main STATEMENTS
in_main() {
  printf '#include <stdio.h>\nint main(void) { int x = 1; %s printf("%%d\\n", x); }\n' "$1" >main.c
}

in_main "x = 0 $(repeat 20000 '+ x');"
prints 20000 main.c
in_main "$(repeat 5000 'if (x == 0) x = 2; else ') x = 3;"
prints 3 main.c
in_main "x = $(repeat 4000 '-(') x $(repeat 4000 ')');"
prints 1 main.c

in_main "x = 0 $(repeat 200000 '+ x');"
refuses 'more than 100000 operands' main.c
for opener in '(' '{' '!' 'x = ' 'if (x) '; do
  in_main "$(repeat 50000 "$opener")"
  refuses 'nested more than 10000 deep' main.c
done
for opener in '*' '(' 'y(int '; do
  in_main "int $(repeat 50000 "$opener")"
  refuses 'nested more than 10000 deep' main.c
done
in_main 'static char huge[1 << 20][1 << 20];'
refuses 'larger than 1073741824 bytes' main.c

echo '#include "self.c"' >self.c
refuses 'nested more than 200 deep' self.c
echo "#define TWICE(x) x x
$(repeat 40 'TWICE(') $(repeat 200 a) $(repeat 40 ')')" >growth.c
refuses 'macros expand to more than' growth.c
