#!/bin/bash
# The route finder behaves alike when sscc builds it, and when gcc builds its plain C.
# shellcheck source=tests/script/chain/common.bash
. "$ROOT/tests/script/chain/common.bash"

cp "$ROOT"/examples/routes/* .
"$SSCC" -O2 -Wall -Wextra -Werror routes.c -o by_sscc
"$SSCC" --emit=c routes.c -o plain.c
gcc -O1 plain.c -o by_gcc
printf 'place A 0 0\nroad A B 5\n' >wrong.txt

for program in ./by_sscc ./by_gcc; do
  exits 0 $program map.txt Aston Eyot
  diff - log <<'END'
start at Aston, {.x = 0, .y = 0}
  20.0 min: by road to Cliff
  50.0 min: by road to Brook
  75.0 min: by rail to Dover
 110.0 min: by ferry to Eyot
6 places, 31 comparisons
END
  exits 1 $program map.txt Aston Farne
  says '^failed: NO_ROUTE$'
  exits 1 $program wrong.txt A A
  says '^wrong.txt:2: cannot read this line$' '^failed: UNKNOWN_PLACE$'
done
