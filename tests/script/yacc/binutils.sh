#!/bin/bash
# needs: bison flex /usr/src/binutils
# binutils' grammars get bison's states and conflicts, and its scanners are accepted.
set -euo pipefail
tar -xf /usr/src/binutils/binutils-*.tar.xz --strip-components=1 --exclude=testsuite --wildcards '*.[ly]'
mapfile -t grammars < <(find . -name '*.y')
((${#grammars[@]} >= 15))

# The lines of a report that number the states, say where they lead and count their conflicts.
states() { grep -E '^State|go to state' "$1" | sed 's/.*go to//'; }

for grammar in "${grammars[@]}"; do
  echo "$grammar"
  "$SELFSAME" yacc -v -o ours.c "$grammar" 2>/dev/null
  bison -v -Wnone -o theirs.c "$grammar"
  diff <(states ours.output) <(states theirs.output)
done

idle_rules() { { "$@" 2>&1 || echo failed; } | awk -F: '/can never match|cannot be matched|failed/ { print $1, $2 }'; }
while read -r scanner; do
  echo "$scanner"
  diff <(idle_rules "$SELFSAME" lex "$scanner") <(idle_rules flex "$scanner")
done < <(find . -name '*.l')
