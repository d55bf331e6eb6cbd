// The IR's operations in all lanes of a vector, by the instructions of SSE2. A lane that is
// narrower than its value's type holds only the low bits, so it takes only operations that look at
// no others.
#include "codegen/vectorizer.h"

enum { NO_MNEMONIC = X86_ADD };

// By the logarithm of the lane's size.
static const uint8_t integer_mnemonics[][4] = {
    [OP_ADD] = {X86_PADDB, X86_PADDW, X86_PADDD, X86_PADDQ},
    [OP_SUBTRACT] = {X86_PSUBB, X86_PSUBW, X86_PSUBD, X86_PSUBQ},
    [OP_MULTIPLY] = {NO_MNEMONIC, X86_PMULLW, X86_PMULUDQ, NO_MNEMONIC},
    [OP_AND] = {X86_ANDPS, X86_ANDPS, X86_ANDPS, X86_ANDPS},
    [OP_OR] = {X86_ORPS, X86_ORPS, X86_ORPS, X86_ORPS},
    [OP_XOR] = {X86_XORPS, X86_XORPS, X86_XORPS, X86_XORPS},
    [OP_SHIFT_LEFT] = {NO_MNEMONIC, X86_PSLLW, X86_PSLLD, X86_PSLLQ},
    [OP_SHIFT_RIGHT] = {NO_MNEMONIC, NO_MNEMONIC, X86_PSRAD, NO_MNEMONIC},
    [OP_SHIFT_RIGHT_UNSIGNED] = {NO_MNEMONIC, NO_MNEMONIC, X86_PSRLD, X86_PSRLQ},
};

static const uint8_t floating_mnemonics[][2] = {
    [OP_ADD] = {X86_ADDPS, X86_ADDPD},
    [OP_SUBTRACT] = {X86_SUBPS, X86_SUBPD},
    [OP_MULTIPLY] = {X86_MULPS, X86_MULPD},
    [OP_DIVIDE] = {X86_DIVPS, X86_DIVPD},
};

static Mnemonic packed_mnemonic(Opcode opcode, IrType type, int lane_size) {
  if (is_floating_type(type))
    return floating_mnemonics[opcode][type == IR_F64];
  return integer_mnemonics[opcode][__builtin_ctz(lane_size)];
}

bool has_packed_form(const Function *function, const Instruction *instruction, int lane_size) {
  Opcode opcode = instruction->opcode;
  bool fills_lane = width_of(instruction->type) == lane_size;
  if (is_floating_type(instruction->type))
    return fills_lane && (opcode <= OP_DIVIDE || opcode == OP_NEGATE || opcode == OP_ABSOLUTE) &&
           opcode >= OP_ADD;
  if (width_of(instruction->type) < lane_size)
    return false;
  switch (opcode) {
  case OP_NEGATE:
  case OP_NOT:
  case OP_TRUNCATE: return true;
  case OP_EXTEND: return access_size(instruction->access) >= lane_size;
  case OP_SELECT:
    return fills_lane && lane_size == 4 && type_of(function, instruction->operands[0]) == IR_I32;
  case OP_COMPARE: return lane_size == 4 && type_of(function, instruction->operands[0]) == IR_I32;
  case OP_SHIFT_LEFT ... OP_SHIFT_RIGHT_UNSIGNED:
    if (opcode_of(function, instruction->operands[1]) != OP_CONSTANT ||
        (opcode != OP_SHIFT_LEFT && !fills_lane))
      return false;
    [[fallthrough]];
  case OP_ADD ... OP_XOR:
    return packed_mnemonic(opcode, instruction->type, lane_size) != (Mnemonic)NO_MNEMONIC;
  default: return false;
  }
}

Value add_operation(Vectorizer *vectorizer, Opcode opcode, IrType type, Value left, Value right) {
  Function *function = vectorizer->function;
  return append_or_fold(function, vectorizer->block,
                        new_operation(function, opcode, type, left, right));
}

static Value add_packed(Vectorizer *vectorizer, Mnemonic mnemonic, Value left, Value right) {
  Value value = add_operation(vectorizer, OP_PACKED, IR_VECTOR, left, right);
  definition_of(vectorizer->function, value)->immediate = mnemonic;
  return value;
}

// The count of a shift is the low 64 bits of a vector, which is where a `double` lies.
static Value add_shift(Vectorizer *vectorizer, Mnemonic mnemonic, Value packed, int count) {
  return add_packed(vectorizer, mnemonic, packed,
                    add_constant(vectorizer->function, IR_F64, count));
}

Value add_broadcast(Vectorizer *vectorizer, Value scalar) {
  static const uint8_t doublings[] = {X86_PUNPCKLBW, X86_PUNPCKLWD, X86_PUNPCKLDQ, X86_PUNPCKLQDQ};
  IrType type = type_of(vectorizer->function, scalar);
  if (!is_floating_type(type))
    scalar = add_operation(vectorizer, OP_REINTERPRET, type == IR_I32 ? IR_F32 : IR_F64, scalar,
                           NO_VALUE);
  for (int i = __builtin_ctz(vectorizer->lane_size); i < COUNT_OF(doublings); i++)
    scalar = add_packed(vectorizer, doublings[i], scalar, scalar);
  return scalar;
}

// A vector with these 64 bits twice, made ahead of the loop.
static Value add_pattern(Vectorizer *vectorizer, uint64_t bits) {
  BlockId block = vectorizer->block;
  Value half = add_constant(vectorizer->function, IR_F64, (int64_t)bits);
  vectorizer->block = vectorizer->preheader;
  Value pattern = add_packed(vectorizer, X86_PUNPCKLQDQ, half, half);
  vectorizer->block = block;
  return pattern;
}

// The even and the odd lanes are multiplied apart, each into 64 bits.
static Value add_product_of_words(Vectorizer *vectorizer, Value left, Value right) {
  Value left_odd = add_shift(vectorizer, X86_PSRLQ, left, 32);
  Value right_odd = add_shift(vectorizer, X86_PSRLQ, right, 32);
  Value odd = add_packed(vectorizer, X86_PMULUDQ, left_odd, right_odd);
  Value even = add_packed(vectorizer, X86_PMULUDQ, left, right);
  odd = add_shift(vectorizer, X86_PSLLQ, odd, 32);
  even = add_packed(vectorizer, X86_ANDPS, even, add_pattern(vectorizer, UINT32_MAX));
  return add_packed(vectorizer, X86_ORPS, even, odd);
}

// The processor compares signed numbers, and only by the first of each pair of opposite conditions.
static Value add_comparison(Vectorizer *vectorizer, Condition condition, Value left, Value right) {
  if (condition >= CONDITION_BELOW) {
    Value signs = add_pattern(vectorizer, 0x8000000080000000);
    left = add_packed(vectorizer, X86_XORPS, left, signs);
    right = add_packed(vectorizer, X86_XORPS, right, signs);
    condition -= CONDITION_BELOW - CONDITION_LESS;
  }
  Condition tested = condition & ~1;
  Mnemonic mnemonic = tested == CONDITION_EQUAL ? X86_PCMPEQD : X86_PCMPGTD;
  bool is_reversed = tested == CONDITION_LESS;
  vectorizer->mask =
      add_packed(vectorizer, mnemonic, is_reversed ? right : left, is_reversed ? left : right);
  vectorizer->is_mask_inverted = tested != condition;
  Value ones = add_pattern(vectorizer, 0x100000001);
  return vectorizer->comparison = add_packed(
             vectorizer, tested == condition ? X86_ANDPS : X86_PADDD, vectorizer->mask, ones);
}

static Value add_choice(Vectorizer *vectorizer, const Value *operands) {
  if (operands[0] != vectorizer->comparison)
    add_comparison(vectorizer, CONDITION_NOT_EQUAL, operands[0], add_pattern(vectorizer, 0));
  Value where_set = operands[1 + vectorizer->is_mask_inverted];
  Value where_clear = operands[2 - vectorizer->is_mask_inverted];
  Value difference = add_packed(vectorizer, X86_XORPS, where_set, where_clear);
  difference = add_packed(vectorizer, X86_ANDPS, difference, vectorizer->mask);
  return add_packed(vectorizer, X86_XORPS, where_clear, difference);
}

static Value add_unary(Vectorizer *vectorizer, const Instruction *instruction, Value operand) {
  uint64_t signs = instruction->type == IR_F32 ? 0x8000000080000000 : 0x8000000000000000;
  if (instruction->opcode == OP_ABSOLUTE)
    return add_packed(vectorizer, X86_ANDPS, operand, add_pattern(vectorizer, ~signs));
  if (instruction->opcode == OP_NOT)
    return add_packed(vectorizer, X86_XORPS, operand, add_pattern(vectorizer, UINT64_MAX));
  if (is_floating_type(instruction->type))
    return add_packed(vectorizer, X86_XORPS, operand, add_pattern(vectorizer, signs));
  return add_packed(vectorizer, packed_mnemonic(OP_SUBTRACT, IR_I64, vectorizer->lane_size),
                    add_pattern(vectorizer, 0), operand);
}

Value add_packed_form(Vectorizer *vectorizer, const Instruction *instruction,
                      const Value *operands) {
  switch (instruction->opcode) {
  case OP_EXTEND:
  case OP_TRUNCATE: return operands[0];
  case OP_NEGATE:
  case OP_NOT:
  case OP_ABSOLUTE: return add_unary(vectorizer, instruction, operands[0]);
  case OP_COMPARE:
    return add_comparison(vectorizer, instruction->condition, operands[0], operands[1]);
  case OP_SELECT: return add_choice(vectorizer, operands);
  default: break;
  }
  Mnemonic mnemonic =
      packed_mnemonic(instruction->opcode, instruction->type, vectorizer->lane_size);
  if (instruction->opcode >= OP_SHIFT_LEFT) {
    int64_t count = definition_of(vectorizer->function, operands[1])->immediate;
    return add_shift(vectorizer, mnemonic, operands[0],
                     (int)(count & (width_of(instruction->type) * 8 - 1)));
  }
  return mnemonic == X86_PMULUDQ ? add_product_of_words(vectorizer, operands[0], operands[1])
                                 : add_packed(vectorizer, mnemonic, operands[0], operands[1]);
}

Value add_to_wide_sums(Vectorizer *vectorizer, Value sums, Value packed, Access access) {
  Value upper = add_pattern(vectorizer, 0);
  if (access == ACCESS_U8)
    return add_packed(vectorizer, X86_PADDQ, sums,
                      add_packed(vectorizer, X86_PSADBW, packed, upper));
  if (access == ACCESS_I32)
    upper = add_packed(vectorizer, X86_PCMPGTD, upper, packed);
  Value low = add_packed(vectorizer, X86_PUNPCKLDQ, packed, upper);
  Value high = add_packed(vectorizer, X86_PUNPCKHDQ, packed, upper);
  return add_packed(vectorizer, X86_PADDQ, sums, add_packed(vectorizer, X86_PADDQ, low, high));
}

static Value add_fold(Vectorizer *vectorizer, const Instruction *fold, int lane_size, Value left,
                      Value right) {
  if (fold->opcode != OP_SELECT)
    return add_packed(vectorizer, packed_mnemonic(fold->opcode, fold->type, lane_size), left,
                      right);
  const Instruction *test = definition_of(vectorizer->function, fold->operands[0]);
  Condition condition =
      test->operands[0] == fold->operands[1] ? test->condition : swap_condition(test->condition);
  return add_choice(vectorizer,
                    (Value[]){add_comparison(vectorizer, condition, left, right), left, right});
}

Value add_folding(Vectorizer *vectorizer, const Instruction *instruction, Value packed) {
  int lane_size =
      width_of(instruction->type) == vectorizer->lane_size ? vectorizer->lane_size : WORD_SIZE;
  packed = add_fold(vectorizer, instruction, lane_size, packed,
                    add_packed(vectorizer, X86_PUNPCKHQDQ, packed, packed));
  if (lane_size < WORD_SIZE)
    packed = add_fold(vectorizer, instruction, lane_size, packed,
                      add_shift(vectorizer, X86_PSRLQ, packed, 32));
  return add_operation(vectorizer, OP_REINTERPRET, instruction->type, packed, NO_VALUE);
}
