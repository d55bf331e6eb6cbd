#!/bin/bash
# `__builtin_object_size` knows enough for _FORTIFY_SOURCE to stop an overflow, and no correct copy.
# shellcheck source=tests/script/language/common.bash
. "$ROOT/tests/script/language/common.bash"

# copies DECLARATION STATEMENT SIZE: the statement may write `n` bytes up to the size, and no more.
copies() {
  cat >a.c <<EOF
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
struct pair { char name[8], rest[8]; };
char global[8], text[99];
void keep(void *kept) { __asm__ volatile("" : : "r"(kept) : "memory"); }
int main(int count, char **words) { int n = atoi(words[1]); memset(text, 'x', n - 1); $1; $2; }
EOF
  "$SSCC" -O2 -D_FORTIFY_SOURCE=2 a.c -o a
  ./a "$3" >messages 2>&1 || fail "a copy that fits was stopped"
  ./a $(($3 + 1)) >messages 2>&1 || true
  grep -q 'overflow detected' messages || fail "an overflow was not stopped"
}

copies '' 'memcpy(global, text, n)' 8
copies '' 'memset(global + 3, 0, n)' 5
copies 'char local[20]' 'strcpy(local, text); keep(local)' 20
copies 'char local[20], *at = local + 4' 'memmove(at, text, n); keep(local)' 16
copies 'struct pair pair' 'memcpy(pair.name, text, n); keep(&pair)' 16
copies 'struct pair *pair = malloc(99)' 'sprintf(pair->name, "%s", text); keep(pair)' 8

cat >a.c <<'EOF'
struct tail { int count; char items[1]; } *open;
int main(int count, char **words) {
  char bytes[9], varying[count];
  int unknown = __builtin_object_size(open->items, 1) == -1 && __builtin_object_size(varying, 0) == -1 &&
                __builtin_object_size(*(char **)0, 0) == -1 && __builtin_object_size(words++, 2) == 0;
  return !(unknown && words[0] && __builtin_object_size(bytes + 2, 2) == 7);
}
EOF
runs -O0
runs -O2
