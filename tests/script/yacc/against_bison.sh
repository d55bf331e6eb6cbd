#!/bin/bash
# needs: bison tcc
# Random grammars get bison's states, and their parsers behave as bison's on random input.
set -eu
tcc "$ROOT/tests/script/yacc/random_grammar.c" -o random_grammar

# The lines of a report that number the states, say where they lead and count their conflicts.
states() { grep -E '^State|go to state' "$1" | tr -s ' ' | sed 's/"word"/C/'; }

for seed in $(seq "${FIRST:-1}" "${LAST:-12}"); do
  echo "seed $seed"
  ./random_grammar "$seed" >grammar.y
  ours=() theirs=()
  if ((seed % 4 == 0)); then
    ours=(--method lr1) theirs=(-Dlr.type=canonical-lr -Dlr.default-reduction=consistent)
  fi
  "$SELFSAME" yacc -v "${ours[@]}" -o ours.c grammar.y 2>/dev/null
  bison -v "${theirs[@]}" -Wnone -o theirs.c grammar.y
  diff <(states ours.output) <(states theirs.output)
  diff <(timeout 10 tcc -run ours.c || echo failed) <(timeout 10 tcc -run theirs.c)
done
