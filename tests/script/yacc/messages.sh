#!/bin/bash
# Each fault in a grammar is located and explained.
# shellcheck disable=SC2016
set -eu
# shellcheck source=tests/script/generators.bash
source "$ROOT/tests/script/generators.bash"
tool="yacc"

refuses '' 1:1 'expected %%'
refuses '%token A\ns: A;' 2:1 'missing %%'
refuses '% token A\n%%\ns: A;' 1:1 'write %token'
refuses '%%\n' 1:3 'expected a rule'
refuses '%token NUMBER\n%%\ns: NUMBR;' 3:4 'undefined symbol NUMBR'
grep -q 'did you mean NUMBER' said
refuses '%%\ns: a b;' 2:4 'undefined symbol a'
grep -q '^input:2:6: error: undefined symbol b' said
refuses '%glr-parser\n%%\ns: ;' 1:1 '%glr-parser is not supported'
refuses '%%\ns: %dprec 1;' 2:4 '%dprec is not supported'
refuses '%define api.push-pull push\n%%\ns: ;' 1:9 'api.push-pull push is not supported'
refuses '%language "c++"\n%%\ns: ;' 1:1 'not supported'
refuses '%tokens A\n%%\ns: ;' 1:1 'unknown directive %tokens'
refuses '%token A\n%%\nA: ;' 3:1 'A is a token'
refuses '%token A 300 B 300\n%%\ns: ;' 1:14 'which A has too'
refuses '%token A 4000000000\n%%\ns: ;' 1:10 'over the limit'
refuses '%left A\n%right A\n%%\ns: ;' 2:8 'already has a precedence'
refuses '%start t\n%%\ns: ;' 1:8 'has no rules'
refuses '%%\ns: s;' 2:1 'derives no sentence'
refuses '%%\ns -> a' 2:3 "name: symbols ;"
refuses '%%\ns: s + s;' 2:6 'single quotes'
refuses "%%\\ns: 'if';" 2:4 'exactly one byte'
refuses "%%\\ns: 'a'；" 2:7 "U+FF1B); did you mean ';'"
refuses "%%\\ns: %empty 'a';" 2:4 'not empty'
refuses '%%\ns: { f(;' 2:4 "no closing '}'"
refuses '%%\ns: /* ;' 2:4 'no closing */'
refuses "%%\\ns: 'a' { \$\$ = \$2; };" 2:15 '$2 is out of range'
refuses '%union { int n; }\n%%\ns: { $$ = 1; };' 3:6 '%type <member> s'
refuses "%%\\ns: t t { f(\$t); }; t: 'a';" 2:12 'ambiguous'
refuses "%expect 1\\n%%\\ns: 'a';" 1:1 'has 0 conflicts, but expects 1'
warns "%%\\ns: 'a';\\nt: 'b';" 3:1 'nonterminal t is useless'
warns "%union { int n; }\\n%type <n> s\\n%%\\ns: 'a';" 4:4 'passes on'

# Each a_i must remember every token but its own, which takes a state for each set of tokens.
rules='%%\ns: a0'
for i in {1..17}; do rules+=" | a$i"; done
for i in {0..17}; do
  rules+="\\na$i: \"end$i\""
  for j in {0..17}; do ((i == j)) || rules+=" | \"t$j\" a$i"; done
done
refuses "$rules" 2:1 'automaton is over the limit of'

same_when_saved yacc "$ROOT/tests/script/yacc/programs/union.y"
