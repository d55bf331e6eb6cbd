// targets: x86_64
// engines: gcc sscc-O0 sscc-O2
// Assembly text and C share their symbols and sections.
#include "../show.h"

int triple(int value);
extern const char greeting[];
extern const int counted[];
int factor = 3;

asm(".pushsection .text\n"
    ".globl triple\n"
    ".type triple, @function\n"
    "triple: imull factor(%rip), %edi\n"
    "jmp finish\n"
    ".popsection");

__attribute__((used)) static int finish(int value) {
  return value + 1;
}

asm(".pushsection .rodata\n"
    "greeting: .asciz \"hello\"\n"
    ".balign 4\n"
    "counted: .long .Lend - greeting\n"
    ".Lend:\n"
    ".popsection");

static int from_another_section(void) {
  int value;
  asm(".pushsection .data; 1: .long 77; .popsection; movl 1b(%%rip), %0" : "=r"(value));
  return value;
}

int main(void) {
  SHOW(triple(5));
  SHOW(&greeting[0]);
  SHOW(counted[0] > 6);
  SHOW(from_another_section());
}
