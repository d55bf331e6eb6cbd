#!/bin/bash
# Every kind of output for AArch64, and what only that target has: immediates, and thunks.
# needs: qemu-aarch64 aarch64-linux-gnu-gcc /usr/aarch64-linux-gnu/lib/libc.so
# shellcheck source=tests/script/link/features.bash
. "$ROOT/tests/script/link/features.bash"

ln -s "$SSCC" aarch64-linux-gnu-sscc
tool_prefix=aarch64-linux-gnu-
linker=("$PWD/aarch64-linux-gnu-sscc")
runner=(qemu-aarch64 -L /usr/aarch64-linux-gnu)

check_features '-fno-plt -mtls-dialect=trad' '-fpic -ftls-model=initial-exec' -mcmodel=tiny '-g -ffunction-sections'
shows 'LOAD.* 0x10000$' -l program
prints "$expected" qemu-aarch64 -p 65536 ./program
compile -fno-pic -mcmodel=large -mtls-size=48
check -no-pie features_library.o

assemble() {
  "${tool_prefix}gcc" -c -Wa,--noexecstack -x assembler -o "$1.o" - <<<"$2"
}

# Instructions come out as under GNU ld, which is given the same addresses.
assemble fields '.globl _start; _start:
  adrp x0, far; adrp x1, _start; adr x2, far + 3; ldr x3, far; add x4, x4, :lo12:far + 0xff1
  ldrb w0, [x0, :lo12:far + 1]; ldrh w0, [x0, :lo12:far + 2]; ldr w0, [x0, :lo12:far + 4]
  ldr x0, [x0, :lo12:far + 8]; ldr q0, [x0, :lo12:far + 16]
  movz x0, :abs_g3:big; movk x0, :abs_g2_nc:big; movk x0, :abs_g1_nc:big; movk x0, :abs_g0_nc:big
  movz x0, :abs_g1:far; b.ne far; cbz x0, _start; tbz x0, 5, far; b far; bl _start
  .word far - .; .hword far - .; .hword 0; .word far; .xword far'
assemble far '.balign 4096; .skip 0x5a30; .globl far; far: ret'
"${linker[@]}" -nostdlib -static fields.o far.o -Wl,--defsym,big=0x123456789abcdef0 -o own
start=$(nm own | sed -n 's/ T _start//p')
"${tool_prefix}ld" fields.o far.o --defsym big=0x123456789abcdef0 -Ttext="$start" -o gnu
for file in own gnu; do "${tool_prefix}objcopy" -O binary -j .text $file $file.text; done
cmp -n 100 own.text gnu.text

while IFS='|' read -r code message; do
  assemble wrong ".globl _start; _start: $code"
  assemble away '.skip 0x100002; .globl away; away:'
  status=0
  "${linker[@]}" -nostdlib -static wrong.o away.o -o wrong 2>errors || status=$?
  if [ $status != 1 ] || ! grep -q "$message" errors; then echo "$code: $(<errors)" && exit 1; fi
done <<'END'
adr x0, away|out of range
cbz x0, away + 2|out of range
ldr x0, [x0, :lo12:away]|misaligned
movz x0, :abs_g0:away|out of range
adrp x0, :got:away + 8|cannot have an offset
END

# Calls cross 140 MiB of other code in both directions, and reach the PLT and a weak nothing.
"${tool_prefix}gcc" -O2 -c -x c -o near.o - <<<'int printf(const char *, ...), away(void);
  int back(int value) { return value + 1; }
  int main(void) { printf("%d", away()); }'
"${tool_prefix}gcc" -O2 -c -x c -o away.o - <<<'int printf(const char *, ...), back(int);
  __attribute__((weak, visibility("hidden"))) void absent(void);
  int away(void) { absent(); printf("away "); return back(back(40)); }'
assemble gap '.section .text.gap, "ax", @nobits; .skip 70 << 20'
for kind in -pie -static; do
  "${linker[@]}" $kind near.o gap.o gap.o away.o -o program
  prints 'away 42' "${runner[@]}" ./program
done
rm program

# The linker supplies gcc's outline atomics and the flushing of caches.
"${tool_prefix}gcc" -O2 -w -c -x c -o atomics.o - <<<'_Atomic int count = 6; _Atomic char small = 1; char old = 1;
  int main(void) {
    __builtin___clear_cache(&old, &old + 1);
    count += 4, count &= 3, __atomic_compare_exchange_n(&small, &old, 9, 0, 2, 2);
    printf("%d %d", count, small);
  }'
"${linker[@]}" atomics.o -o program
prints '2 9' "${runner[@]}" ./program

unit native 'int main(void) { return 0; }'
refused 'native.o: the file is not for AArch64' --target=aarch64-linux-gnu native.o
refused 'near.o: the file is not for x86-64' near.o
