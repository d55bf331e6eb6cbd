#!/bin/bash
# Two files share one instance for each type, and none between two structs that have one tag.
# shellcheck source=tests/script/chain/common.bash
. "$ROOT/tests/script/chain/common.bash"

cat >shared.h <<'C'
#pragma selfsame use generic overload slice
generic (T) int count_calls(T value) { static int calls; return 100 * sizeof value + ++calls; }
generic (T) struct Box { T content; };
overload int weigh(Box(int) box);
overload int weigh(slice(int) items);
int other(void);
C
cat >first.c <<'C'
#include "shared.h"
#include <stdio.h>
struct Own { char byte; };
int main(void) {
  int items[3] = {}, before = count_calls(1), between = other(), after = count_calls(1);
  printf("%d %d %d %d ", before, between, after, count_calls((struct Own){}));
  printf("%d %d", weigh((Box(int)){7}), weigh(slice_of(items)));
}
C
cat >second.c <<'C'
#include "shared.h"
struct Own { short half; };
overload int weigh(Box(int) box) { return box.content; }
overload int weigh(slice(int) items) { return items.length; }
int other(void) { return 1000 * count_calls((struct Own){}) + count_calls(2); }
C
for level in -O0 -O2; do
  "$SSCC" $level -c first.c second.c
  "$SSCC" first.o second.o
  [[ $(./a.out) == '401 201402 403 101 7 3' ]] || fail "$level: $(./a.out)"
done
