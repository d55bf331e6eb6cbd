#!/bin/bash
# needs: make g++
# The flags and file names of both generators, their #line marks, and -ll and -ly.
# shellcheck disable=SC2016
set -euo pipefail
printf '%%token WORD\n%%%%\ns: WORD WORD;\n' >g.y
printf '%%{\n#include "y.tab.h"\n%%}\n%%%%\n[a-z]+ return WORD;\n.|\\n ;\n' >s.l

# writes FILES COMMAND...: the command makes exactly these files.
writes() {
  rm -rf out && mkdir out && (cd out && "$SELFSAME" "${@:2}")
  diff <(cd out && echo *) <(echo "$1")
}
writes 'y.tab.c' yacc ../g.y
writes 'y.output y.tab.c y.tab.h' yacc -vdty ../g.y
grep -qx '#define WORD 258' out/y.tab.h
writes 'p.output p.tab.c p.tab.h' yacc -dv -b p ../g.y
writes 'p.c p.h p.output' yacc -dvo p.c -p my ../g.y
grep -q 'int myparse(void)' out/p.h
writes 'lex.yy.c' lex ../s.l
writes 'lex.my.c' lex -iPmy ../s.l
writes 'a.c a.h' lex -oa.c --header-file=a.h ../s.l
echo 'int main(void) { return yylex() + yyleng; }' | "$SSCC" -Werror -include out/a.h -c -x c - -o a.o

fails_with() {
  local status=0
  "$SELFSAME" "${@:2}" 2>/dev/null || status=$?
  ((status == $1))
}
fails_with 2 yacc
fails_with 2 yacc -p 1x g.y
fails_with 1 yacc missing.y
fails_with 1 yacc -o g.y g.y
fails_with 1 lex -o /dev/full s.l

# The libraries supply main, yywrap and yyerror.
make -s YACC="$SELFSAME yacc" LEX="$SELFSAME lex" YFLAGS=-d g.c s.c
"$SSCC" -Wall -Werror g.c s.c -ly -ll -o parser
echo 'two words' | ./parser
[[ $(echo 'one' | ./parser 2>&1) == 'syntax error' ]]
printf '%%%%\nsome printf("all");\n' | "$SELFSAME" lex -i -t >copy.c
"$SSCC" copy.c -lfl -o copy
[[ $(echo 'SOME text' | ./copy) == 'all text' ]]

# An error in an action is reported in the user's file, and the marks lead back afterwards.
printf '%%%%\n\ns: { $$ = 1;\n  oops; };\n' >bad.y
printf '%%%%\n\n\na oops;\n' >bad.l
"$SELFSAME" yacc bad.y && "$SELFSAME" lex bad.l
for made in y.tab.c lex.yy.c; do
  { "$SSCC" -c $made 2>&1 || true; } | grep -Eq '^bad\.[yl]:4:3: error'
  awk -v name="\"$made\"" '$1 == "#line" && $3 == name { seen = 1; if ($2 != NR + 1) exit 1 } END { exit !seen }' $made
done

# A grammar that declares neither yylex nor yyerror takes the signatures that it defines.
printf '%%%%\ns: ;\n%%%%\nstatic int yylex(void) { return 0; }\nint\nyyerror(char *text) { return !text; }\n' >bare.y
"$SELFSAME" yacc bare.y && gcc -std=c99 -Wall -Werror -c y.tab.c

# The scanner may be part of the parser's file, and YYSTYPE any type's spelling, in C or C++.
printf '%%option noyywrap\n%%%%\n[a-z]+ yylval = yytext; return WORD;\n' >part.l
cat >whole.y <<'END'
%{
#define YYSTYPE const char *
#include <stdio.h>
static struct { int WORD; } counts;
%}
%token WORD
%%
s: WORD { printf("%s %d\n", $1, ++counts.WORD); } | error {
yyerror("again");
};
%%
#include "lex.yy.c"
int main(void) { return yyparse(); }
void yyerror(const char *text) { puts(text); }
END
"$SELFSAME" lex part.l && "$SELFSAME" yacc whole.y
for compiler in "$SSCC" g++; do
  "$compiler" -Wall -Wextra -Werror y.tab.c -o whole
  [[ $(printf one | ./whole) == 'one 1' ]]
done

# Each method takes the grammars of its class, and no others.
methods_for() {
  for method in lr0 slr lalr lr1; do
    if [[ -z $("$SELFSAME" yacc --method $method "$ROOT/tests/script/explain/grammars/$1.y" 2>&1) ]]; then
      printf '%s ' $method
    fi
  done
}
[[ $(methods_for lr0_parens) == 'lr0 slr lalr lr1 ' && $(methods_for slr_expr) == 'slr lalr lr1 ' ]]
[[ $(methods_for lalr_assign) == 'lalr lr1 ' && $(methods_for lr1_exam) == 'lr1 ' ]]

# bison's flags.
printf '%%token A\n%%%%\ns: s s | A;\n%%%%\nint code = T_A, lines = sizeof yytname;\n' >flags.y
"$SELFSAME" yacc -k -H=own.h -v --report-file=own.txt -Dapi.token.prefix='{T_}' -Fapi.pure -Lc -Wnone flags.y 2>said
[[ ! -s said && -s own.txt ]] && grep -q T_A own.h && ! grep -q yylval own.h && "$SSCC" -c y.tab.c || exit 1
status_with() { rm -f y.tab.c && "$SELFSAME" yacc "$@" flags.y 2>said && echo 0 || echo $?; }
[[ $(status_with -fsyntax-only) == 0 && -s said && ! -e y.tab.c ]]
[[ $(status_with -Werror) == 1 && ! -e y.tab.c && $(status_with -Wall,error=conflicts-sr) == 1 ]]
[[ $(status_with -Werror=conflicts-rr) == 0 && $(status_with -Werror -Wno-conflicts-sr) == 0 ]]
[[ $(status_with -Dapi.push-pull=push) == 1 && $(status_with -g) == 1 && $(status_with -L java) == 1 ]]
[[ $(status_with -Dapi.token.raw) == 0 ]]
