#include "ir/opcode.h"

#include <stddef.h>

// The table's short words for properties.
enum {
  COMMUTATIVE = PROPERTY_COMMUTATIVE,
  MAY_TRAP = PROPERTY_MAY_TRAP,
  HAS_EFFECT = PROPERTY_HAS_EFFECT,
  PINNED = PROPERTY_PINNED,
  NEEDS_OPTIMIZER = PROPERTY_NEEDS_OPTIMIZER,
  READS = PROPERTY_READS_MEMORY | MAY_TRAP,
  WRITES = PROPERTY_WRITES_MEMORY | MAY_TRAP | HAS_EFFECT,
};

const OpcodeRow opcode_rows[OPCODE_COUNT] = {
#define OPCODE(constant, name, types, fields, properties) {name, types, fields, properties},
#include "ir/opcodes.inc"
#undef OPCODE
};
