// `long double`. Its values lie in memory, and each operation writes its result to a new temporary.
#include "lower/soft_float.h"
#include "target/target.h"

enum { WORD = 8, WORD_BITS = 64 };

static RealFormat long_double_format(const Lowerer *lowerer) {
  return lowerer->checker->context->target->long_double_format;
}

static bool is_soft(const Lowerer *lowerer) {
  return lowerer->abi->has_soft_long_double;
}

static Value from_words(Lowerer *lowerer, Value low, Value high) {
  Value address = new_scratch(lowerer, LONG_DOUBLE_SIZE);
  build_store(&lowerer->builder, ACCESS_I64, memory_at(address, 0), low);
  build_store(&lowerer->builder, ACCESS_I64, memory_at(address, WORD), high);
  return address;
}

Value long_double_constant(Lowerer *lowerer, Real real) {
  Wide bits = real_encode(real, long_double_format(lowerer));
  Value low = build_constant(&lowerer->builder, IR_I64, (int64_t)bits.low);
  return from_words(lowerer, low, build_constant(&lowerer->builder, IR_I64, (int64_t)bits.high));
}

static Value power_of_two(Lowerer *lowerer, int exponent) {
  return long_double_constant(lowerer, real_from_scaled(wide_from(1), exponent, REAL_DOUBLE));
}

static void compute(Lowerer *lowerer, Opcode opcode, Value to, Value left, Value right) {
  Value operands[] = {to, left, right};
  build_instruction(&lowerer->builder, (Opcode)(opcode - OP_ADD + OP_LONG_DOUBLE_ADD), IR_VOID,
                    operands, COUNT_OF(operands));
}

Value long_double_arithmetic(Lowerer *lowerer, Opcode opcode, Value left, Value right) {
  if (is_soft(lowerer))
    return soft_arithmetic(lowerer, opcode, left, right);
  Value result = new_scratch(lowerer, LONG_DOUBLE_SIZE);
  compute(lowerer, opcode, result, left, right);
  return result;
}

Value compare_long_doubles(Lowerer *lowerer, Condition condition, Value left, Value right) {
  if (is_soft(lowerer))
    return soft_compare(lowerer, condition, left, right);
  Value operands[] = {left, right};
  Value result = build_instruction(&lowerer->builder, OP_LONG_DOUBLE_COMPARE, IR_I32, operands, 2);
  built(&lowerer->builder, result)->condition = (uint8_t)condition;
  return result;
}

// The sign is the highest bit of the format, which may leave some of the upper word unused.
Value change_long_double_sign(Lowerer *lowerer, Value address, bool clears) {
  Builder *builder = &lowerer->builder;
  int upper_bits = real_width(long_double_format(lowerer)) - WORD_BITS;
  uint64_t sign = (uint64_t)1 << (upper_bits - 1);
  Value low = build_load(builder, IR_I64, ACCESS_I64, memory_at(address, 0));
  Value high =
      build_load(builder, IR_I64, access_of_size(upper_bits / 8), memory_at(address, WORD));
  high = build_with_constant(builder, clears ? OP_AND : OP_XOR, high, (int64_t)(sign - clears));
  return from_words(lowerer, low, high);
}

static void build_conversion(Lowerer *lowerer, Opcode opcode, IrType other, Value to, Value from) {
  Value operands[] = {to, from};
  Value conversion = build_instruction(&lowerer->builder, opcode, IR_VOID, operands, 2);
  built(&lowerer->builder, conversion)->access = (uint8_t)whole_access(other);
}

static bool is_unsigned_word(const Type *type) {
  return type->is_unsigned && type->size == WORD;
}

// An unsigned value that was read as negative is 2^64 short.
static void mend_unsigned(Lowerer *lowerer, Value result, Value integer) {
  Builder *builder = &lowerer->builder;
  BlockId negative = build_block(builder);
  BlockId done = build_block(builder);
  Value zero = build_constant(builder, IR_I64, 0);
  build_branch(builder, build_compare(builder, CONDITION_LESS, integer, zero), negative, done, 0);
  join_block(builder, negative);
  compute(lowerer, OP_ADD, result, result, power_of_two(lowerer, WORD_BITS));
  join_block(builder, done);
}

Value convert_to_long_double(Lowerer *lowerer, Value value, const Type *from) {
  Builder *builder = &lowerer->builder;
  if (!is_floating(from))
    value = resize_integer(lowerer, value, IR_I64, from->is_unsigned);
  if (is_soft(lowerer))
    return soft_convert_to(lowerer, value, from);
  IrType type = built_type(builder, value);
  Value source = new_scratch(lowerer, WORD);
  Value result = new_scratch(lowerer, LONG_DOUBLE_SIZE);
  build_store(builder, whole_access(type), memory_at(source, 0), value);
  build_conversion(lowerer, OP_TO_LONG_DOUBLE, type, result, source);
  if (is_unsigned_word(from))
    mend_unsigned(lowerer, result, build_load(builder, IR_I64, ACCESS_I64, memory_at(source, 0)));
  return result;
}

// From 2^63 on, that much is taken off before the conversion, and put back as the highest bit.
static void convert_to_unsigned(Lowerer *lowerer, Value to, Value from) {
  Builder *builder = &lowerer->builder;
  BlockId small = build_block(builder);
  BlockId large = build_block(builder);
  BlockId done = build_block(builder);
  Value limit = power_of_two(lowerer, WORD_BITS - 1);
  build_branch(builder, compare_long_doubles(lowerer, CONDITION_GREATER_EQUAL, from, limit), large,
               small, 0);
  join_block(builder, large);
  compute(lowerer, OP_SUBTRACT, limit, from, limit);
  build_conversion(lowerer, OP_FROM_LONG_DOUBLE, IR_I64, to, limit);
  Value rest = build_load(builder, IR_I64, ACCESS_I64, memory_at(to, 0));
  build_store(builder, ACCESS_I64, memory_at(to, 0),
              build_with_constant(builder, OP_XOR, rest, INT64_MIN));
  build_jump(builder, done);
  join_block(builder, small);
  build_conversion(lowerer, OP_FROM_LONG_DOUBLE, IR_I64, to, from);
  join_block(builder, done);
}

// An integer comes as IR_I64.
Value convert_from_long_double(Lowerer *lowerer, Value address, const Type *to) {
  if (is_soft(lowerer))
    return soft_convert_from(lowerer, address, to);
  IrType type = is_floating(to) ? ir_type_of(to) : IR_I64;
  Value result = new_scratch(lowerer, WORD);
  if (is_unsigned_word(to))
    convert_to_unsigned(lowerer, result, address);
  else
    build_conversion(lowerer, OP_FROM_LONG_DOUBLE, type, result, address);
  return build_load(&lowerer->builder, type, whole_access(type), memory_at(result, 0));
}

static void transfer(Lowerer *lowerer, Opcode opcode, Value address, int count) {
  built(&lowerer->builder, build_unary(&lowerer->builder, opcode, IR_VOID, address))->immediate =
      (int64_t)count * LONG_DOUBLE_SIZE;
}

Value take_long_doubles(Lowerer *lowerer, int count) {
  Value address = new_scratch(lowerer, (int64_t)count * LONG_DOUBLE_SIZE);
  transfer(lowerer, OP_TAKE_LONG_DOUBLE, address, count);
  return address;
}

void give_long_doubles(Lowerer *lowerer, Value address, int count) {
  transfer(lowerer, OP_GIVE_LONG_DOUBLE, address, count);
}
