#!/bin/bash
# How the driver is told of AArch64, and where it then finds the C library.
# needs: qemu-aarch64 /usr/aarch64-linux-gnu/lib/libc.so
# shellcheck source=tests/script/link/common.bash
. "$ROOT/tests/script/link/common.bash"

cross=/usr/aarch64-linux-gnu
target=--target=aarch64-linux-gnu
printf '#include <stdio.h>\nint main(void) { printf("%%d", (char)200); }\n' >hello.c
ln -s "$SSCC" aarch64-linux-gnu-sscc
prints aarch64-linux-gnu ./aarch64-linux-gnu-sscc -dumpmachine
prints x86_64-linux-gnu ./aarch64-linux-gnu-sscc --target=x86_64-linux-gnu -dumpmachine
./aarch64-linux-gnu-sscc -Werror=ignored-request -march=armv8.2-a+crc -mtune=neoverse-n1 -MD hello.c -o hello
prints 200 qemu-aarch64 -L $cross ./hello
grep -q $cross/include/stdio.h hello.d

mkdir -p root/usr/lib
ln -s $cross/include root/usr/include
ln -s $cross/lib/{{,S}crt1.o,crti.o,crtn.o} root/usr/lib
ln -s $cross/lib/libc.so.6 root/usr/lib/libc.so
"$SSCC" $target --sysroot=root -Wl,--trace -MD hello.c -o hello >inputs
grep -q '^root/usr/lib/libc.so' inputs
grep -q root/usr/include/stdio.h hello.d
prints 200 qemu-aarch64 -L $cross ./hello

refused 'another kind of processor' $target -march=x86-64 hello.c
refused 'changes the ABI' $target -mabi=ilp32 hello.c
refused "unknown option '-msse2'" $target -msse2 hello.c
if "$SSCC" $target -run hello.c 2>errors; then exit 1; fi
grep -q 'cannot run a program for aarch64' errors
