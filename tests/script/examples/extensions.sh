#!/bin/bash
# The examples of parameter passing and of line coverage.
# shellcheck source=tests/script/chain/common.bash
. "$ROOT/tests/script/chain/common.bash"

cat >passing.c <<'C'
#pragma selfsame use passing
#include <stdio.h>
procedure static void swap(reference int a, reference int b) { int kept = a; a = b; b = kept; }
int shared;
procedure int bump(value_result int copy) { copy += 5; return shared; }
procedure double sum(by_name int i, int last, by_name double term) {
  double total = 0;
  for (i = 1; i <= last; i++)
    total += term;
  return total;
}
int main(void) {
  int x = 1, y = 2, i, j;
  swap(x, y);
  int seen = bump(shared);
  printf("%d %d %d %d ", x, y, seen, shared);
  double squares = sum(i, 3, i * i * x);
  printf("%g %d ", squares, i);
  printf("%g\n", sum(i, 2, sum(j, 3, i * j)));
}
C
cat >covered.c <<'C'
static int never(void) {
  return 1;
}
int main(int count, char **) {
  int total = 0;
  for (int i = 0; i < 3; i++)
    if (i && total < 9)
      total += i;
  if (count > 5)
    return never();
  return total - 3;
}
C
for level in -O0 -O2; do
  exits 0 "$SSCC" $level "-fextension-path=$ROOT/examples/extensions" -run passing.c
  says '^2 1 0 5 28 4 18$'
  rm -f coverage.info
  "$SSCC" $level "-fextension=$ROOT/examples/extensions/coverage.c" -run covered.c
  cp coverage.info log
  says '^SF:.*covered.c$' ^DA:{2,10},0$ ^DA:{5,9,11},1$ '^DA:7,3$' '^DA:8,2$' '^end_of_record$'
done
