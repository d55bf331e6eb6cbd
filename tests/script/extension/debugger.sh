#!/bin/bash
# A debugger sees the program's own lines and names through an expansion, and not the template's.
# needs: gdb
# shellcheck source=tests/script/chain/common.bash
. "$ROOT/tests/script/chain/common.bash"

cat >subject.c <<'C'
#pragma selfsame use defer
#pragma selfsame use foreach
int main(void) {
  int left = 40, values[] = {1, 2};
  defer left = 0;
  foreach (value in values) {
    left += value;
  }
  return left - 43;
}
C
"$SSCC" -g subject.c
exits 0 gdb -batch -nx -ex 'break 7' -ex 'break 5' -ex run -ex 'print value' -ex 'print left' \
  -ex continue -ex continue -ex 'print left' ./a.out
says '^[$]1 = 1$' '^[$]2 = 40$' 'main \(\) at subject.c:5' '^[$]3 = 43$'
