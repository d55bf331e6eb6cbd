// Jumps to labels, and the steps that a switch is made of.
#include "arch/x86_64/encoder.h"
#include "arch/x86_64/sequences.h"

enum {
  OPCODE_SHORT_BRANCH = 0x70,
  OPCODE_SHORT_JUMP = 0xeb,
  OPCODE_LONG_JUMP = 0xe9,
  OPCODE_ESCAPE = 0x0f,
  OPCODE_LONG_BRANCH = 0x80,
  SHORT_JUMP_SIZE = 2,
  TABLE_ENTRY_SCALE = 2,
};

// Encoding. The processor counts a distance from the end of the jump.

const JumpForms *jump_forms(JumpKind kind) {
  static const JumpForms forms[] = {
      {SHORT_JUMP_SIZE, 6, INT8_MIN + SHORT_JUMP_SIZE, INT8_MAX + SHORT_JUMP_SIZE},
      {SHORT_JUMP_SIZE, 5, INT8_MIN + SHORT_JUMP_SIZE, INT8_MAX + SHORT_JUMP_SIZE}};
  return &forms[kind == JUMP_ALWAYS];
}

void write_jump(uint8_t *jump, JumpKind kind, int size, int64_t distance) {
  if (size == SHORT_JUMP_SIZE) {
    jump[0] = (uint8_t)(kind == JUMP_ALWAYS ? OPCODE_SHORT_JUMP : OPCODE_SHORT_BRANCH + kind);
    jump[1] = (uint8_t)(distance - size);
    return;
  }
  if (kind != JUMP_ALWAYS)
    *jump++ = OPCODE_ESCAPE;
  *jump++ = (uint8_t)(kind == JUMP_ALWAYS ? OPCODE_LONG_JUMP : OPCODE_LONG_BRANCH + kind);
  store_integer(jump, (uint64_t)(distance - size), 4);
}

void emit_jump_if(Emitter *emitter, ConditionCode code, CodeLabel target) {
  if (code == CC_FLOAT_EQUAL) {
    CodeLabel unordered = new_label(emitter);
    emit_jump_of_kind(emitter, CC_PARITY, unordered);
    emit_jump_of_kind(emitter, CC_EQUAL, target);
    place_label(emitter, unordered);
  } else if (code == CC_FLOAT_NOT_EQUAL) {
    emit_jump_of_kind(emitter, CC_NOT_EQUAL, target);
    emit_jump_of_kind(emitter, CC_PARITY, target);
  } else {
    emit_jump_of_kind(emitter, (JumpKind)code, target);
  }
}

void emit_trap(Emitter *emitter) {
  emit0(emitter, X86_UD2);
}

// Switches.

static int64_t difference(int64_t left, int64_t right) {
  return (int64_t)((uint64_t)left - (uint64_t)right);
}

static void compare_with(Emitter *emitter, const Dispatch *dispatch, Register reg, int64_t number) {
  Operand right = immediate((int32_t)number);
  if (dispatch->type == IR_I64 && !fits_32_bits(number)) {
    emit_integer(emitter, dispatch->scratch[1], number);
    right = dispatch->scratch[1];
  }
  emit(emitter, X86_CMP, width_of(dispatch->type), reg, right);
}

// Leaves the value less `low` in the first scratch register.
static void subtract_low(Emitter *emitter, const Dispatch *dispatch, int64_t low) {
  Register index = dispatch->scratch[0];
  int size = width_of(dispatch->type);
  int64_t negated = difference(0, low);
  if (!low) {
    emit(emitter, X86_MOV, size, index, dispatch->value);
  } else if (size == 4 || fits_32_bits(negated)) {
    emit(emitter, X86_LEA, size, index, memory_at(dispatch->value, (int32_t)negated));
  } else {
    emit_integer(emitter, index, negated);
    emit(emitter, X86_ADD, size, index, dispatch->value);
  }
}

void emit_jump_if_value(Emitter *emitter, const Dispatch *dispatch, Condition condition,
                        int64_t number, CodeLabel target) {
  compare_with(emitter, dispatch, dispatch->value, number);
  emit_jump_if(emitter, integer_condition_code(condition), target);
}

void emit_jump_if_within(Emitter *emitter, const Dispatch *dispatch, int64_t low, int64_t high,
                         CodeLabel target) {
  subtract_low(emitter, dispatch, low);
  compare_with(emitter, dispatch, dispatch->scratch[0], difference(high, low));
  emit_jump_if(emitter, CC_BELOW_EQUAL, target);
}

void emit_jump_by_table(Emitter *emitter, const Dispatch *dispatch, int64_t low, int64_t high,
                        const Symbol *table) {
  Register index = dispatch->scratch[0];
  Register base = dispatch->scratch[1];
  bool is_own_index = !low && (dispatch->type == IR_I64 || dispatch->fills_register);
  Register entry = is_own_index ? dispatch->value : index;
  if (!is_own_index)
    subtract_low(emitter, dispatch, low);
  if (!dispatch->is_exhaustive) {
    compare_with(emitter, dispatch, entry, difference(high, low));
    emit_jump_if(emitter, CC_ABOVE, dispatch->targets[0]);
  }
  emit(emitter, X86_LEA, WORD_SIZE, base, memory_at_symbol(table, 0));
  emit(emitter, X86_MOVSL, WORD_SIZE, index, memory_indexed(base, entry, TABLE_ENTRY_SCALE, 0));
  emit(emitter, X86_ADD, WORD_SIZE, index, base);
  emit1(emitter, X86_JMP, WORD_SIZE, index);
}
