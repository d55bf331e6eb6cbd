#!/bin/bash
# lex's operands and flags.
set -euo pipefail
fails_with() { ! "${@:2}" 2>said && grep -F -- "$1" said; }

# Several files are one text, in which each keeps its name and its lines.
printf '%%option main\n%%%%' >head.l
printf '%%%%\nint one = __LINE__;\n' >tail.l
printf '\nconst char *two = __FILE__;\n_Static_assert(__LINE__ == 3, "");\n' >more.l
echo 'a printf("%s:%d", __FILE__, __LINE__);' | "$SELFSAME" lex head.l - tail.l more.l
"$SSCC" lex.yy.c -o scanner
[[ $(printf bab | ./scanner) == 'b<stdin>:1b' ]]
printf 'a ;\n[z-a] ;\n' >wrong.l
fails_with 'wrong.l:2:2: error' "$SELFSAME" lex head.l wrong.l
fails_with 'absent.l' "$SELFSAME" lex head.l absent.l
fails_with 'tail.l' "$SELFSAME" lex -o tail.l head.l tail.l
[[ $(wc -l <tail.l) == 2 ]]

# Options are flags too.
cat >flags.l <<'END'
%x INNER
%%
a yy_push_state(INNER);
<INNER>b printf("%d %d %zu", ONE, TWO, sizeof yytext); yy_pop_state();
%%
int yyget_in;
int main(void) { return yyin != stdin || yylex(); }
END
"$SELFSAME" lex -cn8Bbp --stack --array --stdinit --noyywrap --noyyget_in -DONE -DTWO=2 -D YYLMAX=30 flags.l
"$SSCC" -Wall -Werror lex.yy.c -o scanner
[[ $(printf abb | ./scanner) == '1 2 30b' ]]
fails_with 'c++ is not supported' "$SELFSAME" lex -+ flags.l
fails_with 'lex-compat is not supported' "$SELFSAME" lex -l flags.l

# With -Cr a scanner takes what has arrived, and does not wait for a block or a line.
printf '%%option main\n%%%%\n"!" puts("seen"); fflush(stdout);\n' | "$SELFSAME" lex -Cr
"$SSCC" lex.yy.c -o scanner
coproc ./scanner
printf '!' >&"${COPROC[1]}"
read -rt 20 answer <&"${COPROC[0]}"
[[ $answer == seen ]]
