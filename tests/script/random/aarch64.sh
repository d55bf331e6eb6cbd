#!/bin/bash
# The hunt and crosscheck take another target, and the IR's text carries its calling convention.
# needs: aarch64-linux-gnu-gcc qemu-aarch64
# shellcheck source=tests/script/codegen/aarch64.bash
source "$ROOT/tests/script/codegen/aarch64.bash"

target=(--sscc "$SSCC" --target aarch64-linux-gnu)
exits 0 "$SELFSAME" hunt "${target[@]}" --seeds 1-20 --reference aarch64-linux-gnu-gcc --sample 10
says '^20 programs agree and 0 fail; 0 were interpreted, and 2 built by a reference'

cat >calls.c <<'END'
int printf(const char *, ...);
typedef struct { long double parts[4]; } Four;
typedef struct { long words[3]; } Large;
__attribute__((noinline)) Four turn(double skipped, Four a, Four b, int odd, __int128 pair, Large large) {
  large.words[0] += odd;
  return (Four){{a.parts[3] + skipped, b.parts[2], pair, large.words[0]}};
}
__attribute__((noinline)) Large make(long last) { return (Large){{1, 2, last}}; }
int main(void) {
  Large large = make((char)-1);
  Four four = {{1, 2, 3, 4}}, got = turn(0.5, four, four, 5, 6, large);
  for (int i = 0; i < 4; i++) printf("%Lg ", got.parts[i]);
  printf("%ld %ld\n", large.words[0], large.words[2]);
}
END
exits 0 "$SELFSAME" crosscheck "${target[@]}" --reference aarch64-linux-gnu-gcc calls.c
says 'All 3 runs agree'
says 'interpreted IR -O0 +skipped +another target needs --interpreter'
exits 2 "$SELFSAME" crosscheck --target pdp11 calls.c
says 'the targets are'

for level in -O0 -O2; do
  cross $level --emit=ir calls.c -o calls.ir
  cross --emit=ir calls.ir | cmp - calls.ir
  cross $level calls.ir -o calls
  [[ $(emulate ./calls) == '4.5 3 6 6 1 255' ]] || fail "the text at $level means something else"
done

printf '%s\n' 'selfsame-ir 2' 'function @f() -> long_double global {' >extended.ir
exits 1 cross -c extended.ir
says "aarch64 has no instructions for 'long_double'"
printf '%s\n' 'selfsame-ir 2' 'function @f() -> f32, f32, f32 global {' >three.ir
exits 1 "$SSCC" -c three.ir
says '^three.ir:2:'
