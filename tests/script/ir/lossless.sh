#!/bin/bash
# Compiling the IR's text gives what compiling the source gives: the same symbols and sections,
# the same relocations in the code, and the same debug information.
# needs: readelf objdump
# shellcheck source=tests/script/driver/common.bash
. "$ROOT/tests/script/driver/common.bash"

cat >attributes.c <<'END'
typedef struct node { const struct node *next; unsigned low : 3, high : 9; enum { A, B = -5 } tag; } Node;
static int hidden_away __attribute__((used)) = 3;
__attribute__((aligned(256), section(".text.own"))) int placed(Node *node, int count, ...) {
  static volatile long calls;
  double matrix[count][count + 1];
  int unused;
  register long fixed __asm__("r10") = calls++;
  __asm__("add %[more], %0" : "+r"(fixed) : [more] "i"(4), "m"(matrix[0][0]), "i"(&calls) : "cc", "r12");
  return node->next->high + fixed;
}
int late(void) { return 1; }
#pragma weak late
static void *choose(void) { return placed; }
int chosen(void) __attribute__((ifunc("choose")));
int dotted __asm__("dotted.1") = 2;
END

# Leaves out what depends on the order of the symbols, or on the choice of instructions.
describe() {
  readelf -Ws "$1" | awk '$4 != "SECTION" && $4 != "FILE" { print $4 == "FUNC" ? "" : $3, $4, $5, $6, $8 }' | sort
  objdump -h "$1" | awk '/^ *[0-9]/ && $2 !~ /debug/ { print $2, $7 }' | sort
  objdump -dlr "$1" | awk '/subject.c:/ { print $1 } /R_X86/ { print $2 }' | uniq
  readelf --debug-dump=info "$1" | sed -n 's/.*\(DW_AT_\(name\|data_bit_offset\|const_value\|location\)\)/\1/p' |
    grep -v 'DW_OP_addr\|subject\.' | sed 's/(indirect.*): //' | sort -u
}

for source in attributes.c "$ROOT"/tests/stored/ir-1/*.c; do
  cp "$source" subject.c
  for debug in -g0 -g; do
    "$SSCC" -w "$debug" -c subject.c -o direct.o
    "$SSCC" -w "$debug" --emit=ir subject.c -o subject.ir
    "$SSCC" "$debug" -c -x ir - -o read.o <subject.ir
    diff <(describe direct.o) <(describe read.o | grep -v 'DW_AT_name *: -$')
  done
done

# The assembly has its operand's register, and saves what it clobbers.
"$SSCC" --emit=ir attributes.c -o attributes.ir
says 'add .4, %r10' "$SSCC" -S attributes.ir -o -
says '%r12' "$SSCC" -S attributes.ir -o -

# What the source says of a function reaches the optimizer through the text.
cat >traits.c <<'END'
__attribute__((const)) int square(int);
__attribute__((noinline)) static int apart(int x) { return x + 1; }
__attribute__((used)) static int unreferenced(void) { return 5; }
struct large { long words[9]; };
__attribute__((pure)) struct large fill(void);
long use(int x) { return square(x) + square(x) + apart(x) + fill().words[2]; }
END
"$SSCC" --emit=ir traits.c -o traits.ir
diff <("$SSCC" -O2 --emit=ir traits.c) <("$SSCC" -O2 --emit=ir traits.ir)

cat >forbidden.c <<'END'
__attribute__((error("too large"))) void refuse(void);
void check(void) { refuse(); }
END
"$SSCC" -g --emit=ir forbidden.c -o forbidden.ir
refused '^forbidden.c:2:[0-9]*: error: .*too large' -c forbidden.ir
