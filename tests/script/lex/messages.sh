#!/bin/bash
# Each fault in a scanner's file is located and explained.
set -eu
# shellcheck source=tests/script/generators.bash
source "$ROOT/tests/script/generators.bash"
tool="lex"

refuses '' 1:1 'missing %%'
refuses 'D [0-9]\n{D}+ ECHO;\n' 2:1 'missing %%'
refuses '% option main\n%%' 1:1 'write %option'
refuses '%option noyywrapp\n%%' 1:9 'unknown %option noyywrapp'
refuses '%option c++\n%%' 1:9 '%option c++ is not supported'
refuses '%token A\n%%' 1:1 '%token is not supported'
refuses '%{\nint x;\n%%\n' 1:1 'no closing %}'
refuses '#include <math.h>\n%%' 1:1 'between %{ and %}'
refuses 'D a\nD b\n%%' 2:1 'D is defined twice'
refuses 'D a{D}\n%%\n{D} ;' 1:4 'by way of itself'
refuses 'D [a\n%%\n{D} ;' 1:3 "no closing ']'"
refuses 'D a b\n%%\n{D} ;' 1:5 'a blank has ended'
refuses '%%\n{D} ;' 2:1 'undefined name {D}'
refuses '%%\n<S>a ;' 2:2 'undeclared start condition S'
refuses '%x S\n%%\n<S>{\na ;' 3:1 "no closing '}'"
refuses '%%\n(a ;' 2:1 "no closing ')'"
refuses '%%\na) ;' 2:2 "no opening '('"
refuses '%%\n"a ;' 2:1 'no closing'
refuses '%%\n"a” ;' 2:3 'U+201D'
refuses '%%\n+ ;' 2:1 'nothing to repeat'
refuses '%%\na/b/c ;' 2:4 "one '/'"
refuses '%%\n[z-a] ;' 2:2 'backwards'
refuses '%%\n[[:letter:]] ;' 2:2 'unknown class'
refuses '%%\na{3,2} ;' 2:2 'wrong order'
refuses '%%\n\\400 ;' 2:1 'greater than 255'
refuses '%%\na { f();\nb ;' 2:3 "no closing '}'"
refuses '%%\na |' 2:1 'needs a rule after it'
refuses '%%\n<*><<EOF>> ;\n<INITIAL><<EOF>> ;' 3:10 'already has'
refuses '%%\nx ;\n(a|b)*a(a|b){30} ;' 3:1 'limit of 65000 states'
refuses '%%\n((a{999}){999}){999} ;' 2:1 'limit of 1000000 NFA states'
refuses "%%\\n$(printf '(%.0s' {1..5000})" 2:202 'limit of 200 levels'
warns '%%\n[a-z]+ ;\nif ;' 3:1 'can never match'
warns '%option nodefault\n%%\n. ;' 3:1 'no default rule'
warns '%%\n“a” ;' 2:1 'U+201C'

same_when_saved lex "$ROOT/tests/script/lex/programs/actions.l"
