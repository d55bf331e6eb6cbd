#!/bin/bash
# However many processes share the sources, the bytes and the messages are the same.
# shellcheck source=tests/script/driver/common.bash
. "$ROOT/tests/script/driver/common.bash"

cat >shared.h <<'END'
#pragma once
#include <stdio.h>
#if PART % 2
#define WORD "odd"
#else
#define WORD "even"
#endif
END
for part in 1 2 3 4 5; do
  printf '#define PART %d\n#include "shared.h"\n#warning part\nstatic int calls;\nvoid part%d(void) { printf("%%s%%d ", WORD, PART + calls++); }\n' \
    $part $part >part$part.c
done
echo 'void part1(void), part2(void), part5(void); int main(void) { part1(); part2(); part5(); }' >main.c
for options in -O0 -O2 -g -E; do
  for jobs in 1 2 9; do
    "$SSCC" $options --jobs=$jobs main.c part?.c -o made$jobs$options 2>messages$jobs
    cmp made1$options made$jobs$options
    cmp messages1 messages$jobs
  done
done
prints 'odd1 even2 odd5 ' ./made9-O2

# A unit owes nothing to those before it.
"$SSCC" -w -c --jobs=1 part?.c
"$SSCC" -w -c part4.c -o alone.o
cmp part4.o alone.o

echo 'int wrong = ;' >part6.c
refused 'part6.c:1:13: error' --jobs=3 main.c part?.c
echo '#include "gone.h"' >part6.c
refused "cannot find the header 'gone.h'" --jobs=3 main.c part?.c
