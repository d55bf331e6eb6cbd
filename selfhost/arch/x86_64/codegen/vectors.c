// Each operation on vectors becomes one or more OP_PACKED in front of it, the last of which
// replaces it. The constants that these need are made ahead of the innermost loop.
#include "arch/x86_64/codegen/vectors.h"

#include "analysis/values.h"
#include "arch/x86_64/codegen/selection.h"
#include "codegen/rewrite.h"

enum { NO_MNEMONIC = X86_ADD, LANE_KINDS = LANE_F64 + 1 };

// By Lane. A product of 32-bit lanes takes several instructions.
static const uint16_t mnemonics[OP_SHIFT_RIGHT_UNSIGNED + 1][LANE_KINDS] = {
    [OP_ADD] = {X86_PADDB, X86_PADDW, X86_PADDD, X86_PADDQ, X86_ADDPS, X86_ADDPD},
    [OP_SUBTRACT] = {X86_PSUBB, X86_PSUBW, X86_PSUBD, X86_PSUBQ, X86_SUBPS, X86_SUBPD},
    [OP_MULTIPLY] = {NO_MNEMONIC, X86_PMULLW, X86_PMULUDQ, NO_MNEMONIC, X86_MULPS, X86_MULPD},
    [OP_DIVIDE] = {[LANE_F32] = X86_DIVPS, X86_DIVPD},
    [OP_AND] = {X86_ANDPS, X86_ANDPS, X86_ANDPS, X86_ANDPS},
    [OP_OR] = {X86_ORPS, X86_ORPS, X86_ORPS, X86_ORPS},
    [OP_XOR] = {X86_XORPS, X86_XORPS, X86_XORPS, X86_XORPS},
    [OP_SHIFT_LEFT] = {NO_MNEMONIC, X86_PSLLW, X86_PSLLD, X86_PSLLQ},
    [OP_SHIFT_RIGHT] = {[LANE_I32] = X86_PSRAD},
    [OP_SHIFT_RIGHT_UNSIGNED] = {[LANE_I32] = X86_PSRLD, X86_PSRLQ},
};

static bool has_operation(Opcode opcode, IrType type) {
  Lane lane = lane_of(type);
  if (vector_size_of(type) != VECTOR_SIZE)
    return false;
  switch (opcode) {
  case OP_ADD ... OP_SHIFT_RIGHT_UNSIGNED: return mnemonics[opcode][lane] != NO_MNEMONIC;
  case OP_NEGATE:
  case OP_NOT:
  case OP_ABSOLUTE:
  case OP_SPLAT:
  case OP_REINTERPRET:
  case OP_SELECT:
  case OP_REDUCE_ADD ... OP_REDUCE_XOR: return true;
  case OP_COMPARE:
  case OP_EXTEND_LOW:
  case OP_EXTEND_HIGH:
  case OP_REDUCE_EXTREME: return lane == LANE_I32;
  case OP_SUM_LANES: return lane == LANE_I8;
  default: return false;
  }
}

const VectorUnit x86_64_vector_unit = {.size = VECTOR_SIZE, .has_operation = has_operation};

// The processor compares only by the first of each pair of opposite conditions.
typedef struct {
  Value bits;
  bool is_inverted;
} PackedMask;

typedef struct {
  Function *function;
  Value place;        // What is being lowered.
  Value outer_place;  // The same, or a place ahead of its loop.
  PackedMask *masks;  // By value, for comparisons.
  Value signed_lanes; // The latest vector in this block whose signs were found, and those.
  Value signs;
} VectorLowering;

static Value insert(VectorLowering *lowering, Opcode opcode, IrType type, Value left, Value right) {
  Function *function = lowering->function;
  Value value = new_operation(function, opcode, type, left, right);
  definition_of(function, value)->position = definition_of(function, lowering->place)->position;
  insert_before(function, lowering->place, value);
  return value;
}

static Value packed(VectorLowering *lowering, Mnemonic mnemonic, Value left, Value right) {
  Value value = insert(lowering, OP_PACKED, IR_VECTOR, left, right);
  definition_of(lowering->function, value)->immediate = mnemonic;
  return value;
}

// A vector with these 64 bits twice.
static Value pattern(VectorLowering *lowering, uint64_t bits) {
  VectorLowering outer = {.function = lowering->function, .place = lowering->outer_place};
  Value half = add_constant(lowering->function, IR_F64, (int64_t)bits);
  return packed(&outer, X86_PUNPCKLQDQ, half, half);
}

static uint64_t in_each_lane(IrType type, uint64_t bits) {
  uint64_t mask = UINT64_MAX >> (64 - 8 * lane_size_of(type));
  return (bits & mask) * (UINT64_MAX / mask);
}

static uint64_t sign_bits(IrType type) {
  return in_each_lane(type, (uint64_t)1 << (8 * lane_size_of(type) - 1));
}

// The count of a shift is the low 64 bits of a vector, which is where a `double` lies.
static Value shifted(VectorLowering *lowering, Mnemonic mnemonic, Value vector, int64_t count) {
  return packed(lowering, mnemonic, vector, add_constant(lowering->function, IR_F64, count));
}

static Value lower_shift(VectorLowering *lowering, const Instruction *shift) {
  Function *function = lowering->function;
  Mnemonic mnemonic = mnemonics[shift->opcode][lane_of(shift->type)];
  int mask = 8 * lane_size_of(shift->type) - 1;
  Value count = shift->operands[1];
  if (is_constant(function, count))
    return shifted(lowering, mnemonic, shift->operands[0], immediate_of(function, count) & mask);
  count = insert(lowering, OP_EXTEND, IR_I64, count, NO_VALUE);
  definition_of(function, count)->access = ACCESS_U8;
  count = insert_with_constant(function, lowering->place, OP_AND, count, mask);
  return packed(lowering, mnemonic, shift->operands[0],
                insert(lowering, OP_REINTERPRET, IR_F64, count, NO_VALUE));
}

static Value lower_splat(VectorLowering *lowering, IrType type, Value scalar) {
  static const uint16_t doublings[] = {X86_PUNPCKLBW, X86_PUNPCKLWD, X86_PUNPCKLDQ, X86_PUNPCKLQDQ};
  const Function *function = lowering->function;
  if (is_constant(function, scalar))
    return pattern(lowering, in_each_lane(type, (uint64_t)immediate_of(function, scalar)));
  IrType from = type_of(function, scalar);
  if (!is_floating_type(from))
    scalar = insert(lowering, OP_REINTERPRET, from == IR_I32 ? IR_F32 : IR_F64, scalar, NO_VALUE);
  for (int i = __builtin_ctz(lane_size_of(type)); i < COUNT_OF(doublings); i++)
    scalar = packed(lowering, doublings[i], scalar, scalar);
  return scalar;
}

// The even and the odd lanes are multiplied apart, each into 64 bits.
static Value multiply_words(VectorLowering *lowering, Value left, Value right) {
  Value left_odd = shifted(lowering, X86_PSRLQ, left, 32);
  Value right_odd = shifted(lowering, X86_PSRLQ, right, 32);
  Value odd = packed(lowering, X86_PMULUDQ, left_odd, right_odd);
  Value even = packed(lowering, X86_PMULUDQ, left, right);
  odd = shifted(lowering, X86_PSLLQ, odd, 32);
  even = packed(lowering, X86_ANDPS, even, pattern(lowering, UINT32_MAX));
  return packed(lowering, X86_ORPS, even, odd);
}

// With their signs flipped, unsigned numbers compare as signed ones.
static PackedMask compare_words(VectorLowering *lowering, Condition condition, Value left,
                                Value right) {
  if (condition >= CONDITION_BELOW) {
    Value signs = pattern(lowering, 0x8000000080000000);
    left = packed(lowering, X86_XORPS, left, signs);
    right = packed(lowering, X86_XORPS, right, signs);
    condition -= CONDITION_BELOW - CONDITION_LESS;
  }
  Condition tested = condition & ~1;
  Mnemonic mnemonic = tested == CONDITION_EQUAL ? X86_PCMPEQD : X86_PCMPGTD;
  bool is_reversed = tested == CONDITION_LESS;
  Value bits = packed(lowering, mnemonic, is_reversed ? right : left, is_reversed ? left : right);
  return (PackedMask){bits, tested != condition};
}

static Value inverted(VectorLowering *lowering, Value vector) {
  return packed(lowering, X86_XORPS, vector, pattern(lowering, UINT64_MAX));
}

// A user that can take the mask as it is leaves the inversion unused.
static Value lower_compare(VectorLowering *lowering, const Instruction *compare) {
  PackedMask mask =
      compare_words(lowering, compare->condition, compare->operands[0], compare->operands[1]);
  lowering->masks[lowering->place] = mask;
  return mask.is_inverted ? inverted(lowering, mask.bits) : mask.bits;
}

static Value choose(VectorLowering *lowering, PackedMask mask, Value if_true, Value if_false) {
  Value where_set = mask.is_inverted ? if_false : if_true;
  Value where_clear = mask.is_inverted ? if_true : if_false;
  Value difference = packed(lowering, X86_XORPS, where_set, where_clear);
  return packed(lowering, X86_XORPS, where_clear,
                packed(lowering, X86_ANDPS, difference, mask.bits));
}

static Value lower_select(VectorLowering *lowering, const Value *operands) {
  PackedMask mask = lowering->masks[operands[0]];
  return choose(lowering, mask.bits ? mask : (PackedMask){operands[0], false}, operands[1],
                operands[2]);
}

static Value lower_negate(VectorLowering *lowering, IrType type, Value operand) {
  PackedMask mask = lowering->masks[operand];
  if (mask.bits)
    return packed(lowering, mask.is_inverted ? X86_PADDD : X86_ANDPS, mask.bits,
                  pattern(lowering, in_each_lane(type, 1)));
  if (has_floating_lanes(type))
    return packed(lowering, X86_XORPS, operand, pattern(lowering, sign_bits(type)));
  return packed(lowering, mnemonics[OP_SUBTRACT][lane_of(type)], pattern(lowering, 0), operand);
}

static Value lower_extension(VectorLowering *lowering, const Instruction *extension) {
  Value vector = extension->operands[0];
  if (extension->access == ACCESS_I32 && lowering->signed_lanes != vector) {
    lowering->signed_lanes = vector;
    lowering->signs = packed(lowering, X86_PCMPGTD, pattern(lowering, 0), vector);
  }
  return packed(lowering, extension->opcode == OP_EXTEND_LOW ? X86_PUNPCKLDQ : X86_PUNPCKHDQ,
                vector, extension->access == ACCESS_I32 ? lowering->signs : pattern(lowering, 0));
}

static Value combine_halves(VectorLowering *lowering, const Instruction *reduction, Value left,
                            Value right) {
  static const uint8_t operations[] = {OP_ADD, OP_AND, OP_OR, OP_XOR};
  if (reduction->opcode == OP_REDUCE_EXTREME)
    return choose(lowering, compare_words(lowering, reduction->condition, left, right), left,
                  right);
  Lane lane = reduction->type == IR_I32 ? LANE_I32 : LANE_I64;
  return packed(lowering, mnemonics[operations[reduction->opcode - OP_REDUCE_ADD]][lane], left,
                right);
}

static Value lower_reduction(VectorLowering *lowering, const Instruction *reduction) {
  Value vector = reduction->operands[0];
  vector =
      combine_halves(lowering, reduction, vector, packed(lowering, X86_PUNPCKHQDQ, vector, vector));
  if (reduction->type == IR_I32)
    vector = combine_halves(lowering, reduction, vector, shifted(lowering, X86_PSRLQ, vector, 32));
  return insert(lowering, OP_REINTERPRET, reduction->type, vector, NO_VALUE);
}

static Value lower_operation(VectorLowering *lowering, const Instruction *instruction) {
  IrType type = instruction->type;
  const Value *operands = instruction->operands;
  switch (instruction->opcode) {
  case OP_REINTERPRET: return operands[0];
  case OP_SPLAT: return lower_splat(lowering, type, operands[0]);
  case OP_NEGATE: return lower_negate(lowering, type, operands[0]);
  case OP_NOT: return inverted(lowering, operands[0]);
  case OP_ABSOLUTE:
    return packed(lowering, X86_ANDPS, operands[0], pattern(lowering, ~sign_bits(type)));
  case OP_COMPARE: return lower_compare(lowering, instruction);
  case OP_SELECT: return lower_select(lowering, operands);
  case OP_SHIFT_LEFT ... OP_SHIFT_RIGHT_UNSIGNED: return lower_shift(lowering, instruction);
  case OP_EXTEND_LOW:
  case OP_EXTEND_HIGH: return lower_extension(lowering, instruction);
  case OP_SUM_LANES: return packed(lowering, X86_PSADBW, operands[0], pattern(lowering, 0));
  case OP_REDUCE_ADD ... OP_REDUCE_EXTREME: return lower_reduction(lowering, instruction);
  default: break;
  }
  Mnemonic mnemonic = mnemonics[instruction->opcode][lane_of(type)];
  return mnemonic == X86_PMULUDQ ? multiply_words(lowering, operands[0], operands[1])
                                 : packed(lowering, mnemonic, operands[0], operands[1]);
}

// The vectorizer makes nothing else, but text may hold anything.
static bool can_lower(const Function *function, const Instruction *instruction) {
  if (!is_vector_operation(function, instruction))
    return !is_vector_type(instruction->type) || vector_size_of(instruction->type) == VECTOR_SIZE;
  if (instruction->opcode == OP_SUM_LANES &&
      (instruction->access != ACCESS_U8 || lane_of(instruction->type) != LANE_I64))
    return false;
  if (instruction->opcode == OP_REINTERPRET)
    return is_vector_type(instruction->type);
  bool has_scalar = instruction->opcode == OP_SPLAT;
  return has_operation(instruction->opcode, has_scalar
                                                ? instruction->type
                                                : type_of(function, instruction->operands[0]));
}

static void lower_block(Machine *machine, VectorLowering *lowering, BlockId block,
                        Value outer_place) {
  Function *function = machine->function;
  lowering->signed_lanes = NO_VALUE;
  FOR_EACH_INSTRUCTION (value, function, block) {
    Instruction instruction = *definition_of(function, value);
    if (!can_lower(function, &instruction))
      report_fatal(machine->emitter->context,
                   instruction.position ? instruction.position : function->position,
                   "this target has no '%s' for such a vector", opcode_name(instruction.opcode));
    if (!is_vector_operation(function, &instruction))
      continue;
    lowering->place = value;
    lowering->outer_place = outer_place ? outer_place : value;
    Value result = lower_operation(lowering, &instruction);
    definition_of(function, value)->opcode = OP_COPY;
    definition_of(function, value)->operand_count = 1;
    set_operand(function, value, 0, result);
  }
}

static void skip_copies(Function *function) {
  for (Value value = 0; value < function->instructions.count; value++) {
    Instruction *instruction = definition_of(function, value);
    if (is_vector_type(instruction->type))
      instruction->type = IR_VECTOR;
    FOR_EACH_OPERAND (operand, instruction)
      *operand = resolve(function, *operand);
  }
  for (Value value = 0; value < function->instructions.count; value++)
    if (opcode_of(function, value) == OP_COPY && block_of(function, value) != NO_BLOCK)
      remove_instruction(function, value);
}

void lower_vectors(Machine *machine) {
  Function *function = machine->function;
  Dominators dominators = find_dominators(function, machine->arena);
  LoopTree loops = find_loops(function, &dominators, machine->arena);
  VectorLowering lowering = {
      .function = function,
      .masks = NEW_ARRAY(machine->arena, PackedMask, function->instructions.count)};
  FOR_EACH_BLOCK (block, function) {
    const Loop *loop = loop_of(&loops, block);
    bool is_vector_loop = loop && loop->is_innermost;
    lower_block(machine, &lowering, block,
                is_vector_loop ? last_of(function, dominators.nodes[loop->header].parent)
                               : NO_VALUE);
  }
  skip_copies(function);
}
