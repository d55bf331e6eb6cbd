#!/bin/bash
# A directive takes effect, or is reported.
# needs: as readelf
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

# usage: is_refused TEXT MESSAGE
is_refused() {
  echo "$1" >subject.s
  ! "$SSCC" -c subject.s >log 2>&1 || fail "accepted: $1"
  says "$2"
}

is_refused '.att_syntax noprefix; push rax' 'noprefix'
is_refused '.equiv one, 1; .equiv one, 2' "'one' is already defined"

echo '.section .table, "a"; .section .table, "aw"' >flags.s
"$SSCC" -c flags.s >log 2>&1
says 'keeps the flags'

# Rules in a C function join the compiler's own, as they do when GNU as reads the listing.
cat >unwind.c <<'END'
void leave(void);
int bottom(int early) {
  if (early)
    return 1;
  leave();
  __asm__ volatile("pushq %rax; .cfi_adjust_cfa_offset 8; .cfi_undefined rip;"
                   "popq %rax; .cfi_adjust_cfa_offset -8");
  return 2;
}
END
rules() {
  readelf --debug-dump=frames-interp "$1" | grep -Ev 'CIE|FDE|^$'
}
"$SSCC" -O2 -c unwind.c -o ours.o
"$SSCC" -O2 -S unwind.c
as unwind.s -o theirs.o
rules ours.o | grep -q 'rsp+24 .* u *$' || fail "the rules of the statement are missing"
diff <(rules theirs.o | cut -c17-) <(rules ours.o | cut -c17-)

echo 'void split(void) { __asm__(".cfi_endproc; .cfi_startproc"); }' >split.c
"$SSCC" -c split.c >log 2>&1
says "'.cfi_' directive is ignored"
