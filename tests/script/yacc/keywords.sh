#!/bin/bash
# needs: bison
# Where every keyword may also be a name, each of many states shifts them all. That row is made once.
set -euo pipefail
grammar() { awk -v count="$1" -f "$ROOT/tools/bench/generators/keywords.awk" >keywords.y; }
states() { grep -E '^State|go to state|reduce' "$1" | tr -s ' '; }

grammar 12
"$SELFSAME" yacc -v -o ours.c keywords.y
bison -v -o theirs.c keywords.y
diff <(states ours.output) <(states theirs.output)

# A row for each of these states would take 200 MB.
grammar 3000
(ulimit -v 120000 && "$SELFSAME" yacc keywords.y)
