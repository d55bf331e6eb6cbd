#!/bin/bash
# <cpuid.h> gives the answers that gcc's gives, and its constants have the same values.
# shellcheck source=tests/script/driver/common.bash
. "$ROOT/tests/script/driver/common.bash"

cat >ask.c <<END
#include <cpuid.h>
#include <stdio.h>
int main(void) {
  unsigned a, b, c, d, maker;
  int has_first = __get_cpuid(1, &a, &b, &c, &d);
  printf("%d %x %x %x\n", has_first, a, c, d);
  printf("%x %d\n", __get_cpuid_max(0, &maker), __get_cpuid(0x7000, &a, &b, &c, &d));
  printf("%x\n", maker);
  $(sed -n 's/^#define \(\(bit\|signature\)_\w*\) .*/printf("\1 %x\\n", \1);/p' "$ROOT/stage1/include/cpuid.h")
}
END
gcc ask.c -o reference
prints "$(./reference)" "$SSCC" -run ask.c
prints "$(./reference)" "$SSCC" -O2 -run ask.c
