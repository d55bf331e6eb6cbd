#!/bin/bash
# A file compiles the same however an editor has saved it.
# shellcheck source=tests/script/driver/common.bash
. "$ROOT/tests/script/driver/common.bash"

cat >clean.c <<'END'
#define SUM(a, b) \
  ((a) + (b)) // größe
const char *text = "grö\
ße";
int line = SUM(__LINE__, 1);
END
"$SSCC" -c -o clean.o -x c - <clean.c

# usage: same_as_clean COMMAND...: the command makes the form from the clean file.
same_as_clean() {
  "$@" <clean.c >form.c
  "$SSCC" -Werror -c -o form.o -x c - <form.c
  cmp clean.o form.o
}
same_as_clean sed '1s/^/\xef\xbb\xbf/'
same_as_clean sed 's/$/\r/'
same_as_clean tr '\n' '\r'
same_as_clean iconv -f UTF-8 -t UTF-16
same_as_clean bash -c 'printf "\xfe\xff"; sed "s/$/\r/" | iconv -f UTF-8 -t UTF-16BE'
same_as_clean sed 's/\\$/\\ \t/'
same_as_clean head -c -1
same_as_clean env LC_ALL=C sed 's|// .*|// gr\xf6\xdfe \xd6\xd0\xce\xc4|'

printf '# comment\n.globl f\nf: ret\n' >clean.s
"$SSCC" -c -o clean.o -x assembler - <clean.s
tr '\n' '\r' <clean.s | iconv -f UTF-8 -t UTF-16 | "$SSCC" -c -o form.o -x assembler -
cmp clean.o form.o

# A string keeps the bytes of a legacy code page.
mkdir 'größe 文'
printf 'int printf(const char *, ...);\nint main(void) { printf("\xd6\xd0\xe9"); }' >'größe 文/a b.c'
prints $'\xd6\xd0\xe9' "$SSCC" -run 'größe 文/a b.c'
