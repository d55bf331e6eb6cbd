# shellcheck shell=bash
# --emit=c: line marks, the options that change a program's meaning, and what cannot be printed.
# shellcheck source=tests/script/driver/common.bash
. "$ROOT/tests/script/driver/common.bash"

# Another compiler's messages point into the source.
printf '#pragma selfsame use defer\nint f(int x) {\n  defer x++;\n\n\n  int unused;\n  return x;\n}\n' >marks.c
"$SSCC" --emit=c marks.c -o marked.c
says '^marks.c:6:.*unused' gcc -Wall -c marked.c
grep -qx 'int f(int x) {' marked.c
"$SSCC" --emit=c -P marks.c -o unmarked.c
prints 0 awk '/^#line/ { count++ } END { print count + 0 }' unmarked.c

# usage: gives STATUS TEXT OPTION...: gcc -O2 needs no such option to build what is printed.
gives() {
  local status=0
  "$SSCC" -w --emit=c -xc - "${@:3}" -o printed.c <<<"$2"
  gcc -w -O2 printed.c -o program
  ./program || status=$?
  ((status == $1)) || { echo "${*:3}: expected $1, got $status"; exit 1; }
}
gives 1 '__attribute__((noinline)) int wraps(int x) { return x + 1 < x; } int main(void) { return wraps(2147483647); }' -fwrapv
gives 2 '__attribute__((noinline)) int f(int *i, short *s) { *i = 1; *s = 2; return *i; }
  int main(void) { int i; return f(&i, (short *)&i); }' -fno-strict-aliasing
gives 3 'inline int f(void) { return 3; } int (*volatile g)(void) = f; int main(void) { return g(); }' -fgnu89-inline
gives 4 $'#include <stdio.h>\nint getline = 1, typeof = 1, unix = 2; int main(void) { return getline + typeof + unix; }' -std=c11
gives 8 $'#include <stdatomic.h>\nint main(void) { return sizeof(ptrdiff_t); }'
"$SSCC" --emit=c -xc - -fcommon -fvisibility=hidden -o printed.c <<<'int shared;'
gcc -c printed.c
says 'HIDDEN *COM shared' readelf -s printed.o

write_hello
says "compile the printed C with '-fwrapv' too" "$SSCC" --emit=c -fwrapv hello.c
"$SSCC" --emit=c -funsigned-char hello.c -o printed.c
if gcc printed.c 2>refusal; then exit 1; fi
grep -q 'compile this with -funsigned-char' refusal
gcc -funsigned-char printed.c
prints hello ./a.out

# Wrong input leaves no output.
if "$SSCC" --emit=c -xc - -o wrong.c <<<'int f(void) { int a[] = {1, [2] = ; return g(a; }' 2>refusal; then exit 1; fi
grep -q ':1:[0-9]*: error:' refusal
[[ ! -e wrong.c ]]
