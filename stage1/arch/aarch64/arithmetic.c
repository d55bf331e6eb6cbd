// The sequences that compute, and the steps of a switch. See sequences.h.
#include "arch/aarch64/sequences.h"

static void emit_remainder(Emitter *emitter, Opcode division, IrType type, Register result,
                           Register left, Register right) {
  emit_three(emitter, binary_word(division, type), X16, left, right);
  emit_three(emitter, typed(A64_MSUB, type) | field_a(left), result, X16, right);
}

void aarch64_binary(Emitter *emitter, Opcode opcode, IrType type, Register result, Register left,
                    Register right) {
  uint32_t word = binary_word(opcode, type);
  if (word) {
    emit_three(emitter, word, result, left, right);
  } else if (opcode == OP_REMAINDER || opcode == OP_REMAINDER_UNSIGNED) {
    emit_remainder(emitter, opcode == OP_REMAINDER ? OP_DIVIDE : OP_DIVIDE_UNSIGNED, type, result,
                   left, right);
  } else if (opcode == OP_ROTATE_LEFT) { // The processor rotates only to the right.
    emit_three(emitter, A64_SUB, X16, XZR, right);
    emit_three(emitter, typed(A64_RORV, type), result, left, X16);
  } else { // The upper half of a product of 32-bit integers.
    word = typed(opcode == OP_MULTIPLY_HIGH ? A64_SMADDL : A64_UMADDL, IR_I64);
    emit_three(emitter, word | field_a(XZR), result, left, right);
    emit_two(emitter, immediate_word(OP_SHIFT_RIGHT_UNSIGNED, IR_I64, 32), result, result);
  }
}

void aarch64_unary(Emitter *emitter, const Instruction *instruction, Register result,
                   Register source, IrType source_type) {
  uint32_t word = unary_word(instruction, source_type);
  if (word) {
    emit_two(emitter, word, result, source);
  } else if (instruction->opcode == OP_TRAILING_ZEROS) {
    emit_two(emitter, typed(A64_RBIT, source_type), result, source);
    emit_two(emitter, typed(A64_CLZ, source_type), result, result);
  } else {
    word = instruction->opcode == OP_NEGATE ? A64_SUB : A64_ORR | A64_INVERTS;
    emit_three(emitter, typed(word, source_type), result, XZR, source);
  }
}

void refuse_operation(const Emitter *emitter, const Instruction *instruction) {
  report_fatal(emitter->context, instruction->position, "this '%s' cannot be compiled for AArch64",
               opcode_name((Opcode)instruction->opcode));
}

uint32_t register_comparison_word(IrType type) {
  return typed(is_floating_type(type) ? A64_FCMP : A64_SUB | A64_SETS_FLAGS | field_d(XZR), type);
}

// Switches.

static void compare_with(Emitter *emitter, IrType type, Register reg, int64_t number) {
  uint32_t word = comparison_word(type, number);
  if (!word)
    aarch64_load_constant(emitter, type, X17, number);
  emit_word(emitter, (word ? word : register_comparison_word(type) | field_m(X17)) | field_n(reg));
}

// Returns the register that holds the value less `low`.
static Register offset_from(Emitter *emitter, const Dispatch *dispatch, int64_t low) {
  if (!low)
    return dispatch->value;
  add_number_to(emitter, dispatch->type, X16, dispatch->value, (int64_t)(0 - (uint64_t)low));
  return X16;
}

void aarch64_jump_if_value(Emitter *emitter, const Dispatch *dispatch, Condition condition,
                           int64_t number, CodeLabel target) {
  compare_with(emitter, dispatch->type, dispatch->value, number);
  emit_jump_of_kind(emitter, jump_on(condition_for(condition, dispatch->type)), target);
}

void aarch64_jump_if_within(Emitter *emitter, const Dispatch *dispatch, int64_t low, int64_t high,
                            CodeLabel target) {
  compare_with(emitter, dispatch->type, offset_from(emitter, dispatch, low),
               (int64_t)((uint64_t)high - (uint64_t)low));
  emit_jump_of_kind(emitter, jump_on(A64_LS), target);
}

void aarch64_jump_by_table(Emitter *emitter, const Dispatch *dispatch, int64_t low, int64_t high,
                           const Symbol *table) {
  Register index = offset_from(emitter, dispatch, low);
  if (!dispatch->is_exhaustive) {
    compare_with(emitter, dispatch->type, index, high - low);
    emit_jump_of_kind(emitter, jump_on(A64_HI), dispatch->targets[0]);
  }
  aarch64_load_symbol_address(emitter, X17, table, 0);
  aarch64_load(emitter, IR_I64, ACCESS_I32, X16,
               memory_indexed(X17, index, 2, 0) | INDEX_IS_UNSIGNED_32);
  emit_three(emitter, typed(A64_ADD, IR_I64), X16, X17, X16);
  emit_word(emitter, A64_BR | field_n(X16));
}
