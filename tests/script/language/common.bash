# Helpers that show a request to be honoured: a check must hold with it, and fail without it.
# A check is a command that finds the source in a.c.

set -eu

fail() {
  echo "$*" >&2
  cat a.c messages >&2
  exit 1
}

# makes_difference REQUEST SOURCE CHECK...: the request stands in for each `@` of the source.
makes_difference() {
  local request=$1 source=$2
  shift 2
  printf '%s\n' "${source//@/"$request"}" >a.c
  "$@" >messages 2>&1 || fail "'$*' fails with $request"
  printf '%s\n' "${source//@/}" >a.c
  if "$@" >messages 2>&1; then fail "'$*' holds without $request"; fi
  echo "$request" >>tried
}

# covers_rows FILE PATTERN: each honoured row of a table has been tried. The pattern finds its name.
covers_rows() {
  local names
  names=$(sed -nE "s/$2, SUPPORT_HONOURED.*/\\1/p" "$ROOT/$1")
  test -n "$names"
  for name in $names; do
    grep -qw -- "$name" tried || fail "no test tries '$name'"
  done
}

compiles() { "$SSCC" -c a.c "$@"; }
runs() { "$SSCC" a.c -o a "$@" && ./a; }
is_quiet() { "$SSCC" -c a.c "$@" 2>said && test ! -s said; }

# These take a pattern, and then flags.
warns() { "$SSCC" -c a.c "${@:2}" 2>said && grep -E "(warning|note): .*$1" said; }
refuses() { ! "$SSCC" -c a.c "${@:2}" 2>said && grep -E "error: .*$1" said; }
has_symbol() { compiles "${@:2}" && readelf -sW a.o | grep -E "$1"; }
has_relocation() { compiles "${@:2}" && readelf -rW a.o | grep -E "$1"; }
lacks_relocation() { compiles "${@:2}" && ! has_relocation "$@"; }

# refers_to NAME COUNT FLAGS...: the object has so many relocations against a symbol.
refers_to() { compiles "${@:3}" && test "$(readelf -rW a.o | grep -cw "$1")" = "$2"; }

OVERFLOWS='int overflows(int size) { return size > 0 && size + 100 < 0; }'
TRIES_OVERFLOW='volatile int top = 2147483647; int main(void) { return !overflows(top); }'
PUNS='int overwrite(int *whole, float *real) { *whole = 1; *real = 0; return *whole; }'
TRIES_PUN='int main(void) { int cell; void *volatile at = &cell; return overwrite(at, at); }'
THIRD='double third(void) { return 1.0 / 3; }'
TRIES_THIRD=$'\n#include <fenv.h>\nint main(void) { fesetround(FE_UPWARD); return third() == 0x1.5555555555555p-2; }'
export OVERFLOWS TRIES_OVERFLOW PUNS TRIES_PUN THIRD TRIES_THIRD
