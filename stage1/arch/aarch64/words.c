#include "arch/aarch64/words.h"

#include "arch/aarch64/registers.h"

enum {
  SMALL_LIMIT = 1 << 12,      // Of the number that ADD and SUB take, before its shift.
  SHIFTS_BY_12 = 1 << 22,     // In those two.
  WIDE_PATTERN = 1 << 22,     // The N bit of masks and bit-field moves.
  LOGICAL_OPERATION = 3 << 29 // The bits that tell AND, ORR, EOR and ANDS apart, in either form.
};

static int bits_of_type(IrType type) {
  return width_of(type) * 8;
}

static uint64_t low_mask(int count) {
  return count == 64 ? UINT64_MAX : ((uint64_t)1 << count) - 1;
}

uint32_t binary_word(Opcode opcode, IrType type) {
  bool is_floating = is_floating_type(type);
  switch (opcode) {
  case OP_ADD: return typed(is_floating ? A64_FADD : A64_ADD, type);
  case OP_SUBTRACT: return typed(is_floating ? A64_FSUB : A64_SUB, type);
  case OP_MULTIPLY: return typed(is_floating ? A64_FMUL : A64_MADD | field_a(XZR), type);
  case OP_DIVIDE: return typed(is_floating ? A64_FDIV : A64_SDIV, type);
  case OP_DIVIDE_UNSIGNED: return typed(A64_UDIV, type);
  case OP_MULTIPLY_HIGH: return type == IR_I64 ? typed(A64_SMULH, type) : 0;
  case OP_MULTIPLY_HIGH_UNSIGNED: return type == IR_I64 ? typed(A64_UMULH, type) : 0;
  case OP_AND: return typed(A64_AND, type);
  case OP_OR: return typed(A64_ORR, type);
  case OP_XOR: return typed(A64_EOR, type);
  case OP_SHIFT_LEFT: return typed(A64_LSLV, type);
  case OP_SHIFT_RIGHT: return typed(A64_ASRV, type);
  case OP_SHIFT_RIGHT_UNSIGNED: return typed(A64_LSRV, type);
  default: return 0;
  }
}

// Numbers.

static uint32_t addition_word(IrType type, uint64_t bits) {
  int64_t number = type == IR_I32 ? (int32_t)(uint32_t)bits : (int64_t)bits;
  uint64_t size = number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
  uint32_t word = typed(number < 0 ? A64_SUB_IMMEDIATE : A64_ADD_IMMEDIATE, type);
  if (size < SMALL_LIMIT)
    return word | (uint32_t)size << 10;
  bool fits = size % SMALL_LIMIT == 0 && size / SMALL_LIMIT < SMALL_LIMIT;
  return fits ? word | SHIFTS_BY_12 | (uint32_t)(size / SMALL_LIMIT) << 10 : 0;
}

// A mask is one run of ones, rotated within an element of 2 to 64 bits that fills the register:
// 0x0ff00ff0 is eight ones, rotated right by 12 within 16 bits.
static uint32_t logical_word(uint32_t operation, IrType type, uint64_t mask) {
  int size = bits_of_type(type);
  mask &= low_mask(size);
  if (!mask || mask == low_mask(size))
    return 0;
  while (size > 2 && mask >> size / 2 == (mask & low_mask(size / 2))) {
    size /= 2;
    mask >>= size;
  }
  uint64_t run_starts = mask & ~(mask << 1 | mask >> (size - 1));
  if (run_starts & (run_starts - 1))
    return 0;
  uint32_t rotation = (uint32_t)(size - (int)first_register(run_starts)) % (uint32_t)size;
  uint32_t length = ((0 - 2 * (uint32_t)size) & 63) | (uint32_t)(count_registers(mask) - 1);
  return typed(A64_AND_IMMEDIATE | (operation & LOGICAL_OPERATION), type) |
         (size == 64 ? WIDE_PATTERN : 0) | rotation << 16 | length << 10;
}

static uint32_t field_move_word(uint32_t move, IrType type, int rotation, int top) {
  return typed(move, type) | (type == IR_I64 ? WIDE_PATTERN : 0) | (uint32_t)rotation << 16 |
         (uint32_t)top << 10;
}

uint32_t extraction_word(uint32_t move, IrType type, int low, int width) {
  return field_move_word(move, type, low, low + width - 1);
}

uint32_t insertion_word(uint32_t move, IrType type, int low, int width) {
  int size = bits_of_type(type);
  return field_move_word(move, type, (size - low) % size, MINIMUM(width, size - low) - 1);
}

uint32_t immediate_word(Opcode opcode, IrType type, int64_t number) {
  int size = bits_of_type(type);
  int count = (int)(number & (size - 1));
  switch (is_floating_type(type) ? OP_NOTHING : opcode) {
  case OP_ADD: return addition_word(type, (uint64_t)number);
  case OP_SUBTRACT: return addition_word(type, 0 - (uint64_t)number);
  case OP_AND:
  case OP_OR:
  case OP_XOR: return logical_word(binary_word(opcode, type), type, (uint64_t)number);
  case OP_SHIFT_LEFT: return insertion_word(A64_UBFM, type, count, size);
  case OP_SHIFT_RIGHT: return extraction_word(A64_SBFM, type, count, size - count);
  case OP_SHIFT_RIGHT_UNSIGNED: return extraction_word(A64_UBFM, type, count, size - count);
  default: return 0;
  }
}

// EXTR takes a register's worth of bits out of two, and its fields lie as those of a bit-field
// move.
uint32_t rotation_word(IrType type, int64_t count) {
  return field_move_word(A64_EXTR, type, 0,
                         (int)((0 - (uint64_t)count) % (uint64_t)bits_of_type(type)));
}

// Adding zero would leave another carry than subtracting it.
uint32_t comparison_word(IrType type, int64_t number) {
  uint32_t word =
      number ? immediate_word(OP_SUBTRACT, type, number) : typed(A64_SUB_IMMEDIATE, type);
  return word ? word | A64_SETS_FLAGS | field_d(XZR) : 0;
}

uint32_t test_word(IrType type, int64_t mask) {
  uint32_t word = logical_word(A64_ANDS, type, (uint64_t)mask);
  return word ? word | field_d(XZR) : 0;
}

// `fmov` takes a sign, an exponent from -3 to 4, and four bits of fraction.
uint32_t float_constant_word(IrType type, int64_t bits) {
  int fraction_size = type == IR_F32 ? 23 : 52;
  int exponent_size = type == IR_F32 ? 8 : 11;
  uint64_t pattern = (uint64_t)bits & low_mask(bits_of_type(type));
  if (!pattern)
    return A64_MOVI_ZERO;
  int exponent =
      (int)(pattern >> fraction_size & low_mask(exponent_size)) - (int)low_mask(exponent_size - 1);
  if (pattern & low_mask(fraction_size - 4) || exponent < -3 || exponent > 4)
    return 0;
  uint32_t sign = (uint32_t)(pattern >> (fraction_size + exponent_size));
  uint32_t fraction = (uint32_t)(pattern >> (fraction_size - 4) & 15);
  return typed(A64_FMOV_IMMEDIATE, type) |
         (sign << 7 | (uint32_t)((exponent + 7) % 8) << 4 | fraction) << 13;
}

// One operand.

A64Extension extension_for(Access access) {
  static const uint8_t extensions[] = {
      [ACCESS_I8] = A64_SXTB,  [ACCESS_U8] = A64_UXTB,  [ACCESS_I16] = A64_SXTH,
      [ACCESS_U16] = A64_UXTH, [ACCESS_I32] = A64_SXTW, [ACCESS_U32] = A64_UXTW,
      [ACCESS_I64] = A64_UXTX};
  return (A64Extension)extensions[access];
}

// Whatever writes a 32-bit register clears the upper half of the whole one.
uint32_t extension_word(IrType type, Access access) {
  int width = access_size(access) * 8;
  if (extension_for(access) >= A64_SXTB)
    return extraction_word(A64_SBFM, type, 0, width);
  return extraction_word(A64_UBFM, width == 64 ? IR_I64 : IR_I32, 0, width);
}

uint32_t unary_word(const Instruction *instruction, IrType source_type) {
  IrType type = (IrType)instruction->type;
  switch (instruction->opcode) {
  case OP_NEGATE: return is_floating_type(type) ? typed(A64_FNEG, type) : 0;
  case OP_BYTE_SWAP: return typed(type == IR_I64 ? A64_REV_64 : A64_REV_32, type);
  case OP_LEADING_ZEROS: return typed(A64_CLZ, type);
  case OP_ABSOLUTE: return typed(A64_FABS, type);
  case OP_SQUARE_ROOT: return typed(A64_FSQRT, type);
  case OP_EXTEND: return extension_word(type, (Access)instruction->access);
  case OP_TRUNCATE: return extension_word(IR_I32, ACCESS_U32);
  case OP_INTEGER_TO_FLOAT: return typed(typed(A64_SCVTF, type), source_type);
  case OP_FLOAT_TO_INTEGER: return typed(typed(A64_FCVTZS, type), source_type);
  case OP_RESIZE_FLOAT: return type == IR_F64 ? A64_FCVT_TO_DOUBLE : A64_FCVT_TO_SINGLE;
  case OP_REINTERPRET:
    return typed(typed(is_floating_type(type) ? A64_FMOV_FROM_GENERAL : A64_FMOV_TO_GENERAL, type),
                 source_type);
  default: return 0;
  }
}

// Conditions.

// A NaN sets the flags so that the signed codes for "less" hold, and those for "below" do not.
A64Condition condition_for(Condition condition, IrType type) {
  static const uint8_t codes[] = {[CONDITION_EQUAL] = A64_EQ,   [CONDITION_NOT_EQUAL] = A64_NE,
                                  [CONDITION_LESS] = A64_LT,    [CONDITION_GREATER_EQUAL] = A64_GE,
                                  [CONDITION_GREATER] = A64_GT, [CONDITION_LESS_EQUAL] = A64_LE,
                                  [CONDITION_BELOW] = A64_LO,   [CONDITION_ABOVE_EQUAL] = A64_HS,
                                  [CONDITION_ABOVE] = A64_HI,   [CONDITION_BELOW_EQUAL] = A64_LS};
  if (is_floating_type(type) && condition == CONDITION_LESS)
    return A64_MI;
  if (is_floating_type(type) && condition == CONDITION_LESS_EQUAL)
    return A64_LS;
  return (A64Condition)codes[condition];
}

uint32_t set_word(A64Condition condition) {
  return A64_CSINC | field_n(XZR) | field_m(XZR) | field_condition((A64Condition)(condition ^ 1));
}
