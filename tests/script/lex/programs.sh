#!/bin/bash
# needs: flex
set -euo pipefail
# shellcheck source=tests/script/generators.bash
source "$ROOT/tests/script/generators.bash"
check_programs lex flex l

# At a terminal, a token is returned as soon as its line is there: here the second line is written
# only after the first has been answered.
printf '%%option main always-interactive\n%%%%\n[a-z]+ ECHO;\n\\n puts("!"); fflush(stdout);\n' >echo.l
"$SELFSAME" lex echo.l && "$SSCC" lex.yy.c -o echo
coproc ./echo
for word in one two; do
  echo $word >&"${COPROC[1]}"
  read -rt 20 answer <&"${COPROC[0]}"
  [[ $answer == "$word!" ]]
done
