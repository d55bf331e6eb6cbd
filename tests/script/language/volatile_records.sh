#!/bin/bash
# Each byte of a volatile struct, union or array is accessed once for each time that the source says.
# shellcheck source=tests/script/language/common.bash
. "$ROOT/tests/script/language/common.bash"

# accesses LOADS STORES SOURCE: so many volatile ones are left after optimization.
accesses() {
  echo "struct pair { long a, b; }; struct mixed { volatile long a; }; union word { int i; float f; }; $3" >a.c
  "$SSCC" -O2 --emit=ir a.c -o messages
  local counts
  counts="$(grep volatile messages | grep -c load || true) $(grep volatile messages | grep -c store || true)"
  test "$counts" = "$1 $2" || fail "expected $1 loads and $2 stores, but got $counts"
}

accesses 2 0 'void f(volatile struct pair *p) { *p; }'
accesses 4 0 'long f(volatile struct pair *p) { struct pair x = *p; x = *p; return x.a; }'
accesses 0 4 'void f(volatile struct pair *p, struct pair x) { *p = x; *p = x; }'
accesses 2 2 'void f(volatile struct pair *p) { *p = *p; }'
accesses 0 2 'struct pair f(volatile struct pair *p, struct pair x) { return *p = x; }'
accesses 1 0 'void g(union word); void f(volatile union word *p) { g(*p); }'
accesses 1 1 'void f(struct mixed *p) { struct mixed x = *p; }'
accesses 0 2 'void f(void) { volatile struct pair key = {}; }'
accesses 0 1 'void f(void) { volatile char key[8] = "1234567"; }'
accesses 0 2 'void f(volatile struct pair key) {}'
