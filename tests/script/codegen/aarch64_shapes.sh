#!/bin/bash
# What -O2 is meant to make of some common constructs on AArch64.
# needs: aarch64-linux-gnu-objdump
# shellcheck source=tests/script/codegen/aarch64.bash
source "$ROOT/tests/script/codegen/aarch64.bash"

# usage: becomes SOURCE PATTERN...
becomes() {
  cross -O2 -c -o subject.o -x c - <<<"$1"
  disassemble subject.o >log
  says "${@:2}"
}

becomes 'int f(int *a, int i) { return a[i]; }' 'ldr.w0, \[x0, w1, sxtw #2\]'
becomes 'long f(long *a) { return a[2] + a[3]; }' 'ldp.*\[x0, #16\]'
becomes 'int f(int a, int b, int c) { return c - a * b; }' 'msub'
becomes 'long f(int a, int b, long c) { return (long)a * b + c; }' 'smaddl'
becomes 'unsigned f(unsigned a) { return a >> 7 & 31; }' 'ubfx.w0, w0, #7, #5'
becomes 'long f(long a, long b) { return a & ~(b << 3); }' 'bic.x0, x0, x1, lsl #3'
becomes 'int f(int a, int b) { return a < b ? a : b; }' 'csel'
becomes 'int g(void); int f(int a) { return a & 64 ? g() : 0; }' 'tbn?z.w0, #6'
becomes 'int g(void); int f(int *a) { return a ? g() : 0; }' 'cbn?z.x0'
becomes 'double f(double a) { return a * 2.5; }' 'fmov.d[0-9]+, #2.5'
becomes 'int g(int); int f(int a) { return g(a) + a; }' 'stp.x19, x30, \[sp, #-16\]!' 'ldp.x19, x30, \[sp\], #16'
