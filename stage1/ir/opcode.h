// What the table of opcodes, ir/opcodes.inc, says of each.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
#define OPCODE(constant, name, types, fields, properties) constant,
#include "ir/opcodes.inc"
#undef OPCODE
  OPCODE_COUNT
} Opcode;

// What an instruction carries besides its operands, in the order in which the text gives it.
typedef enum {
  WITH_ACCESS = 1 << 0,       // `access`
  WITH_CONDITION = 1 << 1,    // `condition`
  WITH_PREDECESSORS = 1 << 2, // Each operand belongs to one of the block's.
  WITH_NUMBER = 1 << 3,       // These three are `immediate`.
  WITH_OFFSET = 1 << 4,
  WITH_SIZE = 1 << 5,
  WITH_ALIASING = 1 << 6,       // `alias_class` and `member`
  WITH_SYMBOL = 1 << 7,         // `symbol`
  WITH_SIGNATURE = 1 << 8,      // `signature`, whose pieces are the operands after the first.
  WITH_ASSEMBLY = 1 << 9,       // `assembly`
  WITH_CASES = 1 << 10,         // `immediate` `cases`, and the block's successors.
  WITH_SUCCESSORS = 1 << 11,    // The block's.
  WITH_ORDER = 1 << 12,         // `order`
  WITH_FAILURE_ORDER = 1 << 13, // `failure_order`
} OpcodeField;

typedef enum {
  PROPERTY_COMMUTATIVE = 1 << 0,
  PROPERTY_MAY_TRAP = 1 << 1, // Cannot run unless the program would have run it.
  PROPERTY_READS_MEMORY = 1 << 2,
  PROPERTY_WRITES_MEMORY = 1 << 3,
  PROPERTY_HAS_EFFECT = 1 << 4,      // Needed even if its value is not, and keeps its order.
  PROPERTY_PINNED = 1 << 5,          // Means something only where it stands, as a phi does.
  PROPERTY_NEEDS_OPTIMIZER = 1 << 6, // A one-pass code generator does not take it.
} Property;

typedef struct {
  const char *name;
  // A letter for the result and one for each operand, or null if the opcode stands in no block.
  //   v  no value      w  IR_I32     a  IR_I64                 i  an integer      f  floating
  //   n  any value     ?  any or no value     =  as the one before     r  as the result
  // A `*` at the end stands for any further operands, which the verifier checks by code.
  const char *types;
  uint32_t fields;
  uint32_t properties;
} OpcodeRow;

extern const OpcodeRow opcode_rows[OPCODE_COUNT];

static inline const char *opcode_name(Opcode opcode) {
  return opcode_rows[opcode].name;
}

// These two ask for any of several.
static inline bool has_field(Opcode opcode, unsigned fields) {
  return opcode_rows[opcode].fields & fields;
}

static inline bool has_property(Opcode opcode, unsigned properties) {
  return opcode_rows[opcode].properties & properties;
}

static inline bool is_literal(Opcode opcode) {
  return opcode >= OP_CONSTANT && opcode <= OP_SLOT;
}

// Whether it takes one of a call's results other than the first.
static inline bool is_later_result(Opcode opcode) {
  return opcode >= OP_SECOND_RESULT && opcode <= OP_FOURTH_RESULT;
}

static inline int result_index(Opcode later_result) {
  return (int)(later_result - OP_SECOND_RESULT) + 1;
}

static inline Opcode result_opcode(int index) {
  return (Opcode)(OP_SECOND_RESULT + index - 1);
}

static inline bool is_terminator(Opcode opcode) {
  return opcode >= OP_JUMP;
}

static inline bool is_long_double_operation(Opcode opcode) {
  return opcode >= OP_LONG_DOUBLE_ADD && opcode <= OP_GIVE_LONG_DOUBLE;
}
