// Assembly at file scope, and in a function.
int printf(const char *, ...);

__asm__(".pushsection .data\n.globl planted\nplanted: .long 42\n.popsection");
extern int planted;

int main(void) {
  __asm__ volatile("nop");
  __asm__ volatile("" ::: "memory");
  printf("%d\n", planted);
}
