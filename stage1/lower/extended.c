// `long double`. Values lie in memory, and pass over the x87 stack only for a single operation.
#include "lower/lowerer.h"
#include "target/target.h"

enum { EXTENDED_SIZE = 16, SIGN_OFFSET = 8, SIGN_BIT = 0x8000 };

static void build_transfer(Lowerer *lowerer, Opcode opcode, Value address, Access access) {
  Value transfer = build_unary(&lowerer->builder, opcode, IR_VOID, address);
  built(&lowerer->builder, transfer)->access = (uint8_t)access;
}

void push_extended(Lowerer *lowerer, Value address, Access access) {
  build_transfer(lowerer, OP_EXTENDED_PUSH, address, access);
}

Value pop_extended(Lowerer *lowerer, Access access) {
  Value address = new_scratch(lowerer, access == ACCESS_F80 ? EXTENDED_SIZE : 8);
  build_transfer(lowerer, OP_EXTENDED_POP, address, access);
  return address;
}

// `access` says how the bits are to be read.
static void push_value(Lowerer *lowerer, Value value, Access access) {
  Value address = new_scratch(lowerer, 8);
  build_store(&lowerer->builder, whole_access(built_type(&lowerer->builder, value)),
              memory_at(address, 0), value);
  push_extended(lowerer, address, access);
}

static Value pop_value(Lowerer *lowerer, IrType type) {
  Access access = whole_access(type);
  return build_load(&lowerer->builder, type, access, memory_at(pop_extended(lowerer, access), 0));
}

Value extended_constant(Lowerer *lowerer, Real real) {
  Builder *builder = &lowerer->builder;
  Wide bits = real_encode(real, lowerer->checker->context->target->long_double_format);
  Value address = new_scratch(lowerer, EXTENDED_SIZE);
  build_store(builder, ACCESS_I64, memory_at(address, 0),
              build_constant(builder, IR_I64, (int64_t)bits.low));
  build_store(builder, ACCESS_I64, memory_at(address, SIGN_OFFSET),
              build_constant(builder, IR_I64, (int64_t)bits.high));
  return address;
}

static void operate(Lowerer *lowerer, Opcode opcode) {
  build_instruction(&lowerer->builder, (Opcode)(opcode - OP_ADD + OP_EXTENDED_ADD), IR_VOID, NULL,
                    0);
}

Value extended_arithmetic(Lowerer *lowerer, Opcode opcode, Value left, Value right) {
  push_extended(lowerer, left, ACCESS_F80);
  push_extended(lowerer, right, ACCESS_F80);
  operate(lowerer, opcode);
  return pop_extended(lowerer, ACCESS_F80);
}

Value compare_extended(Lowerer *lowerer, Condition condition, Value left, Value right) {
  push_extended(lowerer, left, ACCESS_F80);
  push_extended(lowerer, right, ACCESS_F80);
  Value result = build_instruction(&lowerer->builder, OP_EXTENDED_COMPARE, IR_I32, NULL, 0);
  built(&lowerer->builder, result)->condition = (uint8_t)condition;
  return result;
}

Value change_extended_sign(Lowerer *lowerer, Value address, bool clears) {
  Builder *builder = &lowerer->builder;
  Value result = new_scratch(lowerer, EXTENDED_SIZE);
  Value significand = build_load(builder, IR_I64, ACCESS_I64, memory_at(address, 0));
  Value top = build_load(builder, IR_I64, ACCESS_U16, memory_at(address, SIGN_OFFSET));
  top =
      build_with_constant(builder, clears ? OP_AND : OP_XOR, top, clears ? SIGN_BIT - 1 : SIGN_BIT);
  build_store(builder, ACCESS_I64, memory_at(result, 0), significand);
  build_store(builder, ACCESS_I64, memory_at(result, SIGN_OFFSET), top);
  return result;
}

// An unsigned value that was read as negative is 2^64 short.
Value convert_to_extended(Lowerer *lowerer, Value value, const Type *from) {
  Builder *builder = &lowerer->builder;
  if (!is_floating(from))
    value = resize_integer(lowerer, value, IR_I64, from->is_unsigned);
  push_value(lowerer, value, whole_access(built_type(builder, value)));
  if (from->is_unsigned && from->size == 8) {
    Value sign = build_with_constant(builder, OP_SHIFT_RIGHT, value, 63);
    push_value(lowerer, build_with_constant(builder, OP_AND, sign, DOUBLE_TWO_TO_THE_64),
               ACCESS_F64);
    operate(lowerer, OP_ADD);
  }
  return pop_extended(lowerer, ACCESS_F80);
}

// An integer comes as IR_I64. An unsigned one from 2^63 on is whole, and is made negative.
Value convert_from_extended(Lowerer *lowerer, Value address, const Type *to) {
  if (!to->is_unsigned || to->size < 8) {
    push_extended(lowerer, address, ACCESS_F80);
    return pop_value(lowerer, is_floating(to) ? ir_type_of(to) : IR_I64);
  }
  Value limit = extended_constant(lowerer, real_from_bits(DOUBLE_TWO_TO_THE_63, REAL_DOUBLE));
  Value is_large = resize_integer(
      lowerer, compare_extended(lowerer, CONDITION_GREATER_EQUAL, address, limit), IR_I64, true);
  Value bias = build_with_constant(&lowerer->builder, OP_MULTIPLY, is_large, DOUBLE_TWO_TO_THE_64);
  push_extended(lowerer, address, ACCESS_F80);
  push_value(lowerer, bias, ACCESS_F64);
  operate(lowerer, OP_SUBTRACT);
  return pop_value(lowerer, IR_I64);
}
