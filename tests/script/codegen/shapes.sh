#!/bin/bash
# What -O2 is meant to make of some common constructs.
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

compile() {
  "$SSCC" -O2 --verify-each -S -o log -x c - <<<"$1"
}

lacks() {
  ! grep -E "$1" log || fail "the code has $1"
}

compile 'void f(int *a, long i) { a[i + 2] += 5; }'
says 'addl.*5, *8\(%rdi, *%rsi, *4\)'

compile 'int f(char *p, char c) { return *p == c; }'
says 'cmpb.*\(%rdi\)'

compile 'int f(int a, int b, int *r) { *r = a % b; return a / b; }'
(($(grep -c idiv log) == 1)) || fail "one division gives both results"

compile 'unsigned long f(unsigned a, unsigned b) { return a * b; }'
(($(grep -c mov log) <= 1)) || fail "a product needs no extension"

compile 'void f(double *a, double *b, int n) { for (int i = 0; i < n; i++) a[i] *= b[i]; }'
says mulpd

compile 'int g(int); int f(int a) { return g(a + 1); }'
says 'jmp.*g'
lacks 'call'

# The early return comes before the prologue.
compile 'int g(int); int f(int a) { if (__builtin_expect(a < 2, 1)) return a; return g(a) + g(a + 1); }'
sed -i '/ret/q' log
lacks 'push|%rsp'

# Nine sums stay in registers around a loop, although a rare call in it spares only six.
compile 'void rare(void); long f(long *p) {
  long a = 0, b = 0, c = 0, d = 0, e = 0, g = 0, h = 0, i = 0, j = 0;
  for (; *p; p++) {
    a += *p, b ^= a, c += b, d ^= c, e += d, g ^= e, h += g, i ^= h, j += i;
    if (__builtin_expect(j == 5, 0))
      rare();
  }
  return a + b + c + d + e + g + h + i + j;
}'
says '\(%rsp\)'
sed -i '/ret/q' log
lacks '\(%rsp\)'

# Each handler dispatches by itself.
compile 'int f(char *p) {
  static void *labels[] = {&&add, &&twice, &&flip, &&stop};
  int x = 0;
  goto *labels[*p++];
  add: x++; goto *labels[*p++];
  twice: x *= 2; goto *labels[*p++];
  flip: x = ~x; goto *labels[*p++];
  stop: return x;
}'
(($(grep -c 'jmp.*\*' log) == 4)) || fail "the handlers share a dispatch"
