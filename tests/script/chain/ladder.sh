#!/bin/bash
# An extension is built by a compiler that has the one it is written with, wherever their files lie.
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"
cp "$ROOT"/examples/extensions/{unless,clamp}.c .

# This one has headers of its own, and the name of a built-in extension.
mkdir -p mine/headers
echo '#include "../../seven.h"' >mine/headers/all.h
echo '#define SEVEN 7' >seven.h
cat >mine/print.c <<'END'
#include <selfsame/extension.h>
#include "headers/all.h"
static Syntax *expand(Use *use) { return make_integer(use, SEVEN); }
SELFSAME_EXTENSION(print, "") { add_expression_form(extension, "print", expand); }
END

exits 0 "$SELFSAME" bootstrap --source "$ROOT" --extension={unless,clamp,mine/print}.c
says '^rung2 +rung1 ' '^stage2 +rung2 ' 'stage3 = stage4'

cat >program.c <<'END'
#pragma selfsame use unless
#pragma selfsame use clamp print
int main(int count, char **words) {
  unless (count > 1)
    return __builtin_clamp(count + 100, 0, 42);
  return print;
}
END
exits 42 build/bin/sscc -run program.c
exits 7 build/bin/sscc -run program.c word
exits 1 "$SSCC" -c program.c
says "^program.c:1:.* error: there is no extension 'unless'"

exits 0 "$SELFSAME" verify --source "$ROOT" --skip cross --skip interpreted --skip root --compiler build/bin/sscc \
  --extension "$ROOT/examples/extensions/unless.c" --extension "$ROOT/examples/extensions/clamp.c" \
  --extension "$PWD/mine/print.c"
says '^compiler +passed' '^reproducible +passed'

refused() {
  exits 1 "$SELFSAME" bootstrap --source "$ROOT" "${@/#/--extension=}"
}
refused clamp.c unless.c
says "wrong order: clamp.c:[0-9]+ uses the extension 'unless', so unless.c must come before it"
refused clamp.c
says "uses the extension 'unless', which is unknown.*known: .*defer"
cp unless.c again.c
refused unless.c again.c
says "again.c defines the extension 'unless', which unless.c has defined already"
refused program.c
says 'program.c is not an extension'
refused missing.c
says 'cannot read missing.c'
