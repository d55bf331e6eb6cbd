#!/bin/bash
# An extension is loaded from its source, but only where the command line allows it.
# shellcheck source=tests/script/chain/common.bash
. "$ROOT/tests/script/chain/common.bash"

# usage: constant NAME VALUE; prints an extension in which NAME is an expression.
constant() {
  cat <<C
#include <selfsame/extension.h>
static Syntax *token_ahead(Use *use) { return make_integer(use, $2); }
SELFSAME_EXTENSION($1, "a constant") { add_expression_form(extension, "$1", token_ahead); }
C
}

mkdir mine
echo '#define SEVEN 7' >mine/value.h
{ echo '#include "value.h"' && constant seven SEVEN; } >mine/seven.c
{ echo '#pragma selfsame use seven' && constant eight 'seven + 1'; } >mine/eight.c
printf '#pragma selfsame use eight\nint main(void) { return eight; }\n' >program.c

exits 8 "$SSCC" -fextension=mine/seven.c -fextension=mine/eight.c -run program.c
exits 1 "$SSCC" -fextension=mine/eight.c -fextension=mine/seven.c -run program.c
says "^mine/eight.c:1:.* error: there is no extension 'seven'"
exits 8 "$SSCC" -fextension-path=missing -fextension-path=mine -run program.c

# A source file alone runs no code: neither from its own folder, nor by a path.
cp mine/* .
exits 1 "$SSCC" -I . -c program.c
says "there is no extension 'eight'"
echo '#pragma selfsame use "../seven"' >path.c
exits 1 "$SSCC" -fextension-path=mine -c path.c

for options in '-fextension-path=mine' '-fextension=mine/seven.c -fextension=mine/eight.c'; do
  # shellcheck disable=SC2086 # The options are several words.
  "$SSCC" $options -MMD -c program.c
  cp program.d log
  says 'mine/seven.c' 'mine/eight.c' 'mine/value.h'
done

# The user's extension wins over a built-in one of its name.
for name in print generic; do
  constant $name 9 >mine/$name.c
  printf '#pragma selfsame use %s\nint main(void) { return %s; }\n' $name $name >program.c
  exits 9 "$SSCC" -fextension=mine/$name.c -run program.c
  exits 9 "$SSCC" -fextension-path=mine -run program.c
done

echo 'int main(void) {}' >empty.c
refused() { exits 1 "$SSCC" "-fextension=$1" -c empty.c; }
refused ./absent.c
says 'absent.c'
refused ./empty.c
says 'empty.c.* SELFSAME_EXTENSION'
constant broken undeclared >broken.c
refused ./broken.c
says "broken.c:2:.* error: 'undeclared' is not declared"
{ echo 'int nowhere(void);' && constant unlinked 'nowhere()'; } >unlinked.c
refused ./unlinked.c
says "error: .*nowhere"

"$SSCC" --print-extension-header | cmp - "$ROOT/selfhost/selfsame/extension.h"
