// The built-in functions on floating values: special constants, signs, classes and comparisons.
#include "check/builtin.h"
#include "check/call.h"
#include "check/conversion.h"
#include "check/operator.h"

#include <stdlib.h>

static Expression *expand_infinity(Checker *checker, const BuiltinCall *call) {
  return new_real(checker, call->result, real_infinity(), call->position);
}

// The string spells the lowest bits of the significand. The detail says whether it signals.
static Expression *expand_nan(Checker *checker, const BuiltinCall *call) {
  const Expression *payload = call->arguments[0];
  while (payload->kind == EXPRESSION_CONVERT || payload->kind == EXPRESSION_ADDRESS)
    payload = payload->left;
  char *end = NULL;
  uint64_t bits =
      payload->kind == EXPRESSION_STRING ? strtoull((const char *)payload->bytes, &end, 0) : 0;
  if (!end || *end)
    return reject(checker, call->position, "%N needs a string literal that is a number or empty",
                  call->function->name);
  RealFormat format = (RealFormat)call->result->real_format;
  Real nan = call->builtin->detail ? real_signalling_nan(bits, format)
                                   : real_nan_with_payload(bits, format);
  return new_real(checker, call->result, nan, call->position);
}

static Expression *magnitude_of(Checker *checker, Expression *value) {
  if (!is_number(value))
    return new_intrinsic(checker, INTRINSIC_ABSOLUTE, value->type->plain, &value, 1,
                         value->position);
  return real_is_negative(value->real) ? check_unary(checker, TOKEN_MINUS, value, value->position)
                                       : value;
}

static Expression *expand_magnitude(Checker *checker, const BuiltinCall *call) {
  return magnitude_of(checker, call->arguments[0]);
}

static Expression *sign_as_double(Checker *checker, Expression *value) {
  value = convert_to(checker, value, TYPE_DOUBLE);
  Expression *bits = new_intrinsic(checker, INTRINSIC_REINTERPRET, basic_type(checker, TYPE_LONG),
                                   &value, 1, value->position);
  return apply(checker, TOKEN_LESS, bits, new_integer(checker, TYPE_INT, 0, value->position));
}

// Narrowing keeps the sign of any value, but raises no exception only for zeros and NaNs.
static Expression *sign_of(Checker *checker, Expression *value) {
  if (is_number(value))
    return new_integer(checker, TYPE_INT, real_is_negative(value->real), value->position);
  if (value->type->kind != TYPE_LONG_DOUBLE)
    return sign_as_double(checker, value);
  Expression *prelude = NULL;
  value = hold(checker, &prelude, value);
  Expression *zero = new_integer(checker, TYPE_INT, 0, value->position);
  Expression *is_ordinary = apply(checker, TOKEN_GREATER, magnitude_of(checker, value), zero);
  return sequence(checker, prelude,
                  check_conditional(checker, is_ordinary, apply(checker, TOKEN_LESS, value, zero),
                                    sign_as_double(checker, value), value->position));
}

static Expression *expand_copy_sign(Checker *checker, const BuiltinCall *call) {
  Expression *prelude = NULL;
  Expression *size = hold(checker, &prelude, magnitude_of(checker, call->arguments[0]));
  Expression *sign = sign_of(checker, call->arguments[1]);
  Expression *negative = check_unary(checker, TOKEN_MINUS, size, call->position);
  return sequence(checker, prelude,
                  check_conditional(checker, sign, negative, size, call->position));
}

// The instruction serves unless the library has to set `errno`.
static Expression *expand_square_root(Checker *checker, const BuiltinCall *call) {
  Entity *library = arena_copy(&checker->unit_arena, call->function, sizeof *library);
  library->builtin = NULL;
  Expression *prelude = NULL;
  Expression *value = hold(checker, &prelude, call->arguments[0]);
  Expression *root =
      new_intrinsic(checker, INTRINSIC_SQUARE_ROOT, call->result, &value, 1, call->position);
  Expression *zero = new_integer(checker, TYPE_LONG, 0, call->position);
  Expression *hint[] = {convert_to(checker, apply(checker, TOKEN_LESS, value, zero), TYPE_LONG),
                        zero};
  Expression *fails = is_number(value) ? hint[0]
                                       : new_intrinsic(checker, INTRINSIC_EXPECT, zero->type, hint,
                                                       2, call->position);
  Expression *failure = call_entity(checker, library, value, NULL, call->position);
  return sequence(checker, prelude,
                  check_conditional(checker, fails, failure, root, call->position));
}

typedef enum { IS_NAN, IS_INFINITE, IS_FINITE, IS_NORMAL, IS_NOT_ZERO, HAS_SIGN } Question;

static Expression *smallest_normal(Checker *checker, const Expression *model) {
  return new_real(checker, model->type->plain, real_smallest_normal(real_format_of(model->type)),
                  model->position);
}

static Expression *ask(Checker *checker, Question question, Expression *value) {
  Expression *infinity = new_real(checker, value->type->plain, real_infinity(), value->position);
  Expression *size = magnitude_of(checker, value);
  switch (question) {
  case IS_NAN: return apply(checker, TOKEN_BANG_EQUAL, value, value);
  case IS_INFINITE: return apply(checker, TOKEN_EQUAL_EQUAL, size, infinity);
  case IS_FINITE: return apply(checker, TOKEN_LESS, size, infinity);
  case IS_NORMAL: {
    Expression *is_finite = ask(checker, IS_FINITE, value);
    return apply(checker, TOKEN_AND_AND, is_finite,
                 apply(checker, TOKEN_GREATER_EQUAL, size, smallest_normal(checker, value)));
  }
  case IS_NOT_ZERO: return value;
  default: return sign_of(checker, value);
  }
}

static Expression *hold_floating(Checker *checker, const BuiltinCall *call, int index,
                                 Expression **prelude) {
  Expression *value = call->arguments[index];
  if (is_floating(value->type))
    return hold(checker, prelude, value);
  error_at(checker, value->position, "%N takes a floating value, not %T", call->function->name,
           value->type);
  return new_real(checker, basic_type(checker, TYPE_DOUBLE), real_infinity(), value->position);
}

static Expression *expand_question(Checker *checker, const BuiltinCall *call) {
  Expression *prelude = NULL;
  Expression *value = hold_floating(checker, call, 0, &prelude);
  return sequence(checker, prelude, ask(checker, (Question)call->builtin->detail, value));
}

static Expression *expand_signed_infinity(Checker *checker, const BuiltinCall *call) {
  Expression *prelude = NULL;
  Expression *value = hold_floating(checker, call, 0, &prelude);
  Expression *count = ask(checker, IS_INFINITE, value);
  Expression *negative = check_unary(checker, TOKEN_MINUS, count, call->position);
  return sequence(
      checker, prelude,
      check_conditional(checker, sign_of(checker, value), negative, count, call->position));
}

// The arguments are the answers for each class, and then the value.
static Expression *expand_classify(Checker *checker, const BuiltinCall *call) {
  static const Question questions[] = {IS_NAN, IS_INFINITE, IS_NORMAL, IS_NOT_ZERO};
  Expression *prelude = NULL;
  Expression *value = hold_floating(checker, call, COUNT_OF(questions) + 1, &prelude);
  Expression *answer = call->arguments[COUNT_OF(questions)];
  for (int i = COUNT_OF(questions) - 1; i >= 0; i--)
    answer = check_conditional(checker, ask(checker, questions[i], value), call->arguments[i],
                               answer, call->position);
  return sequence(checker, prelude, answer);
}

static Expression *expand_comparison(Checker *checker, const BuiltinCall *call) {
  return apply(checker, (TokenKind)call->builtin->detail, call->arguments[0], call->arguments[1]);
}

// The detail is how the two are compared, one way and the other; for `>=` neither must hold.
static Expression *expand_two_way_comparison(Checker *checker, const BuiltinCall *call) {
  TokenKind operation = (TokenKind)call->builtin->detail;
  Expression *prelude = NULL;
  Expression *left = hold(checker, &prelude, call->arguments[0]);
  Expression *right = hold(checker, &prelude, call->arguments[1]);
  Expression *result = apply(checker, operation, left, right);
  result = apply(checker, TOKEN_BAR_BAR, result, apply(checker, operation, right, left));
  if (operation == TOKEN_GREATER_EQUAL)
    result = check_unary(checker, TOKEN_BANG, result, call->position);
  return sequence(checker, prelude, result);
}

#define QUESTION_FORMS(name, question) \
  {"__builtin_" name, "1", expand_question, question}, \
      {"__builtin_" name "f", "if", expand_question, question}, { \
    "__builtin_" name "l", "iD", expand_question, question \
  }

const Builtin floating_builtins[] = {
    {"__builtin_inf", "d", expand_infinity, 0},
    {"__builtin_inff", "f", expand_infinity, 0},
    {"__builtin_infl", "D", expand_infinity, 0},
    {"__builtin_huge_val", "d", expand_infinity, 0},
    {"__builtin_huge_valf", "f", expand_infinity, 0},
    {"__builtin_huge_vall", "D", expand_infinity, 0},
    {"__builtin_nan", "dS", expand_nan, 0},
    {"__builtin_nanf", "fS", expand_nan, 0},
    {"__builtin_nanl", "DS", expand_nan, 0},
    {"__builtin_nans", "dS", expand_nan, true},
    {"__builtin_nansf", "fS", expand_nan, true},
    {"__builtin_nansl", "DS", expand_nan, true},
    {"__builtin_fabs", "dd", expand_magnitude, 0},
    {"__builtin_fabsf", "ff", expand_magnitude, 0},
    {"__builtin_fabsl", "DD", expand_magnitude, 0},
    {"__builtin_sqrt", "dd", expand_square_root, 0},
    {"__builtin_sqrtf", "ff", expand_square_root, 0},
    {"__builtin_copysign", "ddd", expand_copy_sign, 0},
    {"__builtin_copysignf", "fff", expand_copy_sign, 0},
    {"__builtin_copysignl", "DDD", expand_copy_sign, 0},
    QUESTION_FORMS("isnan", IS_NAN),
    QUESTION_FORMS("isinf", IS_INFINITE),
    QUESTION_FORMS("finite", IS_FINITE),
    QUESTION_FORMS("signbit", HAS_SIGN),
    {"__builtin_isfinite", "1", expand_question, IS_FINITE},
    {"__builtin_isnormal", "1", expand_question, IS_NORMAL},
    {"__builtin_isinf_sign", "1", expand_signed_infinity, 0},
    {"__builtin_fpclassify", "6", expand_classify, 0},
    {"__builtin_isless", "2", expand_comparison, TOKEN_LESS},
    {"__builtin_islessequal", "2", expand_comparison, TOKEN_LESS_EQUAL},
    {"__builtin_isgreater", "2", expand_comparison, TOKEN_GREATER},
    {"__builtin_isgreaterequal", "2", expand_comparison, TOKEN_GREATER_EQUAL},
    {"__builtin_islessgreater", "2", expand_two_way_comparison, TOKEN_LESS},
    {"__builtin_isunordered", "2", expand_two_way_comparison, TOKEN_GREATER_EQUAL},
    {0},
};
