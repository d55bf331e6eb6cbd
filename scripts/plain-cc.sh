#!/usr/bin/env bash
# Stands in for a C compiler: has $PRINTER (an sscc) print each source as plain C, checks that
# printing that text changes nothing, and has $COMPILER build the printed files.
# Options that begin with -D, -I, -U, -std or -fextension go to the printer, and the rest to the compiler.
# usage: PRINTER=build/bin/sscc COMPILER=gcc scripts/plain-cc.sh ARGUMENT...
set -euo pipefail
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
for_printer=(-w --emit=c -P) for_compiler=()
for argument; do
  [[ $argument != @(-[DIU]|-std|-fextension)* ]] || for_printer+=("$argument")
done
for argument; do
  if [[ $argument == *.c ]]; then
    printed=$folder/${#for_compiler[@]}.c
    "$PRINTER" "${for_printer[@]}" "$argument" -o "$printed"
    "$PRINTER" -w --emit=c -P "$printed" | diff "$printed" - >&2
    for_compiler+=("$printed")
  elif [[ $argument != @(-[DIU]|-std|-fextension)* ]]; then
    for_compiler+=("$argument")
  fi
done
"$COMPILER" "${for_compiler[@]}"
