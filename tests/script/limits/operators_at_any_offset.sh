#!/bin/bash
# The lexer cuts long text into chunks. An operator with an operand works wherever in the text it stands.
set -euo pipefail

for count in {230..270}; do
  {
    printf '; %.0s' $(seq "$count")
    echo
    printf '%s\n' '_Pragma' '(' '"pack(2)"' ')' 'struct s { char c; int i; };'
    printf '%s\n' '_Static_assert(sizeof(struct s) == 6, "");'
  } >pragma.c
  {
    printf '; %.0s' $(seq "$count")
    echo
    printf '%s\n' '_Static_assert(' '__has_attribute' '(' 'gnu::' packed ')' ', "");'
  } >query.c
  "$SSCC" -w -fsyntax-only pragma.c query.c
done
