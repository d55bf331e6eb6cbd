// The processor's registers, and the part that each plays in its calling convention (AAPCS64).
#pragma once

#include "emit/registers.h"

// The low five bits are the processor's own number for the register.
enum {
  X0 = 0,
  X1 = 1,
  X8 = 8, // Points at a result in memory. As a piece of a signature, it has this index.
  X9 = 9,
  X15 = 15,
  X16 = 16, // These two serve the encoder and the linker's stubs, and never hold a value.
  X17 = 17,
  X19 = 19,
  X29 = 29, // The frame pointer.
  X30 = 30, // The link register.
  SP = 31,
  V0 = 32,
  V8 = V0 + 8,
  V30 = V0 + 30, // These two carry copies of memory, and never hold a value.
  V31 = V0 + 31,
  XZR = NO_REGISTER + 31, // Reads as zero. Which instructions take it and which SP is up to them.
};

enum { ARGUMENT_REGISTER_COUNT = 8 }; // Of each kind.

#define REGISTER_RUN(first, count) ((((RegisterSet)1 << (count)) - 1) << (first))
#define GENERAL_REGISTERS REGISTER_RUN(X0, 32)
#define VECTOR_REGISTERS REGISTER_RUN(V0, 32)
#define HALF_PRESERVED_REGISTERS REGISTER_RUN(V8, 8) // A callee keeps only their low 64 bits.
#define PRESERVED_REGISTERS (REGISTER_RUN(X19, 11) | HALF_PRESERVED_REGISTERS)
#define TEMPORARY_REGISTERS \
  (REGISTER_RUN(X0, 16) | REGISTER_BIT(18) | REGISTER_RUN(V0, 8) | REGISTER_RUN(V0 + 16, 14))

static inline bool is_vector_register(Register reg) {
  return reg >= V0 && reg <= V31;
}
