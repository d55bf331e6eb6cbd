#!/bin/bash
# -run passes on arguments, input and status, also from a script's first line.
# shellcheck source=tests/script/driver/common.bash
. "$ROOT/tests/script/driver/common.bash"

cat >script <<END
#!$SSCC -run -DGREETING="hi" -lm
#include <stdio.h>
int main(int count, char **words) {
  printf("%s %s %s %c %d", GREETING, words[0], words[count - 1], getchar(), __LINE__);
  return count - 3;
}
END
chmod +x script
prints 'hi ./script @b x 4' ./script -o @b <<<x
status=0
"$SSCC" -O2 '-DGREETING=""' -run script 1 2 3 4 </dev/null >/dev/null || status=$?
[ $status = 2 ]
prints script ls
refused 'needs a source file' -run

# The libraries of lex and yacc need not be installed.
echo 'int yywrap(void), puts(const char *); int yylex(void) { puts(yywrap() ? "end" : "more"); return 0; }' >scanner.c
prints end "$SSCC" -lfl -run scanner.c
echo 'int yyerror(const char *); int yyparse(void) { yyerror("bad"); return 0; }' >parser.c
says '^bad$' "$SSCC" -ly -ll -run parser.c
write_hello
prints hello "$SSCC" -ll -ly -run hello.c
