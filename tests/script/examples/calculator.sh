#!/bin/bash
# needs: make
# The calculator builds by make's own rules, and goes on after each kind of bad line.
set -eu
cp "$ROOT"/examples/calculator/* .
make -s CC="$SSCC" CFLAGS='-Wall -Werror' LEX="$SELFSAME lex" YACC="$SELFSAME yacc" 2>warnings
[[ ! -s warnings ]]

status=0
printf '%s\n' '1 + 2 * 3' '2 +' '-2 ^ 2' '1 / (3 - 3) + 1' 'x = 1.5e1 # a comment' '' '3 $ 4' '(1' |
  cat - <(printf 'x %% 4') | ./calculator >output 2>&1 || status=$?
((status == 1))
diff - output <<'END'
7
line 2: syntax error, unexpected end of line
-4
line 4: division by zero
line 7: syntax error, unexpected invalid token
line 8: syntax error, unexpected end of line
3
END
