#!/bin/bash
# The rules of resolution that the random comparison with GNU ld (tests/suite/random/linking.rs)
# does not reach.
# shellcheck source=tests/script/link/common.bash
. "$ROOT/tests/script/link/common.bash"

# A library that is needed only through another is found by that one's run path.
mkdir -p far/away
unit inner 'int hook(void) { return 1; } int inner(void) { return hook(); }'
unit outer 'int inner(void); int outer(void) { return inner(); }'
unit main 'int hook(void) { return 2; } int main(void) { printf("%d", outer()); }'
"$SSCC" -shared inner.o -o far/away/libinner.so
"$SSCC" -shared outer.o -Lfar/away -linner -Wl,-rpath,"\$ORIGIN/away" -o far/libouter.so
"$SSCC" main.o far/libouter.so -o program
prints 2 ./program
hides libinner -d program
mv far/away gone
LD_LIBRARY_PATH=gone "$SSCC" -Wl,--fatal-warnings main.o far/libouter.so -o program
refused "needs 'libinner.so', which was not found" -Wl,--fatal-warnings main.o far/libouter.so
unit hider '__attribute__((visibility("hidden"))) int inner(void) { return 3; }'
refused "'inner', which is hidden" -Wl,--no-allow-shlib-undefined main.o hider.o far/libouter.so

# A library for another processor is passed over.
mkdir foreign
cp gone/libinner.so foreign
printf '\267' | dd of=foreign/libinner.so bs=1 seek=18 conv=notrunc status=none
"$SSCC" main.o outer.o -Lforeign -Lgone -linner -o program

# A hidden reference takes an archive's member even if a library before it has the name.
unit secretive '__attribute__((visibility("hidden"))) int inner(void); int outer(void) { return inner(); }'
ar rc libhider.a hider.o
"$SSCC" -shared outer.o -o libplain.so
"$SSCC" -shared -Wl,-u,inner gone/libinner.so secretive.o libhider.a -Wl,-z,defs -o library.so
shows 'FUNC.* [0-9][0-9]* inner' -s library.so

# Copies keep their alignment and stay constant, and a protected variable is never copied.
unit variables '_Alignas(1 << 16) char wide[8] = {1}; const int constant = 5;
  __attribute__((visibility("protected"))) int guarded = 1;'
"$SSCC" -shared variables.o -o libvariables.so
unit copier 'extern char wide[]; extern const int constant; char before;
  int main(int count) {
    char *volatile place = wide;
    int *volatile writable = (int *)&constant;
    if (count > 1) *writable = 0;
    printf("%d %d", (int)((long)place & 0xffff), constant);
  }' -fno-pic
"$SSCC" -pie copier.o ./libvariables.so -o program
shows 'COPY.*constant' -r program
prints '0 5' ./program
if (./program write) 2>/dev/null; then exit 1; fi
unit intruder 'extern int guarded; int main(void) { return guarded; }' -fno-pic
refused "'guarded' needs a copy .* it is protected" intruder.o libvariables.so

# The loader is told of large alignments.
unit aligned '_Alignas(1 << 24) char pool[16];
  int main(void) { char *volatile place = pool; printf("%ld", (long)place & 0xffffff); }'
for flags in -pie -no-pie '-pie -Wl,-z,max-page-size=0x10000'; do
  # shellcheck disable=SC2086
  "$SSCC" $flags aligned.o -o program
  for _ in 1 2 3 4; do prints 0 ./program; done
done

# Two plug-ins share a unique variable, even under -Bsymbolic and after -r.
object unique '__asm__(".section .bss.count,\"awG\",@nobits,count,comdat; .weak count;"
    ".type count, @gnu_unique_object; .size count, 4; count: .zero 4; .text");
  extern int count; int next(void) { return ++count; }'
"$SSCC" -r unique.o -o joined.o
"$SSCC" -shared unique.o -o first.so
"$SSCC" -shared joined.o -Wl,-Bsymbolic -o second.so
unit host '#include <dlfcn.h>
  static int call(const char *path) { return ((int (*)(void))dlsym(dlopen(path, RTLD_NOW), "next"))(); }
  int main(void) { call("./first.so"); printf("%d", call("./second.so")); }'
"$SSCC" host.o -ldl -o program
prints 2 ./program

# The unwinder needs no option.
unit tracer 'static int step(void *frame, int *count) { ++*count; return 0; }
  int main(void) { int count = 0; _Unwind_Backtrace(step, &count); printf("%d", count > 1); }'
"$SSCC" tracer.o -o program
prints 1 ./program
