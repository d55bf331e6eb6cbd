#!/usr/bin/env bash
# A file compiles to the same bytes however an editor has saved it.
# shellcheck source=tests/script/stage0/common.bash
source "$ROOT/tests/script/stage0/common.bash"

cat >clean.c <<'END'
#include <stdio.h>
#define GREETING \
  "hello" // comment
int main(void) { puts(GREETING); }
END
prints hello clean.c
mv program clean

{ printf '\xef\xbb\xbf' && cat clean.c; } >marked.c
sed 's/$/\r/' clean.c >crlf.c
tr '\n' '\r' <clean.c >cr.c
LC_ALL=C sed 's/comment/\xd6\xd0\xce\xc4 caf\xe9/' clean.c >legacy.c
sed 's/\\$/\\ \t/' clean.c >blanks.c
head -c -1 clean.c >unended.c
cp clean.c 'é and 中.c'
for form in marked crlf cr legacy blanks unended 'é and 中'; do
  "$SELFSAME" compile "$form.c" -o program
  cmp clean program
done

LC_ALL=C sed 's/hello/caf\xe9/' clean.c >latin.c
prints $'caf\xe9' latin.c

sed 's/puts(/puts(,/' clean.c | tr '\n' '\r' >wrong.c
refuses 'wrong.c:4:23: error:' wrong.c
iconv -t UTF-16 clean.c >wide.c
refuses 'UTF-16' wide.c
