// The instructions that the assembler knows. A row gives a name its encoding, its sizes and the
// shapes of its operands: alternatives separated by spaces, with a letter for each operand in
// Intel's order, or `-` for none.
//
//   r  an integer register of the size    R  that, or memory       m  memory
//   e  one of 32 or 64 bits               B, W, L  one of 8, 16 or 32 bits, or memory
//   x  an XMM register                    X  that, or memory
//   v  as r, held in the VEX prefix       s  an x87 register, %st(1) if it is left out
//   i  an immediate of the size           b  one of a byte         Q  one of 64 bits
//   I, J  one of 8 or 16 bits that just follows the instruction
//   j  where a call goes                  k  a label within 128 bytes
//   a, c, d, t, z  implied: the accumulator, %cl, %dx, %st and %xmm0
#pragma once

#include "arch/x86_64/mnemonics.h"

#include <stddef.h>

// A set of sizes is their sum, to which the last two may be added.
enum {
  SIZES_ALL = 15,
  SIZES_FROM_2 = 14,
  SIZES_FROM_4 = 12,
  HAS_VEX_PREFIX = 16,
  HAS_PREDICATE = 32, // The encoding's extension follows the instruction.
};

typedef struct {
  const char *name; // Without a suffix for the size.
  const char *shapes;
  uint8_t sizes;
  const InstructionEncoding *encoding;
} Row;

#define ENCODING(form, sizing, prefix, extension, opcode) \
  (&(const InstructionEncoding){NULL, FORM_##form, SIZING_##sizing, prefix, extension, opcode})
#define PLAIN(name, prefix, opcode) {name, "-", 0, ENCODING(PLAIN, NONE, prefix, 0, opcode)}
#define ON_MEMORY(name, prefix, extension, opcode) \
  {name, "m", 0, ENCODING(UNARY, NONE, prefix, extension, opcode)}

// For the instructions of the code generators. Those that are not plain names have no shapes.
Row mnemonic_row(Mnemonic mnemonic);

// The rest. Each table ends with a row of zeros.
extern const Row integer_rows[];
extern const Row x87_rows[];
extern const Row vector_rows[];
