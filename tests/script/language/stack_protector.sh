#!/bin/bash
# The stack protector stops a program whose overflow runs towards the return address, and no other.
# shellcheck source=tests/script/language/common.bash
. "$ROOT/tests/script/language/common.bash"

# smashes TYPE BODY: the body hands 24 bytes to `fill`.
smashes() {
  cat >a.c <<EOF
#include <stdlib.h>
#include <string.h>
typedef struct { long parts[12]; } Large;
static volatile int length;
__attribute__((noinline)) Large fill(void *bytes) { memset(bytes, 'x', length); return (Large){}; }
static $1 victim(void) { $2 }
int main(int count, char **words) { length = atoi(words[1]); victim(); }
EOF
  for level in -O0 -O2; do
    "$SSCC" $level -fstack-protector-strong a.c -o a
    ./a 24 >messages 2>&1 || fail "a correct program was stopped at $level"
    ./a 400 >messages 2>&1 || true
    grep -q 'stack smashing detected' messages || fail "an overflow was not stopped at $level"
  done
}

smashes void 'char text[24]; fill(text);'
smashes double 'long words[3]; fill(words); return 0.5;'
smashes 'long double' 'struct { char text[24]; } holder; fill(&holder); return 0.5;'
smashes Large 'char text[24]; return fill(text);'
smashes int 'fill(__builtin_alloca(24)); return 1;'
smashes int 'fill((char[24]){}); return 1;'
