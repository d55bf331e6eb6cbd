// Selects arithmetic. Most instructions can shift or extend their right operand on the way in, a
// sum can take a product, and one bit-field move does the work of a shift and a mask.
#include "arch/aarch64/codegen/selection.h"

enum { LONGEST_SHIFT_AFTER_EXTENSION = 4 };

// Instructions and their operands.

MachineInstruction *start_word(Selector *selector, uint32_t word) {
  MachineInstruction *instruction = start_with_extras(selector, M_WORD, 0);
  instruction->address.word = word;
  return instruction;
}

MachineInstruction *start_result_word(Selector *selector, uint32_t word) {
  MachineInstruction *instruction = start_word(selector, word);
  instruction->operands[RESULT] = result_in_register(selector->origin);
  return instruction;
}

bool is_integer_constant(const Selector *selector, Value value, int64_t *number) {
  const Instruction *constant = definition_of(selector->function, value);
  *number = constant->immediate;
  return constant->opcode == OP_CONSTANT && !is_floating_type(constant->type);
}

void set_source(Selector *selector, MachineInstruction *instruction, int side, Value value) {
  int64_t number;
  if (is_integer_constant(selector, value, &number) && !number)
    instruction->address.word |= side == LEFT ? field_n(XZR) : field_m(XZR);
  else
    instruction->operands[side] = in_register(selector, value);
}

// Selects the origin as a word that has only Rd and Rn. Returns false if the word is zero.
static bool select_word(Selector *selector, uint32_t word, Value source) {
  if (!word)
    return false;
  MachineInstruction *instruction = start_result_word(selector, word);
  instruction->operands[LEFT] = in_register(selector, source);
  add_selected(selector, instruction);
  return true;
}

static Value input(const Selector *selector, Value value, int index) {
  return operand_of(selector->function, value, index);
}

static int bits_in(const Selector *selector, Value value) {
  return width_of(type_of(selector->function, value)) * 8;
}

// Whether the value is such a shift by a constant, for its user to absorb. If so, gives the count.
static bool can_absorb_shift(const Selector *selector, Value value, Opcode opcode, int *count) {
  int64_t number;
  if (!can_absorb(selector, value, opcode) ||
      !is_integer_constant(selector, input(selector, value, 1), &number))
    return false;
  *count = (int)(number & (bits_in(selector, value) - 1));
  return true;
}

bool can_absorb_extension(const Selector *selector, Value value) {
  return can_absorb(selector, value, OP_EXTEND) && !selector->facts[value].holder &&
         !can_fold_load(selector, input(selector, value, 0));
}

// Returns the fields for as much of the value as a right operand can absorb, and leaves the rest.
static uint32_t absorb_shift(const Selector *selector, Value *value, bool extends) {
  static const Opcode shifts[] = {
      [A64_LSL] = OP_SHIFT_LEFT, [A64_LSR] = OP_SHIFT_RIGHT_UNSIGNED, [A64_ASR] = OP_SHIFT_RIGHT};
  A64Shift shift = A64_LSL;
  int count = 0;
  for (A64Shift kind = A64_LSL; kind <= A64_ASR; kind++)
    if (can_absorb_shift(selector, *value, shifts[kind], &count)) {
      shift = kind;
      *value = input(selector, *value, 0);
      break;
    }
  if (!extends || shift != A64_LSL || count > LONGEST_SHIFT_AFTER_EXTENSION ||
      !can_absorb_extension(selector, *value))
    return field_shift(shift, count);
  Access access = definition_of(selector->function, *value)->access;
  *value = input(selector, *value, 0);
  return field_extension(extension_for(access), count);
}

bool is_shifted_operand(const Selector *selector, Value value, bool extends) {
  return absorb_shift(selector, &value, extends) != 0;
}

// With an extension, register 31 on the left would be the stack pointer.
void add_with_operands(Selector *selector, MachineInstruction *instruction, Value left, Value right,
                       bool extends) {
  uint32_t fields = absorb_shift(selector, &right, extends);
  instruction->address.word |= fields;
  if (fields & A64_EXTENDS)
    instruction->operands[LEFT] = in_register(selector, left);
  else
    set_source(selector, instruction, LEFT, left);
  set_source(selector, instruction, RIGHT, right);
  add_selected(selector, instruction);
}

// Products.

// The exponent if the value is a constant that is one more than a power of two, or else zero.
static int shift_for_factor(const Selector *selector, Value value) {
  int64_t factor;
  if (!is_integer_constant(selector, value, &factor) || factor < 3 || (factor - 1) & (factor - 2))
    return 0;
  return __builtin_ctzll(factor - 1);
}

// Whether a 64-bit factor has only 32 bits, extended by the access. If so, leaves those.
static bool narrow_factor(const Selector *selector, Value *factor, Access access) {
  int64_t number;
  if (is_integer_constant(selector, *factor, &number))
    return extend_bits(number, access) == number;
  if (!can_absorb_extension(selector, *factor) ||
      definition_of(selector->function, *factor)->access != access)
    return false;
  *factor = input(selector, *factor, 0);
  return true;
}

// `word` is MADD or MSUB, and `addend` may be NO_VALUE.
static void select_product(Selector *selector, uint32_t word, Value product, Value addend) {
  IrType type = type_of(selector->function, product);
  Value factors[] = {input(selector, product, 0), input(selector, product, 1)};
  for (Access access = ACCESS_I32; type == IR_I64 && access <= ACCESS_U32; access++) {
    Value narrow[] = {factors[0], factors[1]};
    if (narrow_factor(selector, &narrow[0], access) &&
        narrow_factor(selector, &narrow[1], access)) {
      word |= access == ACCESS_I32 ? A64_SMADDL : A64_UMADDL;
      factors[0] = narrow[0];
      factors[1] = narrow[1];
      break;
    }
  }
  MachineInstruction *multiply =
      start_result_word(selector, typed(word, type) | (addend ? 0 : field_a(XZR)));
  multiply->operands[LEFT] = in_register(selector, factors[0]);
  multiply->operands[RIGHT] = in_register(selector, factors[1]);
  if (addend)
    multiply->operands[BASE] = in_register(selector, addend);
  add_selected(selector, multiply);
}

static void select_multiplication(Selector *selector, const Instruction *origin) {
  int shift = shift_for_factor(selector, origin->operands[1]);
  if (!shift) {
    select_product(selector, A64_MADD, selector->origin, NO_VALUE);
    return;
  }
  MachineInstruction *sum =
      start_result_word(selector, typed(A64_ADD, origin->type) | field_shift(A64_LSL, shift));
  sum->operands[LEFT] = sum->operands[RIGHT] = in_register(selector, origin->operands[0]);
  add_selected(selector, sum);
}

static bool can_absorb_product(const Selector *selector, Value value) {
  return can_absorb(selector, value, OP_MULTIPLY) &&
         !shift_for_factor(selector, input(selector, value, 1));
}

// Sums and logic.

static bool suits_the_right(const Selector *selector, Value value, bool is_sum) {
  return is_shifted_operand(selector, value, is_sum) ||
         (is_sum ? can_absorb_product(selector, value) : can_absorb(selector, value, OP_NOT));
}

static void select_sum_or_logic(Selector *selector, const Instruction *origin) {
  bool is_sum = origin->opcode == OP_ADD || origin->opcode == OP_SUBTRACT;
  bool is_reversed = origin->opcode != OP_SUBTRACT &&
                     !suits_the_right(selector, origin->operands[1], is_sum) &&
                     suits_the_right(selector, origin->operands[0], is_sum);
  Value left = origin->operands[is_reversed];
  Value right = origin->operands[!is_reversed];
  uint32_t word = binary_word(origin->opcode, origin->type);
  if (is_sum && can_absorb_product(selector, right)) {
    select_product(selector, origin->opcode == OP_ADD ? A64_MADD : A64_MSUB, right, left);
    return;
  }
  if (!is_sum && can_absorb(selector, right, OP_NOT)) {
    word |= A64_INVERTS;
    right = input(selector, right, 0);
  }
  add_with_operands(selector, start_result_word(selector, word), left, right, is_sum);
}

// Bit fields.

// The number of bits in a mask of the lowest ones, or zero if it is no such mask.
static int low_mask_width(const Selector *selector, Value mask) {
  int64_t number;
  return is_integer_constant(selector, mask, &number) && number > 0 &&
                 !(number & ((uint64_t)number + 1))
             ? __builtin_popcountll(number)
             : 0;
}

// (value >> low) & mask
static bool select_extraction(Selector *selector, const Instruction *origin) {
  Value shifted = origin->operands[0];
  int width = low_mask_width(selector, origin->operands[1]);
  int size = bits_in(selector, shifted);
  int low;
  if (can_absorb_shift(selector, shifted, OP_SHIFT_RIGHT_UNSIGNED, &low))
    width = MINIMUM(width, size - low);
  else if (!can_absorb_shift(selector, shifted, OP_SHIFT_RIGHT, &low) || low + width > size)
    return false;
  return width && select_word(selector, extraction_word(A64_UBFM, origin->type, low, width),
                              input(selector, shifted, 0));
}

// The same, where an extension stands for the mask. The field must lie within the shifted value.
static bool select_extended_field(Selector *selector, const Instruction *origin) {
  Value shifted = origin->operands[0];
  int width = access_size(origin->access) * 8;
  int low;
  if ((!can_absorb_shift(selector, shifted, OP_SHIFT_RIGHT_UNSIGNED, &low) &&
       !can_absorb_shift(selector, shifted, OP_SHIFT_RIGHT, &low)) ||
      low + width > bits_in(selector, shifted))
    return false;
  bool is_unsigned = is_unsigned_access(origin->access);
  IrType type = MAXIMUM(origin->type, type_of(selector->function, shifted));
  if (!is_unsigned && type != origin->type) // The upper half of the register must be left zero.
    return false;
  return select_word(selector, extraction_word(is_unsigned ? A64_UBFM : A64_SBFM, type, low, width),
                     input(selector, shifted, 0));
}

// (value & mask) << low, or the same of an extension.
static bool select_insertion(Selector *selector, const Instruction *origin, int low) {
  Value field = origin->operands[0];
  uint32_t move = A64_UBFM;
  int width =
      can_absorb(selector, field, OP_AND) ? low_mask_width(selector, input(selector, field, 1)) : 0;
  if (can_absorb_extension(selector, field)) {
    Access access = definition_of(selector->function, field)->access;
    width = access_size(access) * 8;
    move = is_unsigned_access(access) ? A64_UBFM : A64_SBFM;
  }
  return width && select_word(selector, insertion_word(move, origin->type, low, width),
                              input(selector, field, 0));
}

// (value << up) >> down
static bool select_shifted_back(Selector *selector, const Instruction *origin, int down) {
  int up;
  if (!can_absorb_shift(selector, origin->operands[0], OP_SHIFT_LEFT, &up) || up > down)
    return false;
  uint32_t move = origin->opcode == OP_SHIFT_RIGHT ? A64_SBFM : A64_UBFM;
  int width = bits_in(selector, origin->operands[0]) - down;
  return select_word(selector, extraction_word(move, origin->type, down - up, width),
                     input(selector, origin->operands[0], 0));
}

static bool select_rotation(Selector *selector, const Instruction *origin, int count) {
  MachineInstruction *rotate = start_result_word(selector, rotation_word(origin->type, count));
  rotate->operands[LEFT] = rotate->operands[RIGHT] = in_register(selector, origin->operands[0]);
  add_selected(selector, rotate);
  return true;
}

static bool select_bit_field(Selector *selector, const Instruction *origin, int64_t number) {
  int count = (int)(number & (width_of(origin->type) * 8 - 1));
  switch (origin->opcode) {
  case OP_AND: return select_extraction(selector, origin);
  case OP_SHIFT_LEFT: return select_insertion(selector, origin, count);
  case OP_SHIFT_RIGHT:
  case OP_SHIFT_RIGHT_UNSIGNED: return select_shifted_back(selector, origin, count);
  case OP_ROTATE_LEFT: return select_rotation(selector, origin, count);
  default: return false;
  }
}

// The rest.

static void select_sequence(Selector *selector, const Instruction *origin) {
  MachineInstruction *sequence = start_instruction(selector, M_SEQUENCE, origin->type);
  sequence->operands[RESULT] = result_in_register(selector->origin);
  sequence->operands[LEFT] = in_register(selector, origin->operands[0]);
  if (origin->operand_count > 1) {
    bool is_shift = origin->opcode >= OP_SHIFT_LEFT;
    Value right = origin->operands[1];
    sequence->operands[RIGHT] = in_register(
        selector, is_shift ? bare_count(selector, right, width_of(origin->type) * 8 - 1) : right);
  }
  add_selected(selector, sequence);
}

static bool select_with_constant(Selector *selector, const Instruction *origin) {
  int64_t number;
  return origin->operand_count == 2 &&
         is_integer_constant(selector, origin->operands[1], &number) &&
         (select_bit_field(selector, origin, number) ||
          select_word(selector, immediate_word(origin->opcode, origin->type, number),
                      origin->operands[0]));
}

void select_arithmetic(Selector *selector, const Instruction *origin) {
  if (origin->opcode == OP_EXTEND ? select_extended_field(selector, origin)
                                  : select_with_constant(selector, origin))
    return;
  switch (is_floating_type(origin->type) ? OP_NOTHING : origin->opcode) {
  case OP_MULTIPLY: select_multiplication(selector, origin); break;
  case OP_ADD:
  case OP_SUBTRACT:
  case OP_AND ... OP_XOR: select_sum_or_logic(selector, origin); break;
  default: select_sequence(selector, origin); break;
  }
}
