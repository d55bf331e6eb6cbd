#!/bin/bash
# Arguments that the random signatures do not reach pass between gcc's code and sscc's.
# needs: aarch64-linux-gnu-gcc qemu-aarch64
# shellcheck source=tests/script/codegen/aarch64.bash
source "$ROOT/tests/script/codegen/aarch64.bash"

cat >calls.c <<'END'
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#define RECORDS \
  X(0, struct { float a; int : 0; float b; }) X(1, struct { float _Complex c; int none[0]; }) \
  X(2, struct { float a, none[0]; }) X(3, struct { double a; struct {} empty; double b; }) \
  X(4, struct { _Alignas(32) double a[4]; }) X(5, struct { _Alignas(16) double a[2]; }) \
  X(6, struct __attribute__((aligned(16))) { long a, b; }) X(7, union { float a; int : 0; }) \
  X(8, struct { double _Complex c; double rest[]; }) X(9, struct __attribute__((packed)) { long double a; }) \
  X(10, struct __attribute__((packed)) { __int128 a; }) X(11, struct { _Atomic float a, b; }) \
  X(12, struct { double _Complex c[1]; struct { int none[0]; } empty; })
typedef struct { long words[3]; } Large;
__attribute__((const)) long last_of(Large large);
__attribute__((pure)) long bump(Large large);
#ifdef CALLEE
long last_of(Large large) { return large.words[2]; }
long bump(Large large) { return ++large.words[0]; }
long widen(signed char a, unsigned short b, _Bool c) { return a + b + c; }
#define SAME(other) !memcmp(&a, &other, sizeof a)
#define X(n, ...) typedef __VA_ARGS__ T##n; \
  T##n echo##n(int odd, T##n a, T##n b, T##n c, float x, T##n d, int y, ...) { \
    va_list list; \
    va_start(list, y); \
    int ok = SAME(b) && SAME(c) && SAME(d) && x == 3 && y == 4; \
    for (int i = 0; i < 3; i++) { T##n e = va_arg(list, T##n); ok &= SAME(e) && va_arg(list, int) == i; } \
    if (!ok) printf("the arguments of type %d are garbled\n", n); \
    return a; }
RECORDS
#else
long widen(long, long, long); // A caller may leave anything above a narrow argument's own bits.
#define X(n, ...) { typedef __VA_ARGS__ T; T echo##n(int, T, T, T, float, T, int, ...), v; \
  for (int i = 0; i < sizeof v; i++) ((char *)&v)[i] = i + 1; \
  T got = echo##n(1, v, v, v, 3, v, 4, v, 0, v, 1, v, 2); \
  if (memcmp(&got, &v, sizeof v)) printf("the result of type %d is garbled\n", n); }
int main(int count, char **words) {
  RECORDS
  long sum = 0;
  for (int i = 0; i < count * 9; i++) sum += last_of((Large){{1, 2, i}}) + bump((Large){{1}});
  printf("%ld %ld\n", sum, widen(0x5555555555fe, 0x555555550007, 0x555555555501));
}
#endif
END
for sides in 'CALLER CALLEE' 'CALLEE CALLER'; do
  aarch64-linux-gnu-gcc -w -Wno-psabi -D"${sides% *}" -c calls.c -o theirs.o
  for level in -O0 -O2; do
    cross -w $level -D"${sides#* }" calls.c theirs.o -o calls
    diff <(echo 54 6) <(emulate ./calls) || fail "with sscc $level as the ${sides#* }"
  done
done
