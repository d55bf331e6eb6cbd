#!/bin/bash
# needs: make
# TinyC builds by make's own rules, runs its samples, and reports each wrong line of a program.
set -eu
cp -r "$ROOT"/examples/tinyc/* .
make -s CC="$SSCC" CFLAGS='-Wall -Werror' LEX="$SELFSAME lex" YACC="$SELFSAME yacc" 2>warnings
[[ ! -s warnings ]]

./tinyc samples/primes.tc >primes.code
echo 7 | ./machine primes.code | diff - <(printf 'Up to? prime 1 is 2\nprime 2 is 3\nprime 3 is 5\nprime 4 is 7\n')

./tinyc samples/semantics.tc >semantics.code
gcc -w -include stdio.h '-Dprint(...)=(printf(__VA_ARGS__), puts(""))' -x c samples/semantics.tc -o as_c
diff <(./as_c || echo "status $?") <(./machine semantics.code || echo "status $?")

refusal() { ./tinyc 2>&1 || echo "status $?"; }
refusal <<'END' | diff - <(printf '<stdin>:%s\n' '2: error: y is not declared' \
  "3: error: syntax error, unexpected ';'" '4: error: break is outside any loop' && echo 'status 1')
int main() {
  y = 1;
  return 1 + ;
  break;
}
END
echo 'void f(int a) {} int main() { f(); return f(1) + g(); }' | refusal | diff - <(
  printf '<stdin>:1: error: %s\n' 'f takes 1 arguments, not 0' 'f returns no value' \
    'the function g is not defined' && echo 'status 1'
)

echo 'int main() { return main() / 0; }' | ./tinyc >endless.code
./machine endless.code 2>&1 | grep -q 'stack overflow'
