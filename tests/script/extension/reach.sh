#!/bin/bash
# Tokens, suffixes, queries, attributes in every place, and loops in a pass.
# shellcheck source=tests/script/chain/common.bash
. "$ROOT/tests/script/chain/common.bash"

cat >program.c <<'C'
#include <stdio.h>
#define THREE 3
struct [[mark]] Point { int x, y [[mark]]; };
enum Colour { RED, GREEN = 5 } __attribute__((mark));
[[mark]] int misplaced;
void announce(const char *what, long number) { printf("%s %ld, ", what, number); }
static void where(void) {}
static int same(int value [[doubled]]) { return value; }
int main(void) {
  int total = 0, row[4];
  twice { int step = total + 1; total += step; }
  [[doubled(THREE)]] total += 10;
  printf("%d %d %g %d %d\n", total, 5_km, 1.5_km, evaluate("total + THREE"), same(4));
  printf("%s, %s, %s\n", facts(total), facts(row), facts((enum Colour)0));
  where();
  for (int i = 0; i < 1; i++) {
    where();
    do where(); while (i);
  }
}
C
for level in -O0 -O2; do
  exits 0 "$SSCC" $level --verify-each "-fextension=$ROOT/tests/script/extension/reach.c" program.c
  says '^program.c:3:.* marked .*: struct Point' '^program.c:3:.* marked y: int' \
    '^program.c:4:.* marked .*: enum Colour' "^program.c:5:.* warning: .*'mark'"
  diff <(./a.out && echo) <(printf '%s\n' '33 5000 1500 36 8' \
    '101 -1 =0, 100 4 =0, 010 -1 GREEN=5' 'depth 0, depth 1, depth 2, ')
done
