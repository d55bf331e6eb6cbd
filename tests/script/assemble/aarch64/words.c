// Writes words that cover AArch64's encodings: every value of the bits that choose an instruction,
// with pseudo-random registers and numbers.
#include <stdint.h>
#include <stdio.h>

static uint32_t random_below(uint32_t limit) {
  static uint64_t state = 1;
  state = state * 6364136223846793005 + 1442695040888963407;
  return (uint32_t)(state >> 33) % limit;
}

// Number 31 is the stack pointer or the zero register, and makes the aliases.
static uint32_t random_register(void) {
  return random_below(4) ? random_below(32) : 31;
}

static void put(uint32_t word) {
  fwrite(&word, sizeof word, 1, stdout);
}

// Bits 16 to 20 hold a register or a number, or else choose the instruction.
static void put_variants(uint32_t word) {
  static const uint32_t choosers[] = {0, 1, 31, 2, 3, 4, 5, 6, 7, 8, 9, 14, 15, 16, 17, 24, 25};
  int is_vector = (word >> 25 & 7) == 7;
  for (int i = 0; i <= (is_vector ? 17 : 3); i++) {
    uint32_t chooser = i ? choosers[i - 1] : random_below(32);
    put(word | chooser << 16 | random_register() << 5 | random_register());
    int is_comparison = (word & 0xff20fc00) == 0x1e202000; // `fcmp` is chosen by bits 3 and 4 too.
    for (uint32_t low = 0; is_comparison && low < 32; low += 8)
      put(word | chooser << 16 | random_register() << 5 | low);
  }
}

int main(void) {
  for (uint32_t high = 0; high < 1 << 11; high++)
    for (uint32_t middle = 0; high >> 4 & 12 && middle < 1 << 6; middle++)
      put_variants(high << 21 | middle << 10);
  for (uint32_t operation = 0; operation < 1 << 15; operation++) { // Hints, barriers and `sys`.
    put(0xd500001f | operation << 5);
    put(0xd5300001 | operation << 5);
  }
  return 0;
}
