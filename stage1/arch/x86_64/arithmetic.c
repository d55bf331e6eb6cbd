// The sequences that compare and compute. See sequences.h.
#include "arch/x86_64/sequences.h"

// Comparisons.

ConditionCode integer_condition_code(Condition condition) {
  static const uint8_t codes[] = {
      [CONDITION_EQUAL] = CC_EQUAL,     [CONDITION_NOT_EQUAL] = CC_NOT_EQUAL,
      [CONDITION_LESS] = CC_LESS,       [CONDITION_GREATER_EQUAL] = CC_GREATER_EQUAL,
      [CONDITION_GREATER] = CC_GREATER, [CONDITION_LESS_EQUAL] = CC_LESS_EQUAL,
      [CONDITION_BELOW] = CC_BELOW,     [CONDITION_ABOVE_EQUAL] = CC_ABOVE_EQUAL,
      [CONDITION_ABOVE] = CC_ABOVE,     [CONDITION_BELOW_EQUAL] = CC_BELOW_EQUAL};
  return (ConditionCode)codes[condition];
}

// A NaN sets the flags as for "below" and "equal" at once, so only the codes for "above" are false
// for it. The other orderings therefore compare the operands the other way round.
static bool is_compared_in_reverse(Condition condition) {
  return condition == CONDITION_LESS || condition == CONDITION_LESS_EQUAL;
}

static ConditionCode float_condition_code(Condition condition) {
  switch (condition) {
  case CONDITION_EQUAL: return CC_FLOAT_EQUAL;
  case CONDITION_NOT_EQUAL: return CC_FLOAT_NOT_EQUAL;
  case CONDITION_LESS:
  case CONDITION_GREATER: return CC_ABOVE;
  default: return CC_ABOVE_EQUAL;
  }
}

ConditionCode emit_float_compare(Emitter *emitter, IrType type, Condition condition, Register left,
                                 Operand right) {
  if (is_compared_in_reverse(condition))
    emit(emitter, X86_UCOMIS, width_of(type), right, left);
  else
    emit(emitter, X86_UCOMIS, width_of(type), left, right);
  return float_condition_code(condition);
}

ConditionCode emit_long_double_compare(Emitter *emitter, Condition condition) {
  if (!is_compared_in_reverse(condition)) // The right operand is on top.
    emit0(emitter, X86_FXCH);
  emit0(emitter, X86_FUCOMIP);
  emit0(emitter, X86_FDROP);
  return float_condition_code(condition);
}

void emit_condition_value(Emitter *emitter, ConditionCode code, Register destination) {
  if (code < CC_COUNT) {
    emit1(emitter, (Mnemonic)(X86_SET + (int)code), 1, destination);
    emit(emitter, X86_MOVZB, 4, destination, destination);
    return;
  }
  bool asks_if_equal = code == CC_FLOAT_EQUAL;
  CodeLabel unordered = new_label(emitter);
  emit_integer(emitter, destination, !asks_if_equal);
  emit_jump_if(emitter, CC_PARITY, unordered);
  emit1(emitter, (Mnemonic)(X86_SET + (asks_if_equal ? CC_EQUAL : CC_NOT_EQUAL)), 1, destination);
  place_label(emitter, unordered);
}

// Two operands.

Mnemonic binary_mnemonic(Opcode opcode, IrType type) {
  static const uint8_t floating[] = {[OP_ADD] = X86_ADDS,
                                     [OP_SUBTRACT] = X86_SUBS,
                                     [OP_MULTIPLY] = X86_MULS,
                                     [OP_DIVIDE] = X86_DIVS};
  static const uint8_t integer[] = {[OP_ADD] = X86_ADD,         [OP_SUBTRACT] = X86_SUB,
                                    [OP_MULTIPLY] = X86_IMUL,   [OP_AND] = X86_AND,
                                    [OP_OR] = X86_OR,           [OP_XOR] = X86_XOR,
                                    [OP_SHIFT_LEFT] = X86_SHL,  [OP_SHIFT_RIGHT_UNSIGNED] = X86_SHR,
                                    [OP_SHIFT_RIGHT] = X86_SAR, [OP_ROTATE_LEFT] = X86_ROL};
  return (Mnemonic)(is_floating_type(type) ? floating[opcode] : integer[opcode]);
}

Register emit_wide_arithmetic(Emitter *emitter, Opcode opcode, IrType type, Operand right) {
  int size = width_of(type);
  if (opcode == OP_DIVIDE || opcode == OP_REMAINDER) {
    emit0(emitter, size == 4 ? X86_CDQ : X86_CQO);
    emit1(emitter, X86_IDIV, size, right);
  } else if (opcode == OP_DIVIDE_UNSIGNED || opcode == OP_REMAINDER_UNSIGNED) {
    emit(emitter, X86_XOR, 4, RDX, RDX);
    emit1(emitter, X86_DIV, size, right);
  } else {
    emit1(emitter, opcode == OP_MULTIPLY_HIGH ? X86_IMUL_WIDE : X86_MUL_WIDE, size, right);
  }
  return opcode == OP_DIVIDE || opcode == OP_DIVIDE_UNSIGNED ? RAX : RDX;
}

// One operand.

static void emit_float_in_place(Emitter *emitter, Opcode opcode, int size, Register reg) {
  uint64_t sign = (uint64_t)1 << (size * 8 - 1);
  if (opcode == OP_NEGATE)
    emit(emitter, X86_XORPS, 0, reg, pooled_constant(emitter, sign, VECTOR_SIZE));
  else if (opcode == OP_ABSOLUTE)
    emit(emitter, X86_ANDPS, 0, reg, pooled_constant(emitter, sign - 1, VECTOR_SIZE));
  else
    emit(emitter, X86_SQRTS, size, reg, reg);
}

static void emit_integer_in_place(Emitter *emitter, Opcode opcode, int size, Register reg) {
  switch (opcode) {
  case OP_NEGATE: emit1(emitter, X86_NEG, size, reg); break;
  case OP_NOT: emit1(emitter, X86_NOT, size, reg); break;
  case OP_BYTE_SWAP: emit1(emitter, X86_BSWAP, size, reg); break;
  // Older processors run this as `bsf`, which differs only for zero, and which AMD's run slowly.
  case OP_TRAILING_ZEROS: emit(emitter, X86_TZCNT, size, reg, reg); break;
  default: // OP_LEADING_ZEROS: the number of the highest bit that is set, counted from the top.
    emit(emitter, X86_BSR, size, reg, reg);
    emit(emitter, X86_XOR, 4, reg, immediate(size * 8 - 1));
    break;
  }
}

// These instructions keep the rest of their destination. Clearing it ends the wait for that.
static void emit_to_float(Emitter *emitter, Mnemonic mnemonic, int size, Register destination,
                          Operand source) {
  if (destination != source)
    emit(emitter, X86_XORPS, 0, destination, destination);
  emit(emitter, mnemonic, size, destination, source);
}

static void emit_conversion(Emitter *emitter, const Instruction *instruction, Register destination,
                            Operand source, IrType source_type) {
  IrType type = (IrType)instruction->type;
  switch (instruction->opcode) {
  case OP_EXTEND: emit_load(emitter, type, (Access)instruction->access, destination, source); break;
  case OP_INTEGER_TO_FLOAT:
    emit_to_float(emitter, type == IR_F32 ? X86_CVTSI2SS : X86_CVTSI2SD, width_of(source_type),
                  destination, source);
    break;
  case OP_FLOAT_TO_INTEGER:
    emit(emitter, source_type == IR_F32 ? X86_CVTTSS2SI : X86_CVTTSD2SI, width_of(type),
         destination, source);
    break;
  case OP_RESIZE_FLOAT:
    emit_to_float(emitter, type == IR_F32 ? X86_CVTSD2SS : X86_CVTSS2SD, 0, destination, source);
    break;
  default: emit_move(emitter, type, destination, source); break;
  }
}

void emit_unary(Emitter *emitter, const Instruction *instruction, Register destination,
                Operand source, IrType source_type) {
  Opcode opcode = (Opcode)instruction->opcode;
  if (opcode >= OP_EXTEND) {
    emit_conversion(emitter, instruction, destination, source, source_type);
    return;
  }
  emit_move(emitter, source_type, destination, source);
  if (is_floating_type(source_type))
    emit_float_in_place(emitter, opcode, width_of(source_type), destination);
  else
    emit_integer_in_place(emitter, opcode, width_of(source_type), destination);
}
