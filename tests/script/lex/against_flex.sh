#!/bin/bash
# needs: flex tcc
# Scanners for random rules behave as flex's on random input.
set -eu
tcc "$ROOT/tests/script/lex/random_scanner.c" -o random_scanner
for seed in $(seq "${FIRST:-1}" "${LAST:-25}"); do
  echo "seed $seed"
  ./random_scanner "$seed" >rules.l
  "$SELFSAME" lex -w -o ours.c rules.l
  flex -w -o theirs.c rules.l
  timeout 10 tcc -run ours.c >ours.txt
  timeout 10 tcc -run theirs.c >theirs.txt
  cmp ours.txt theirs.txt
done
