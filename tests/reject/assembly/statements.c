void statements(int value) {
  asm volatile("frobnicate %eax"); // error
  asm volatile("movl %0, %%rax" : : "r"(value)); // error
  asm volatile("movl %3, %%eax" : : "r"(value) : "eax"); // error
  asm volatile("nop" : : : "r99"); // error
  asm volatile("nop" : : "a"(value), "a"(value + 1)); // error
  asm volatile("jmp 7f"); // error
}
