// Each kind of constraint and modifier of extended `asm` on AArch64.
#include <stdio.h>

__asm__(".text\n"
        ".globl twice\n"
        ".type twice, %function\n"
        "twice: add x0, x0, x0\n"
        "ret\n");
long twice(long);

long table[4] = {10, 20, 30, 40};

static void integers(int left, long right) {
  int narrow;
  long wide;
  __asm__("add %w0, %w1, %2" : "=r"(narrow) : "r"(left), "I"(100));
  __asm__("and %[result], %x[value], %[mask]"
          : [result] "=r"(wide)
          : [value] "r"(right), [mask] "L"(0xff0));
  printf("%d %ld\n", narrow, wide);
  __asm__("add %0, %0, %n1\n\tsub %0, %0, #%c1" : "+r"(wide) : "i"(3));
  __asm__("orr %w0, %w1, %w2" : "=r"(narrow) : "0"(left), "rZ"(0));
  printf("%d %ld\n", narrow, wide);
  __asm__("mov %0, 1\n\tadd %0, %0, %1" : "=&r"(wide) : "r"(right));
  __asm__("sub %w0, %w1, %w2" : "=r"(narrow) : "Z"(0), "r"(left));
  printf("%d %ld\n", narrow, wide);
}

static void floats(float single, double real) {
  long bits;
  __asm__("fsqrt %s0, %s0" : "+w"(single));
  __asm__("fmadd %d0, %d1, %d1, %d1" : "=w"(real) : "x"(real));
  __asm__("cnt %0.8b, %1.8b\n\taddv %b0, %0.8b" : "=w"(bits) : "w"(0xf0f1L));
  printf("%g %g %ld\n", single, real, bits);
}

static void memory(long amount) {
  long value;
  int failed;
  __asm__ volatile(".L%=: ldxr %0, %2\n\tadd %0, %0, %3\n\tstxr %w1, %0, %2\n\tcbnz %w1, .L%="
                   : "=&r"(value), "=&r"(failed), "+Q"(table[1])
                   : "r"(amount));
  __asm__("str %1, %0" : "=m"(table[2]) : "r"(value));
  __asm__("ldr %0, %a1" : "=r"(value) : "p"(&table[3]), "m"(table[3]));
  printf("%ld %ld %ld\n", table[1], table[2], value);
  __asm__("adrp %0, %1\n\tldr %0, [%0, :lo12:%1]" : "=r"(value) : "S"(table));
  printf("%ld\n", value);
}

static void flags(long left, long right) {
  int is_less;
  int is_higher;
  __asm__("cmp %2, %3" : "=@cclt"(is_less), "=@cchi"(is_higher) : "r"(left), "r"(right));
  printf("%d %d\n", is_less, is_higher);
}

static long call_by_hand(long value) {
  register long argument __asm__("x0") = value;
  __asm__("bl twice\n\tmov x19, 0\n\tmovi d8, 0" : "+r"(argument) : : "x19", "v8", "x30", "cc");
  return argument;
}

int main(int count, char **arguments) {
  double kept = count * 1.5;
  integers(count + 4, 0x12345);
  floats(6.25F, count + 2);
  memory(count);
  flags(-count, 1);
  flags(count, 1);
  printf("%ld\n", call_by_hand(count + 20));
  printf("%g %d\n", kept, arguments[count] == NULL);
  return 0;
}
