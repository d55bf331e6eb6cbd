#!/bin/bash
# Past each of the limits on text and data comes an error that names it.
# shellcheck source=tests/script/driver/common.bash
. "$ROOT/tests/script/driver/common.bash"

ulimit -v 4000000

repeat() {
  seq "$1" | sed "s@.*@$2@" | tr -d '\n'
}

echo '#include "self.c"' >self.c
refused 'nested deeper than the limit of 200' -E self.c

printf '#define F(x) x\n%s1%s\n' "$(repeat 500 'F(')" "$(repeat 500 ')')" >deep.c
prints 1 "$SSCC" -E -P deep.c
printf '#define F(x) x\n%s1%s\n' "$(repeat 2100 'F(')" "$(repeat 2100 ')')" >deep.c
refused 'limit of 2000 levels' -E deep.c
printf '#if %s\n#endif\n' "$(repeat 100000 '(-')" >condition.c
refused 'limit of 2000 levels' -E condition.c

printf '#define TWICE(x) x x\n%s1%s\n' "$(repeat 40 'TWICE(')" "$(repeat 40 ')')" >tokens.c
refused 'limit of 16777216 tokens' -E tokens.c
printf '#define TEXT(x) #x\n#define F(x) TEXT(x)\n%s1%s\n' "$(repeat 40 'F(')" "$(repeat 40 ')')" >text.c
refused 'limit of 16777216 tokens' -E text.c
printf '#define F(%s last)\n' "$(repeat 5000 'p&,')" >parameters.c
refused 'limit of 4096 parameters' -E parameters.c
echo '#embed "/dev/zero"' >endless.c
refused 'limit of 33554432 bytes' -E endless.c
printf '#if __INCLUDE_LEVEL__ < 60\n#include "tree.c"\n#include "tree.c"\n#endif\n' >tree.c
refused 'a million inclusions' -c tree.c

printf '#define TWICE(x) x x\nchar *s = %s"%s"%s;\n' "$(repeat 18 'TWICE(')" "$(repeat 1000 s)" "$(repeat 18 ')')" >string.c
refused 'limit of 134217728 bytes' -c string.c
echo 'char data[2000000000] = {1};' >data.c
refused 'limit of 1073741824 bytes' -c data.c
echo 'char grid[5000][5000] = {[0 ... 4999] = {[0 ... 4999] = 1}};' >ranges.c
refused 'limit of 16777216 values' -c ranges.c
