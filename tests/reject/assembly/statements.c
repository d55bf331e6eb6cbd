void statements(int value) {
  asm volatile("frobnicate %eax"); // error: the instruction 'frobnicate' is unknown or not supported (in 'frobnicate %eax')
  asm volatile("movl %0, %%rax" : : "r"(value)); // error: these operands do not suit the instruction 'movl' (in 'movl %eax, %rax')
  asm volatile("movl %3, %%eax" : : "r"(value) : "eax"); // error: a '%' in this template names no operand; write '%%' before a register
  asm volatile("nop" : : : "r99"); // error: unknown register 'r99' among the clobbers
  asm volatile("nop" : : "a"(value), "a"(value + 1)); // error: no register is left for the constraint 'a'
  asm volatile("jmp 7f"); // error: no label '7:' comes after this
}
