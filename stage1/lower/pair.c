// 128-bit integers, as pairs of words. The checker has turned divisions and shifts by a variable
// into calls.
#include "lower/lowerer.h"

enum { WORD_BITS = 64 };

static Datum add_or_subtract(Lowerer *lowerer, Opcode opcode, Datum left, Datum right) {
  Builder *builder = &lowerer->builder;
  Value low = build_binary(builder, opcode, left.value, right.value);
  Value carry =
      build_compare(builder, CONDITION_BELOW, opcode == OP_ADD ? low : left.value, right.value);
  Value high = build_binary(builder, opcode, left.high, right.high);
  return (Datum){low,
                 build_binary(builder, opcode, high, resize_integer(lowerer, carry, IR_I64, true))};
}

// Whether an operand is a word that was extended in the given way.
static bool is_extended_word(const Expression *operand, bool is_unsigned) {
  if (operand->kind == EXPRESSION_INTEGER)
    return wide_equals(operand->integer, wide_wrap(operand->integer, WORD_BITS, is_unsigned));
  return operand->kind == EXPRESSION_CONVERT && !is_wide_integer(operand->left->type) &&
         operand->left->type->is_unsigned == is_unsigned;
}

static Datum multiply(Builder *builder, const Expression *product, Datum left, Datum right) {
  Value low = build_binary(builder, OP_MULTIPLY, left.value, right.value);
  if (is_extended_word(product->left, false) && is_extended_word(product->right, false))
    return (Datum){low, build_binary(builder, OP_MULTIPLY_HIGH, left.value, right.value)};
  Value high = build_binary(builder, OP_MULTIPLY_HIGH_UNSIGNED, left.value, right.value);
  if (!is_extended_word(product->left, true))
    high = build_binary(builder, OP_ADD, high,
                        build_binary(builder, OP_MULTIPLY, left.high, right.value));
  if (!is_extended_word(product->right, true))
    high = build_binary(builder, OP_ADD, high,
                        build_binary(builder, OP_MULTIPLY, left.value, right.high));
  return (Datum){low, high};
}

static Datum shift_left(Builder *builder, Datum operand, int count) {
  if (count >= WORD_BITS) {
    Value high = build_with_constant(builder, OP_SHIFT_LEFT, operand.value, count - WORD_BITS);
    return (Datum){build_constant(builder, IR_I64, 0), high};
  }
  Value carried =
      build_with_constant(builder, OP_SHIFT_RIGHT_UNSIGNED, operand.value, WORD_BITS - count);
  Value high = build_binary(
      builder, OP_OR, build_with_constant(builder, OP_SHIFT_LEFT, operand.high, count), carried);
  return (Datum){build_with_constant(builder, OP_SHIFT_LEFT, operand.value, count), high};
}

static Datum shift_right(Builder *builder, Opcode opcode, Datum operand, int count) {
  if (count >= WORD_BITS) {
    Value high = opcode == OP_SHIFT_RIGHT
                     ? build_with_constant(builder, opcode, operand.high, WORD_BITS - 1)
                     : build_constant(builder, IR_I64, 0);
    return (Datum){build_with_constant(builder, opcode, operand.high, count - WORD_BITS), high};
  }
  Value carried = build_with_constant(builder, OP_SHIFT_LEFT, operand.high, WORD_BITS - count);
  Value low = build_binary(
      builder, OP_OR, build_with_constant(builder, OP_SHIFT_RIGHT_UNSIGNED, operand.value, count),
      carried);
  return (Datum){low, build_with_constant(builder, opcode, operand.high, count)};
}

Datum pair_arithmetic(Lowerer *lowerer, const Expression *expression, Opcode opcode, Datum left,
                      Datum right) {
  Builder *builder = &lowerer->builder;
  if (opcode == OP_ADD || opcode == OP_SUBTRACT)
    return add_or_subtract(lowerer, opcode, left, right);
  if (opcode == OP_MULTIPLY)
    return multiply(builder, expression, left, right);
  if (opcode < OP_SHIFT_LEFT) {
    Value low = build_binary(builder, opcode, left.value, right.value);
    return (Datum){low, build_binary(builder, opcode, left.high, right.high)};
  }
  int count = (int)(expression->right->integer.low % (2 * (uint64_t)WORD_BITS));
  if (count == 0)
    return left;
  return opcode == OP_SHIFT_LEFT ? shift_left(builder, left, count)
                                 : shift_right(builder, opcode, left, count);
}

Datum pair_unary(Lowerer *lowerer, Opcode opcode, Datum operand) {
  Builder *builder = &lowerer->builder;
  if (opcode == OP_NEGATE) {
    Value zero = build_constant(builder, IR_I64, 0);
    return add_or_subtract(lowerer, OP_SUBTRACT, (Datum){zero, zero}, operand);
  }
  Value low = build_unary(builder, OP_NOT, IR_I64, operand.value);
  return (Datum){low, build_unary(builder, OP_NOT, IR_I64, operand.high)};
}

// The upper words decide, unless they are equal; the lower ones have no sign.
Value compare_pairs(Lowerer *lowerer, Condition condition, Datum left, Datum right) {
  Builder *builder = &lowerer->builder;
  bool is_signed_order = condition >= CONDITION_LESS && condition < CONDITION_BELOW;
  Condition lower_condition =
      is_signed_order ? (Condition)(condition - CONDITION_LESS + CONDITION_BELOW) : condition;
  Value by_lower = build_compare(builder, lower_condition, left.value, right.value);
  Value by_upper = build_compare(builder, condition, left.high, right.high);
  Value is_tied = build_compare(builder, CONDITION_EQUAL, left.high, right.high);
  Value change =
      build_binary(builder, OP_AND, build_binary(builder, OP_XOR, by_lower, by_upper), is_tied);
  return build_binary(builder, OP_XOR, by_upper, change);
}
