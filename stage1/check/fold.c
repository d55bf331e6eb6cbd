#include "check/fold.h"

#include "target/target.h"

enum { WORD_BITS = 64 };

bool is_true(const Expression *number) {
  return number->kind == EXPRESSION_REAL ? !real_is_zero(number->real)
                                         : !wide_is_zero(number->integer);
}

static Wide real_as_integer(Real real, const Type *type) {
  Wide result;
  real_to_wide(real, (int)type->size * 8, !type->is_unsigned, &result);
  return result;
}

Expression *fold_conversion(Checker *checker, const Expression *number, Type *type) {
  bool is_real = number->kind == EXPRESSION_REAL;
  if (!is_scalar(type))
    return NULL;
  if (is_floating(type)) {
    RealFormat format = real_format_of(type);
    Real real = is_real ? real_round(number->real, format)
                        : real_from_wide(number->integer, !number->type->is_unsigned, format);
    return new_real(checker, type, real, number->position);
  }
  Wide value = type->kind == TYPE_BOOL ? wide_from(is_true(number))
               : is_real               ? real_as_integer(number->real, type)
                                       : number->integer;
  return new_wide_integer(checker, type, value, number->position);
}

Expression *fold_unary(Checker *checker, ExpressionKind kind, const Expression *number) {
  if (kind == EXPRESSION_NOT)
    return new_integer(checker, TYPE_INT, !is_true(number), number->position);
  if (number->kind == EXPRESSION_REAL)
    return new_real(checker, number->type, real_negate(number->real), number->position);
  Wide value = number->integer;
  value = kind == EXPRESSION_NEGATE ? wide_negate(value) : (Wide){~value.low, ~value.high};
  return new_wide_integer(checker, number->type, value, number->position);
}

static Real fold_reals(TokenKind operation, Real left, Real right, RealFormat format) {
  switch (operation) {
  case TOKEN_PLUS: return real_add(left, right, format);
  case TOKEN_MINUS: return real_subtract(left, right, format);
  case TOKEN_STAR: return real_multiply(left, right, format);
  default: return real_divide(left, right, format);
  }
}

// A count beyond the width shifts everything out.
static Wide fold_shift(TokenKind operation, Wide value, Wide count, bool is_unsigned) {
  int bits =
      count.high || count.low >= 2 * (uint64_t)WORD_BITS ? 2 * WORD_BITS - 1 : (int)count.low;
  return operation == TOKEN_SHIFT_LEFT ? wide_shift_left(value, bits)
                                       : wide_shift_right(value, bits, is_unsigned);
}

static Wide fold_integers(TokenKind operation, Wide left, Wide right, bool is_unsigned) {
  Wide remainder;
  switch (operation) {
  case TOKEN_PLUS: return wide_add(left, right);
  case TOKEN_MINUS: return wide_add(left, wide_negate(right));
  case TOKEN_STAR: return wide_multiply(left, right);
  case TOKEN_SLASH: return wide_divide(left, right, is_unsigned, &remainder);
  case TOKEN_PERCENT: wide_divide(left, right, is_unsigned, &remainder); return remainder;
  case TOKEN_AMPERSAND: return (Wide){left.low & right.low, left.high & right.high};
  case TOKEN_CARET: return (Wide){left.low ^ right.low, left.high ^ right.high};
  case TOKEN_BAR: return (Wide){left.low | right.low, left.high | right.high};
  default: return fold_shift(operation, left, right, is_unsigned);
  }
}

Expression *fold_arithmetic(Checker *checker, TokenKind operation, const Expression *left,
                            const Expression *right) {
  Type *type = left->type;
  if (left->kind == EXPRESSION_REAL) {
    Real real = fold_reals(operation, left->real, right->real, real_format_of(type));
    bool is_invalid = real_is_nan(real) && !real_is_nan(left->real) && !real_is_nan(right->real);
    if (is_invalid && checker->context->target->default_nan_is_negative)
      real = real_negate(real);
    return new_real(checker, type, real, left->position);
  }
  if ((operation == TOKEN_SLASH || operation == TOKEN_PERCENT) && !is_true(right))
    return NULL;
  Wide value = fold_integers(operation, left->integer, right->integer, type->is_unsigned);
  return new_wide_integer(checker, type, value, left->position);
}

static RealOrder order_of(const Expression *left, const Expression *right) {
  if (left->kind == EXPRESSION_REAL)
    return real_compare(left->real, right->real);
  if (wide_equals(left->integer, right->integer))
    return REAL_EQUAL;
  return wide_is_less(left->integer, right->integer, left->type->is_unsigned) ? REAL_LESS
                                                                              : REAL_GREATER;
}

static bool satisfies(RealOrder order, TokenKind operation) {
  switch (operation) {
  case TOKEN_LESS: return order == REAL_LESS;
  case TOKEN_GREATER: return order == REAL_GREATER;
  case TOKEN_LESS_EQUAL: return order == REAL_LESS || order == REAL_EQUAL;
  case TOKEN_GREATER_EQUAL: return order == REAL_GREATER || order == REAL_EQUAL;
  case TOKEN_EQUAL_EQUAL: return order == REAL_EQUAL;
  default: return order != REAL_EQUAL;
  }
}

Expression *fold_comparison(Checker *checker, TokenKind operation, const Expression *left,
                            const Expression *right) {
  return new_integer(checker, TYPE_INT, satisfies(order_of(left, right), operation),
                     left->position);
}
