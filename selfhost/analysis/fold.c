// Integers are folded as unsigned 64-bit numbers and then wrapped to their type. Floating values go
// through the software arithmetic of base/real.h.
#include "analysis/fold.h"

// Sign extension keeps the unsigned order, so the width does not matter.
bool compare_integers(Condition condition, int64_t left, int64_t right) {
  switch (condition) {
  case CONDITION_EQUAL: return left == right;
  case CONDITION_LESS: return left < right;
  case CONDITION_GREATER: return left > right;
  case CONDITION_BELOW: return (uint64_t)left < (uint64_t)right;
  case CONDITION_ABOVE: return (uint64_t)left > (uint64_t)right;
  default: return !compare_integers(condition ^ 1, left, right);
  }
}

static uint64_t multiply_high(IrType type, uint64_t left, uint64_t right) {
  if (type == IR_I32)
    return (left * right) >> 32;
  uint64_t middle =
      (left >> 32) * (uint32_t)right + (((left & UINT32_MAX) * (uint32_t)right) >> 32);
  uint64_t other = (left & UINT32_MAX) * (right >> 32) + (uint32_t)middle;
  return (left >> 32) * (right >> 32) + (middle >> 32) + (other >> 32);
}

static uint64_t swap_bytes(IrType type, uint64_t bits) {
  uint64_t result = 0;
  for (int shift = 0; shift < bit_width_of(type); shift += 8)
    result = result << 8 | (uint8_t)(bits >> shift);
  return result;
}

static uint64_t compute_integer(Opcode opcode, IrType type, int64_t left, int64_t right) {
  uint64_t bits = (uint64_t)left & mask_of(type);
  uint64_t other = (uint64_t)right & mask_of(type);
  int count = (int)(right & (bit_width_of(type) - 1));
  switch (opcode) {
  case OP_ADD: return bits + other;
  case OP_SUBTRACT: return bits - other;
  case OP_MULTIPLY: return bits * other;
  case OP_DIVIDE: return (uint64_t)(left / right);
  case OP_DIVIDE_UNSIGNED: return bits / other;
  case OP_REMAINDER: return (uint64_t)(left % right);
  case OP_REMAINDER_UNSIGNED: return bits % other;
  case OP_MULTIPLY_HIGH:
    return multiply_high(type, bits, other) - (left < 0 ? other : 0) - (right < 0 ? bits : 0);
  case OP_MULTIPLY_HIGH_UNSIGNED: return multiply_high(type, bits, other);
  case OP_AND: return bits & other;
  case OP_OR: return bits | other;
  case OP_XOR: return bits ^ other;
  case OP_SHIFT_LEFT: return bits << count;
  case OP_SHIFT_RIGHT: return (uint64_t)(left >> count);
  case OP_SHIFT_RIGHT_UNSIGNED: return bits >> count;
  case OP_ROTATE_LEFT: return count ? bits << count | bits >> (bit_width_of(type) - count) : bits;
  case OP_NEGATE: return -bits;
  case OP_NOT: return ~bits;
  case OP_BYTE_SWAP: return swap_bytes(type, bits);
  case OP_LEADING_ZEROS: return (uint64_t)(bit_width_of(type) - bit_length(bits));
  case OP_TRAILING_ZEROS:
    return (uint64_t)(bits ? bit_length(bits & -bits) - 1 : bit_width_of(type));
  default: return bits; // OP_TRUNCATE
  }
}

static bool would_trap(Opcode opcode, IrType type, const int64_t *operands) {
  if (opcode < OP_DIVIDE || opcode > OP_REMAINDER_UNSIGNED)
    return false;
  bool is_signed = opcode == OP_DIVIDE || opcode == OP_REMAINDER;
  return operands[1] == 0 || (is_signed && operands[1] == -1 && operands[0] == least_of(type));
}

static bool finish_real(Real value, IrType type, int64_t *result) {
  if (real_is_nan(value))
    return false;
  *result = (int64_t)real_to_bits(real_round(value, format_of(type)), format_of(type));
  return true;
}

static bool compare_reals(Condition condition, Real left, Real right) {
  RealOrder order = real_compare(left, right);
  return order == REAL_UNORDERED ? condition == CONDITION_NOT_EQUAL
                                 : compare_integers(condition, order, REAL_EQUAL);
}

static bool truncate_real(Real value, IrType type, int64_t *result) {
  uint64_t bits = 0;
  bool fits = real_to_integer(value, bit_width_of(type), true, &bits);
  *result = wrap_to(type, bits);
  return fits;
}

static bool fold_floating(const Instruction *instruction, IrType type, const int64_t *operands,
                          int64_t *result) {
  RealFormat format = format_of(type);
  Real left = real_from_bits((uint64_t)operands[0], format);
  Real right = real_from_bits(instruction->operand_count > 1 ? (uint64_t)operands[1] : 0, format);
  uint64_t sign = (uint64_t)1 << (bit_width_of(type) - 1);
  switch (instruction->opcode) {
  case OP_ADD: return finish_real(real_add(left, right, format), type, result);
  case OP_SUBTRACT: return finish_real(real_subtract(left, right, format), type, result);
  case OP_MULTIPLY: return finish_real(real_multiply(left, right, format), type, result);
  case OP_DIVIDE: return finish_real(real_divide(left, right, format), type, result);
  case OP_RESIZE_FLOAT: return finish_real(left, instruction->type, result);
  case OP_FLOAT_TO_INTEGER: return truncate_real(left, instruction->type, result);
  case OP_NEGATE: *result = (int64_t)((uint64_t)operands[0] ^ sign); return true;
  case OP_ABSOLUTE: *result = (int64_t)((uint64_t)operands[0] & ~sign); return true;
  case OP_COMPARE: *result = compare_reals(instruction->condition, left, right); return true;
  default: return false;
  }
}

bool fold_instruction(const Instruction *instruction, IrType operand_type, const int64_t *operands,
                      int64_t *result) {
  Opcode opcode = instruction->opcode;
  IrType type = instruction->type;
  if (opcode == OP_REINTERPRET) {
    *result = wrap_to(type, (uint64_t)operands[0] & mask_of(type));
  } else if (is_floating_type(operand_type)) {
    return fold_floating(instruction, operand_type, operands, result);
  } else if (opcode == OP_INTEGER_TO_FLOAT) {
    return finish_real(real_from_integer((uint64_t)operands[0], true, format_of(type)), type,
                       result);
  } else if (opcode == OP_COMPARE) {
    *result = compare_integers(instruction->condition, operands[0], operands[1]);
  } else if (opcode == OP_SELECT) {
    *result = operands[0] ? operands[1] : operands[2];
  } else if (opcode == OP_EXTEND) {
    *result = wrap_to(type, (uint64_t)extend_bits(operands[0], instruction->access));
  } else {
    if (would_trap(opcode, type, operands))
      return false;
    int64_t right = instruction->operand_count > 1 ? operands[1] : 0;
    *result = wrap_to(type, compute_integer(opcode, type, operands[0], right));
  }
  return true;
}

bool fold_constant_operands(const Function *function, const Instruction *instruction,
                            int64_t *result) {
  if (instruction->opcode < OP_ADD || instruction->opcode > OP_REINTERPRET)
    return false;
  int64_t operands[3] = {};
  for (int i = 0; i < instruction->operand_count; i++) {
    const Instruction *operand = definition_of(function, instruction->operands[i]);
    if (operand->opcode != OP_CONSTANT)
      return false;
    operands[i] = operand->immediate;
  }
  return fold_instruction(instruction, type_of(function, instruction->operands[0]), operands,
                          result);
}

int successor_taken(const Instruction *terminator, int64_t value) {
  if (terminator->opcode == OP_BRANCH)
    return value == 0;
  for (int64_t low = 0, high = terminator->immediate; low < high;) {
    int64_t middle = (low + high) / 2;
    const SwitchCase *item = &terminator->cases[middle];
    if (value < item->low)
      high = middle;
    else if (value > item->high)
      low = middle + 1;
    else
      return item->successor;
  }
  return 0;
}
