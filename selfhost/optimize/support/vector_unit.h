// What a target says of its vector instructions. The vectorizer makes only what this allows.
#pragma once

#include "ir/vector.h"

typedef struct VectorUnit {
  int size; // Of a register, in bytes.
  // Asked with the type of the operation's vector operands, or for OP_SPLAT of its result. Loads,
  // stores and phis are taken for granted.
  bool (*has_operation)(Opcode opcode, IrType type);
} VectorUnit;
