// The last rules. Division by a constant becomes a multiplication by its scaled inverse, after
// Granlund and Montgomery, "Division by invariant integers using multiplication". A number that
// cannot be negative is extended with zeros, which costs nothing on most processors.
#include "optimize/simplify/simplify.h"

// floor(2^exponent / divisor) + 1, modulo 2^64, and by how much its product with the divisor
// exceeds 2^exponent. The divisor is below 2^63 and no power of two.
typedef struct {
  uint64_t factor;
  uint64_t excess;
} Inverse;

static Inverse scaled_inverse(uint64_t divisor, int exponent) {
  uint64_t quotient = 0;
  uint64_t remainder = 1;
  for (int i = 0; i < exponent; i++) {
    remainder *= 2;
    quotient = quotient * 2 + (remainder >= divisor);
    remainder -= remainder >= divisor ? divisor : 0;
  }
  return (Inverse){quotient + 1, divisor - remainder};
}

// The least exponent from `least` on whose inverse is right for all dividends up to 2^precision.
static int choose_exponent(uint64_t divisor, int precision, int least) {
  int exponent = MAXIMUM(precision, least);
  while (scaled_inverse(divisor, exponent).excess > low_bits(exponent - precision) + 1 &&
         exponent - precision < 63)
    exponent++;
  return exponent;
}

static Value shift_down(Editor *editor, Value value, int count) {
  return make_with_constant(editor, OP_SHIFT_RIGHT_UNSIGNED, value, count);
}

static Value divide_unsigned(Editor *editor, Value dividend, uint64_t divisor, int precision) {
  bool is_narrow = type_of(editor->function, dividend) == IR_I32;
  int length = bit_length(divisor);
  int exponent = choose_exponent(divisor, precision, is_narrow ? 0 : 64);
  uint64_t factor = scaled_inverse(divisor, exponent).factor;
  if (is_narrow) {
    Value wide = build_conversion(editor, IR_I64, ACCESS_U32, dividend);
    Value quotient =
        bit_length(factor) + precision <= 64
            ? shift_down(editor, make_with_constant(editor, OP_MULTIPLY, wide, (int64_t)factor),
                         exponent)
            : make_with_constant(editor, OP_MULTIPLY_HIGH_UNSIGNED, wide,
                                 (int64_t)(factor << (64 - exponent)));
    return build(editor, OP_TRUNCATE, IR_I32, quotient, NO_VALUE);
  }
  Value high = make_with_constant(editor, OP_MULTIPLY_HIGH_UNSIGNED, dividend, (int64_t)factor);
  if (exponent < 64 + length)
    return shift_down(editor, high, exponent - 64);
  // The factor has a 65th bit, so the dividend is added, in a way that cannot overflow.
  Value half = shift_down(editor, make_binary(editor, OP_SUBTRACT, dividend, high), 1);
  return shift_down(editor, make_binary(editor, OP_ADD, half, high), length - 1);
}

// Rounds toward minus infinity, and is one too low for exact negative multiples too.
static Value divide_downward(Editor *editor, Value dividend, uint64_t divisor) {
  IrType type = type_of(editor->function, dividend);
  int exponent = choose_exponent(divisor, bit_width_of(type) - 1, type == IR_I32 ? 0 : 64);
  int64_t factor = (int64_t)scaled_inverse(divisor, exponent).factor;
  if (type == IR_I32) {
    Value wide = build_conversion(editor, IR_I64, ACCESS_I32, dividend);
    wide = make_with_constant(editor, OP_MULTIPLY, wide, factor);
    wide = make_with_constant(editor, OP_SHIFT_RIGHT, wide, exponent);
    return build(editor, OP_TRUNCATE, IR_I32, wide, NO_VALUE);
  }
  Value high = make_with_constant(editor, OP_MULTIPLY_HIGH, dividend, factor);
  if (factor < 0)
    high = make_binary(editor, OP_ADD, high, dividend);
  return make_with_constant(editor, OP_SHIFT_RIGHT, high, exponent - 64);
}

static Value divide_signed(Editor *editor, Value dividend, uint64_t divisor) {
  int width = bit_width_of(type_of(editor->function, dividend));
  Value sign = make_with_constant(editor, OP_SHIFT_RIGHT, dividend, width - 1);
  if (!is_power_of_two(divisor))
    return make_binary(editor, OP_SUBTRACT, divide_downward(editor, dividend, divisor), sign);
  int count = bit_length(divisor) - 1;
  Value bias = shift_down(editor, count == 1 ? dividend : sign, width - count);
  return make_with_constant(editor, OP_SHIFT_RIGHT, make_binary(editor, OP_ADD, dividend, bias),
                            count);
}

static Value build_quotient(const Simplifier *simplifier, Term term) {
  Editor *editor = simplifier->editor;
  if (term.opcode == OP_DIVIDE || term.opcode == OP_REMAINDER) {
    Value quotient = divide_signed(editor, term.left, MAXIMUM(term.constant, -term.constant));
    return term.constant < 0 ? make_binary(editor, OP_NEGATE, quotient, NO_VALUE) : quotient;
  }
  if (term.constant < 0) {
    Value fits = make_compare(editor, CONDITION_ABOVE_EQUAL, term.left, term.right);
    return build_conversion(editor, term.type, ACCESS_U32, fits);
  }
  int precision = bit_length(range_of(simplifier->facts, term.left).bits);
  return divide_unsigned(editor, term.left, (uint64_t)term.constant, precision);
}

static Value lower_division(const Simplifier *simplifier, Term term) {
  if (!term.has_constant || term.constant == 0 || term.constant == least_of(term.type))
    return NO_VALUE;
  Value quotient = build_quotient(simplifier, term);
  if (term.opcode == OP_DIVIDE || term.opcode == OP_DIVIDE_UNSIGNED)
    return quotient;
  Value product = make_binary(simplifier->editor, OP_MULTIPLY, quotient, term.right);
  return make_binary(simplifier->editor, OP_SUBTRACT, term.left, product);
}

Value lower(const Simplifier *simplifier, Value value) {
  Term term = term_of(simplifier, value);
  if (term.opcode >= OP_DIVIDE && term.opcode <= OP_REMAINDER_UNSIGNED)
    return lower_division(simplifier, term);
  if (term.opcode == OP_EXTEND && term.access == ACCESS_I32 &&
      type_of(simplifier->function, term.left) == IR_I32 &&
      range_of(simplifier->facts, term.left).low >= 0)
    return build_conversion(simplifier->editor, IR_I64, ACCESS_U32, term.left);
  return NO_VALUE;
}
