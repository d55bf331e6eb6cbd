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

cat >shared.c <<'C'
#pragma selfsame use nested
int main(int count, char **) {
  int total = 40;
  void add(void) { total += count; }
  add();
  return total - 41;
}
C
"$SSCC" -g shared.c
exits 0 gdb -batch -nx -ex 'break 6' -ex run -ex 'print total' -ex 'print count' ./a.out
says '^[$]1 = 41$' '^[$]2 = 1$'

# It also steps through an extension that the compiler has loaded.
cat >answer.c <<'C'
#include <selfsame/extension.h>
static Syntax *expand(Use *use) {
  int value = 6;
  value *= 7;
  return make_integer(use, value);
}
SELFSAME_EXTENSION(answer, "") { add_expression_form(extension, "answer", expand); }
C
echo 'int value = answer;' >user.c
exits 0 gdb -batch -nx -ex 'set breakpoint pending on' -ex 'break answer.c:4' -ex run \
  -ex 'print value' -ex next -ex 'print value' --args "$SSCC" -g -fextension=./answer.c -c user.c
says '^[$]1 = 6$' '^[$]2 = 42$' '^5.*make_integer'
