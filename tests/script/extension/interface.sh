#!/bin/bash
# The examples and the rest of the extensions' interface, in a compiler that the chain has built.
# shellcheck source=tests/script/chain/common.bash
. "$ROOT/tests/script/chain/common.bash"

examples=$ROOT/examples/extensions
exits 1 "$SELFSAME" bootstrap --extension "$examples/clamp.c" --extension "$examples/unless.c"
says "wrong order: .*clamp.c:[0-9]+ uses the extension 'unless'"
exits 0 "$SELFSAME" bootstrap --source "$ROOT" --extension "$examples/unless.c" \
  --extension "$examples/clamp.c" --extension "$examples/count_calls.c" \
  --extension "$ROOT/tests/script/extension/probe.c"

# Built in or loaded, they must give the same bytes.
paths=("-fextension-path=$examples" "-fextension-path=$ROOT/tests/script/extension")
# usage: gives OUTPUT FILE [FLAG]...
gives() {
  local level
  for level in -O0 -O2; do
    exits 0 build/bin/sscc "$level" --verify-each "${@:2}"
    [[ $(./a.out) == "$1" ]] || fail "$2 $level printed '$(./a.out)', not '$1'"
    "$SSCC" "$level" "${paths[@]}" "${@:2}" -o loaded 2>loaded.log
    cmp a.out loaded
  done
}

cat >examples.c <<'C'
#pragma selfsame use unless
#pragma selfsame use clamp
#include <stdio.h>
int main(void) {
  int next = 5;
  unless (next < 0 || next > 9)
    printf("%d ", __builtin_clamp(next++, 0, 3));
  if (next == 0)
    unless (0) puts("never");
  else
    printf("%d %g", next, __builtin_clamp(-1.5, 0.5, 3));
}
C
gives '3 6 0.5' examples.c
exits 1 "$SSCC" examples.c
says "no extension 'unless'; this compiler has defer, foreach"

cat >counted.c <<'C'
#include <stdio.h>
static int calls;
void count_call(void) { calls++; }
struct Pair { long first; double second; };
static struct Pair pair(void) { return (struct Pair){1, 2}; }
static long double half(long double value) { return value / 2; }
int main(void) {
  long double total = 0;
  for (int i = 0; i < 3; i++)
    total += half(pair().second);
  printf("%d %Lg", calls, total);
}
C
gives '6 3' counted.c -fextension=count_calls
says "counted.c:7:5: note: calls in 'main': 3"

cat >probed.c <<'C'
#include <stdio.h>
static int lucky(void) { return 13; }
struct Bits { unsigned low : 3, high : 5; };
int main(void) {
  [[initially(2 * 20)]] int kept, also;
  int values[] = {1, 2}, index = 0;
  struct Bits bits[] = {{5, 9}};
  int puts = 3;
  swap(kept, values[index++]);
  swap(bits[--index].high, puts);
  printf("%d %d %d %d %d %d %d", kept, also, values[0], index, bits[0].high, puts, lucky());
}
C
gives $'swapped\nswapped\n1 40 40 0 3 9 7' probed.c -fextension=probe

cat >faults.c <<'C'
int puts(const char *);
void faults(const int fixed, int other) {
  [[initially(other)]] int local;
  swap(other,
       missing);
  swap(fixed, other);
  puts("");
  other = crash int;
}
C
exits 1 build/bin/sscc -fextension=probe -c faults.c
says "^faults.c:3:5: error: 'initially' takes" "^faults.c:5:8: error: 'missing' is not declared" \
  "^faults.c:6:3: error: cannot change 'fixed'" '^faults.c:7:8: warning: this may print nothing' \
  "^faults.c:8:11: error: the extension 'probe' crashed"
[[ $(grep -c 'error:' log) == 4 ]] || fail "errors cascade: $(<log)"

for source in "$ROOT"/selfhost/extensions/*.c; do
  name=$(basename "$source" .c)
  "$SSCC" -g "-fextension=$name" -c "$ROOT/tests/run/extension/$name.c" -o built_in.o
  "$SSCC" -g "-fextension=$source" -c "$ROOT/tests/run/extension/$name.c" -o loaded.o
  cmp built_in.o loaded.o
done

# The mechanism leaves a file that uses no extension as stage1, which has none, compiles it.
plain=(-I "$ROOT/stage1" -I "$ROOT/stage1/include" -I "$ROOT/stage1/libc/include"
  "$ROOT/stage1/parse/statement.c" --emit=ir)
cmp <("$STAGE1" "${plain[@]}") <(build/bin/sscc "${plain[@]}")
cmp <("$SSCC" "${plain[@]}" -O2) <(build/bin/sscc "${plain[@]}" -O2 -fextension=unless)
