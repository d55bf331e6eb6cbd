# shellcheck shell=bash
# Sourced by the tests of both generators.

# check_programs TOOL PEER EXTENSION: each of TOOL/programs/* is made alike twice, compiles without a
# warning as C99, and prints its .out under the sanitizers and from sscc. PEER's program
# confirms the expected output.
check_programs() {
  local file expected
  for file in "$ROOT/tests/script/$1"/programs/*."$3"; do
    echo "$file"
    expected=${file%.*}.out
    "$SELFSAME" "$1" -o program.c "$file" 2>warnings
    diff /dev/null warnings
    cp program.c first.c
    "$SELFSAME" "$1" -o program.c "$file"
    cmp first.c program.c
    gcc -std=c99 -pedantic -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Werror \
      -fsanitize=address,undefined -fno-sanitize-recover=all program.c -o program
    ./program >output
    diff "$expected" output
    "$SSCC" -Wall -Werror program.c -o program
    ./program | diff "$expected" -
    if [[ $file != */beyond_* ]]; then
      "$2" -o peer.c "$file" 2>/dev/null
      "$SSCC" -w peer.c -o peer
      ./peer | diff "$expected" -
    fi
  done
}

# says TOOL STATUS TEXT PLACE MESSAGE: given TEXT, with printf's escapes, TOOL exits with STATUS, and
# its first message is at PLACE and contains MESSAGE. If it fails, it writes nothing.
says() {
  local status=0
  rm -f said.c
  printf %b "$3" >input
  "$SELFSAME" "$1" -o said.c input 2>said || status=$?
  if ((status != $2)) || [[ $(head -1 said) != "input:$4: "*"$5"* || ($2 != 0 && -e said.c) ]]; then
    echo "expected status $2 and '$4: $5' for $3, but got status $status and:" && cat said
    return 1
  fi
}

refuses() { says "${tool:?}" 1 "$@"; }
warns() { says "${tool:?}" 0 "$@"; }

# same_when_saved TOOL FILE: the ways in which editors save FILE make no difference.
same_when_saved() {
  local form
  cp "$2" saved && "$SELFSAME" "$1" -o saved.c saved && mv saved.c clean.c
  for form in "sed 's/\$/\\r/'" "tr '\\n' '\\r'" "printf '\\357\\273\\277'; cat" "head -c -1" \
    "printf '\\377\\376'; iconv -t UTF-16LE" "printf '\\376\\377'; iconv -t UTF-16BE"; do
    bash -c "$form" <"$2" >saved
    "$SELFSAME" "$1" -o saved.c saved
    cmp clean.c saved.c
  done
}
