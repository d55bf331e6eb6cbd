#!/bin/bash
# Headers are found in gcc's order, and the rules for make name them.
# shellcheck source=tests/script/driver/common.bash
. "$ROOT/tests/script/driver/common.bash"

mkdir quote user environment system after 'odd name' root root/usr root/usr/include
for folder in . quote user environment system after; do
  printf '%s\n#if __has_include_next(<h.h>)\n#include_next <h.h>\n#endif\n' $folder >$folder/h.h
done
folders=(-idirafter after -isystem system -I system -I user -I ./user -iquote quote)
CPATH=environment expands "$(printf '%s\n' . quote user environment system after)" '#include "h.h"' "${folders[@]}"
expands "$(printf '%s\n' user system after)" '#include <h.h>' "${folders[@]}"
echo '#define FORCED yes' >forced.h
expands yes FORCED -include forced.h
echo rooted >root/usr/include/stdio.h
expands rooted '#include <stdio.h>' --sysroot=root
refused "cannot find the header 'stddef.h'" -nostdinc -include stddef.h -x c /dev/null

# Every shipped header is inside the compiler.
touch root/usr/include/{math,complex}.h # For <tgmath.h>.
for header in "$ROOT"/{stage1,selfhost,selfhost/arch/"$(uname -m)"}/include/*.h; do
  "$SSCC" --sysroot=root -fsyntax-only -x c - <<<"#include <${header##*/}>"
done

# What only looks like a guard is read again.
printf '#ifndef G\n#define G\n#endif\ntail\n' >tail.h
printf '#ifndef H\n#define H\n#else\nsecond\n#endif\n' >else.h
expands "$(printf '%s\n' tail tail second)" "$(printf '#include "%s.h"\n' tail tail else else)"

touch 'odd name/a$#.h' system/s.h
printf '#include "odd name/a$#.h"\n#include <s.h>\n#include <stddef.h>\nint x;\n' >unit.c
prints 'unit.o: unit.c odd\ name/a$$\#.h system/s.h' "$SSCC" -M -isystem system unit.c
prints 'a$ b$$: unit.c odd\ name/a$$\#.h
odd\ name/a$$\#.h:' "$SSCC" -MM -MP -MT 'a$' -MQ 'b$' -isystem system unit.c
prints 'unit.o: unit.c odd\ name/a$$\#.h s.h' "$SSCC" -M -MG unit.c
"$SSCC" -c -MMD -isystem system unit.c -o user/made.o
prints 'user/made.o: unit.c odd\ name/a$$\#.h' cat user/made.d
"$SSCC" -c -Wp,-MD,named.d -isystem system unit.c
prints 'unit.o: unit.c odd\ name/a$$\#.h system/s.h' cat named.d

# Perl's makedepend takes each name in a line marker for a file, but for "<built-in>".
"$SSCC" -E -isystem system unit.c | sed -n '/<built-in>/d; s/^# [0-9]* "\(.*\)".*/\1/p' >marked
prints 'odd name/a$#.h
system/s.h
unit.c' sort -u marked

# In C89, two slashes and a star are a division and a comment, but not in a system header.
printf '//******\nint bannered;\n' >system/banner.h
"$SSCC" -std=c89 -pedantic-errors -fsyntax-only -isystem system -x c - <<<'#include <banner.h>'
refused 'never closed' -std=c89 -fsyntax-only -I system -x c - <<<'#include <banner.h>'
