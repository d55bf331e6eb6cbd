#!/bin/bash
# needs: bison tcc
# Random grammars get bison's states, and their parsers behave as bison's on random input.
set -eu
tcc "$ROOT/tests/script/yacc/random_grammar.c" -o random_grammar

# The lines of a report that number the states, say where they lead and count their conflicts.
states() { grep -E '^State|go to state' "$1" | tr -s ' ' | sed 's/"word"/C/'; }

# usage: compare SEED FLAG...
compare() {
  echo "seed $*"
  ./random_grammar "$1" >grammar.y
  "$SELFSAME" yacc -v "${@:2}" -o ours.c grammar.y 2>/dev/null
  bison -v "${@:2}" -Wnone -o theirs.c grammar.y
  diff <(states ours.output) <(states theirs.output)
  # With some grammars, both parsers recover from one error for ever.
  timeout 10 tcc -run ours.c | head -c 1000000 >ours.txt
  timeout 10 tcc -run theirs.c | head -c 1000000 >theirs.txt
  [[ -s ours.txt ]]
  cmp ours.txt theirs.txt
}

for seed in $(seq "${FIRST:-1}" "${LAST:-12}"); do
  compare "$seed"
  # bison 3.8's canonical LR loses lookaheads in some grammars, first at seed 20. So LR(1) is
  # checked against its definition too, in script/explain/facts.
  if ((seed <= 4)); then
    compare "$seed" -Dlr.type=canonical-lr -Dlr.default-reduction=consistent
  fi
  # Lookahead correction never ends if a symbol derives itself, as one does at seed 3.
  if ((seed >= 4 && seed <= 7)); then
    compare "$seed" -Dparse.lac=full
  fi
done
