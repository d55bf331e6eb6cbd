// plain-c: gcc # clang lacks the modifier `z`.
// targets: x86_64
// engines: gcc sscc-O0 sscc-O2
// Each kind of constraint and modifier of extended `asm`.
#include "../show.h"

static unsigned long multiply_high(unsigned long left, unsigned long right) {
  unsigned long high;
  asm("mulq %[right]" : "=d"(high), "+a"(left) : [right] "rm"(right) : "cc");
  return high;
}

static int tied(int left, int right) {
  int sum;
  asm("addl %2, %0" : "=r"(sum) : "0"(left), "g"(right));
  return sum;
}

static long early(long first, long second) {
  long result;
  asm("movq %1, %0; subq %2, %0" : "=&r"(result) : "r"(first), "r"(second));
  return result;
}

static int swap_low_bytes(int value) {
  asm("xchgb %b0, %h0" : "+Q"(value));
  return value;
}

static int exchange(int *place, int value) {
  asm volatile("lock; xadd%z1 %0, %1" : "+r"(value), "+m"(*place) : : "memory");
  return value;
}

static int is_below(unsigned left, unsigned right) {
  _Bool result;
  asm("cmp{l %2, %1| %1, %2}" : "=@ccb"(result) : "r"(left), "r"(right));
  return result;
}

static int count_down(int count) {
  int steps = 0;
  asm("again%=: incl %0; decl %1; jnz again%=; jmp 1f; ud2; 1:" : "+r"(steps), "+r"(count));
  return steps;
}

static double root(double value) {
  asm("sqrtsd %1, %0" : "=x"(value) : "x"(value));
  return value;
}

static long double scale(long double value, long double exponent) {
  long double result;
  asm("fscale" : "=t"(result) : "0"(value), "u"(exponent));
  return result;
}

static long in_named_register(long value) {
  register long input asm("r10") = value;
  long result;
  asm("leaq 1(%%r10), %0" : "=a"(result) : "r"(input));
  return result;
}

static int table[] = {10, 20, 30};

static int constants(void) {
  int result;
  asm("movl $%c1, %0; addl %2, %0; addl $%n2, %0" : "=r"(result) : "i"(7), "n"(100));
  return result;
}

// The statement takes every register that the loop's variables could be in.
static long clobbering(int count) {
  long total = 0, product = 1;
  for (int i = 1; i <= count; i++) {
    asm volatile(".irp r, rbx, r12, r13, r14, r15, rax, rcx, rdx, rsi, rdi, r8, r9, r10, r11\n"
                 "movq $-1, %%\\r\n"
                 ".endr"
                 :
                 :
                 : "rbx", "r12", "r13", "r14", "r15", "rax", "rcx", "rdx", "rsi", "rdi", "r8", "r9",
                   "r10", "r11");
    total += i;
    product *= i;
  }
  return total + product;
}

// One register is left, so the operands that may be in memory have to be.
static long starved(long first, long second, long third) {
  long sum, copy;
  asm("movq %2, %%rax; addq %3, %%rax; addq %4, %%rax; movq %%rax, %0; movq %%rax, %1"
      : "=&g"(sum), "=rm"(copy)
      : "g"(first), "rm"(second), "r"(third)
      : "rax", "rbx", "rcx", "rdx", "rsi", "rdi", "r8", "r9", "r10", "r11", "r12", "r13", "r14");
  return sum + copy;
}

// The letters of a name are no constraints: this one has those for constants.
static int tied_by_name(void) {
  int sum;
  asm("incl %[sum]" : [sum] "=r"(sum), [result] "=r"(table[0]) : "[result]"(5), "[sum]"(1));
  int line;
  asm("incl %[line]" : [line] "=r"(line) : "[line]"(6));
  return sum * 100 + table[0] * 10 + line;
}

static double tied_on_stack(double value) {
  double result;
  asm("fchs" : [result] "=t"(result) : "[result]"(value));
  return result;
}

// A narrow output has only its own bits, and a value may sit in a register of the other kind.
static long narrow_and_crossed(double real) {
  signed char small;
  unsigned short half;
  long bits, back;
  asm("movq $0x1234fe, %q0; movq $-2, %q1" : "=r"(small), "=r"(half));
  asm("movq %1, %0" : "=r"(bits) : "r"(real));
  asm("movq %1, %0" : "=r"(back) : "x"(&table[1]));
  return small + half + (bits >> 52) + (back == (long)&table[1]);
}

// The code generators keep these registers for their own moves.
static double in_scratch_registers(long whole, double first, double second) {
  register long count asm("r11") = whole;
  register double left asm("xmm14") = first, right asm("xmm15") = second;
  asm("subsd %2, %1; incq %0" : "+r"(count), "+x"(left) : "x"(right));
  return left * 10 + count;
}

// The inputs change places on the way in, and the outputs on the way out.
static long rotated(long first, long second, long third, int count) {
  while (count--)
    asm("incq %%rdi" : "=S"(first), "=d"(second), "=D"(third) : "D"(first), "S"(second), "d"(third));
  return first * 10000 + second * 100 + third;
}

static int *symbol_constant(void) {
  int *address;
  asm("leaq %c1(%%rip), %0" : "=r"(address) : "i"(&table[2]));
  return address;
}

int main(void) {
  SHOW(tied_by_name());
  SHOW(tied_on_stack(1.5));
  SHOW(narrow_and_crossed(1));
  SHOW(in_scratch_registers(3, 5, 1));
  SHOW(rotated(1, 2, 3, 4));
  SHOW(*symbol_constant());
  SHOW(starved(1, 2, 3));
  SHOW(multiply_high(1UL << 63, 6));
  SHOW(tied(40, 2));
  SHOW(early(50, 8));
  SHOW(swap_low_bytes(0x11223344));
  int old = exchange(&table[1], 5);
  SHOW(old * 100 + table[1]);
  SHOW(is_below(1, 2) * 10 + is_below(2, 1));
  SHOW(count_down(4));
  SHOW(root(6.25));
  SHOW(scale(3, 4));
  SHOW(in_named_register(41));
  SHOW(constants());
  SHOW(clobbering(5));
  char from[4] = "abc", to[4], *source = from, *destination = to;
  unsigned long size = sizeof from;
  asm volatile("rep movsb" : "+S"(source), "+D"(destination), "+c"(size) : : "memory");
  SHOW(&to[0]);
  SHOW(size + (source - from));
}
