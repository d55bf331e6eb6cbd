#!/bin/bash
# Long input compiles and runs. Input that nests without end compiles or gets an error: no crash.
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"
ulimit -v 4000000 -c 0

# usage: repeat COUNT TEXT, in which & stands for the number of the round
repeat() {
  seq "$1" | sed "s@.*@$2@"
}

# usage: prints OUTPUT BODY
prints() {
  printf '#include <stdio.h>\nint main(int n, char **v) { long x = 0;\n%s\nprintf("%%ld", x); }' "$2" >long.c
  for level in -O0 -O2; do
    "$SSCC" $level long.c -o long
    [[ $(./long) == "$1" ]] || fail "${2:0:40}... gives $(./long) at $level, not $1"
  done
}

prints 4999 "n += 4998; $(repeat 5000 'if (n == &) x = &; else') x = -1;"
prints 20000 "x = $(repeat 20000 'n +') 0;"
prints 200010000 "static long sum = $(repeat 20000 '& +') 0; x = sum;"
prints 1 "x = $(repeat 20000 'n != -& \&\&') 1;"
prints 20000 "$(repeat 20000 'x++,') 0;"
prints 7 "switch (n) { $(repeat 20000 'case &:') x = 7; }"
prints 20001 "x = sizeof $(repeat 20000 '"a"');"
prints 1 "x = $(repeat 200 '(') n $(repeat 200 ')');"

# usage: survives BEFORE OPENING MIDDLE CLOSING AFTER
survives() {
  { echo "$1" && repeat 100000 "$2" && echo "$3" && repeat 100000 "$4" && echo "$5"; } >deep.c
  local status=0
  timeout 30 "$SSCC" -w -O2 -c deep.c 2>log || status=$?
  ((status <= 1)) || fail "status $status for: $*"
  ((status == 0)) || says '^deep.c:[0-9]+:[0-9]+: (fatal )?error: '
}

survives 'int x =' '(' 1 ')' ';'
survives 'int x =' '-' 1 '' ';'
survives 'int x =' '(int)' 1 '' ';'
survives 'int x =' 'sizeof' 1 '' ';'
survives 'int x =' '0 ? 1 :' 1 '' ';'
survives 'int x =' '{' 1 '}' ';'
survives 'int' '(' x ')' ';'
survives 'int' '*' x '' '; long y = x;'
survives 'int x' '[1]' '' '' '= {1};'
survives 'void f' '(void (*)' '()' ')' ';'
survives '' 'struct {' 'int a;' '} a;' ''
survives '' 'typeof(' int ')' 'x;'
survives 'void f(int x) {' '{' '' '}' '}'
survives 'void f(int x) {' 'while (x)' ';' '' '}'
survives 'void f(int x) {' 'label&:' ';' '' '}'
survives 'void f(int x) {' 'x =' 1 '' ';}'
survives 'void f(int x) {' '({' 'x;' '});' '}'
survives 'int f(int x) {' 'f(' x ')' ';}'
survives 'struct s { struct s *p; }; void *f(struct s *x) { return x' '->p' '' '' ';}'
