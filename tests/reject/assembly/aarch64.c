// flags: --target=aarch64-linux-gnu
void statements(long value, double real) {
  register long scratch asm("x16") = value;
  asm volatile("" : : "r"(scratch)); // error: x16, x17, x30, v30 and v31 cannot hold an operand
  asm volatile("fmov %d0, 1.0" : : "r"(value)); // error: does not suit its register
  asm volatile("mov %x0, 1" : : "w"(real)); // error: does not suit its register
  asm volatile("mov %H0, 1" : : "r"(value)); // error: an operand modifier that is not supported
  asm volatile("add x0, x0, %0" : : "I"(5000)); // error: cannot encode this number
  asm volatile("ldp x0, x1, %0" : : "Ump"(value)); // error: begin with 'U' are not supported
  asm volatile("nop" : : : "x29"); // error: holds the frame
  asm volatile("nop" : : : "rax"); // error: unknown register 'rax'
  asm volatile("" : "=@ccal"(value)); // error: unknown condition
}
