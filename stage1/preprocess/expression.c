// The expressions of `#if` (C17 6.10.1), by precedence climbing. All arithmetic is done in 64 bits,
// and wraps.
#include "preprocess/literal.h"
#include "preprocess/state.h"

#include <string.h>

enum { WIDTH = 64 };

typedef struct {
  uint64_t bits;
  bool is_unsigned;
} Integer;

typedef struct {
  Preprocessor *preprocessor;
  Token token;
  int unevaluated_depth;
  bool has_failed;
} Evaluator;

static Integer comma_expression(Evaluator *evaluator);

static Integer truth(bool value) {
  return (Integer){value, false};
}

static bool is_negative(Integer value) {
  return !value.is_unsigned && value.bits >> (WIDTH - 1);
}

static void advance(Evaluator *evaluator) {
  if (!evaluator->has_failed)
    expand_token(evaluator->preprocessor, &evaluator->token);
}

// After the first error, the expression seems to have ended.
static Integer fail(Evaluator *evaluator, Position position, const char *format, const char *text) {
  if (!evaluator->has_failed)
    report_error(evaluator->preprocessor->context, position, format, text);
  evaluator->has_failed = true;
  evaluator->token.kind = TOKEN_END;
  return truth(false);
}

static Integer fail_expecting(Evaluator *evaluator, const char *expected) {
  return fail(evaluator, evaluator->token.position, "expected %s in this condition", expected);
}

static void expect(Evaluator *evaluator, TokenKind kind, const char *description) {
  if (evaluator->token.kind != kind)
    fail_expecting(evaluator, description);
}

// Like the next two, this leaves its last token current.
static Integer defined_operator(Evaluator *evaluator) {
  Token *token = &evaluator->token;
  read_token(evaluator->preprocessor, token);
  bool has_parentheses = token->kind == TOKEN_LEFT_PARENTHESIS;
  if (has_parentheses)
    read_token(evaluator->preprocessor, token);
  if (token->kind != TOKEN_IDENTIFIER)
    return fail_expecting(evaluator, "the name of a macro");
  const Macro *macro = token->spelling->macro;
  bool is_defined = macro && check_unpoisoned(evaluator->preprocessor, token) && !macro->is_poison;
  if (has_parentheses) {
    read_token(evaluator->preprocessor, token);
    expect(evaluator, TOKEN_RIGHT_PARENTHESIS, "')'");
  }
  return truth(is_defined);
}

static Integer identifier(Evaluator *evaluator) {
  Preprocessor *preprocessor = evaluator->preprocessor;
  Context *context = preprocessor->context;
  const Token *name = &evaluator->token;
  if (name->spelling == preprocessor->names.defined)
    return defined_operator(evaluator);
  if (context->options.standard >= STANDARD_C23 &&
      (is_spelled(name, "true") || is_spelled(name, "false")))
    return truth(is_spelled(name, "true"));
  if (peek_kind(preprocessor) == TOKEN_LEFT_PARENTHESIS)
    return fail(evaluator, name->position, "'%s' is not defined as a function-like macro",
                name->spelling->text);
  if (!evaluator->unevaluated_depth && is_warning_enabled(context, WARNING_UNDEF))
    report_warning(context, WARNING_UNDEF, name->position, "'%s' is not defined, and counts as 0",
                   name->spelling->text);
  return truth(false);
}

// A constant is unsigned by its suffix, or if no signed type could hold it.
static Integer number(Evaluator *evaluator) {
  const Token *token = &evaluator->token;
  Number number = read_number(evaluator->preprocessor->context, token);
  if (number.is_floating)
    return fail_expecting(evaluator, "an integer, not a floating constant,");
  bool has_suffix =
      number.is_unsigned && token->spelling->text[strcspn(token->spelling->text, "uU")];
  return (Integer){number.integer, has_suffix || number.integer > INT64_MAX};
}

static Integer character(const Evaluator *evaluator) {
  Encoding encoding = literal_encoding(&evaluator->token);
  int64_t value = read_character(evaluator->preprocessor->context, &evaluator->token);
  return (Integer){(uint64_t)value,
                   is_unsigned_character(evaluator->preprocessor->context, encoding)};
}

static Integer primary_expression(Evaluator *evaluator) {
  Integer value;
  switch (evaluator->token.kind) {
  case TOKEN_IDENTIFIER: value = identifier(evaluator); break;
  case TOKEN_NUMBER: value = number(evaluator); break;
  case TOKEN_CHARACTER: value = character(evaluator); break;
  case TOKEN_LEFT_PARENTHESIS:
    advance(evaluator);
    value = comma_expression(evaluator);
    expect(evaluator, TOKEN_RIGHT_PARENTHESIS, "')'");
    break;
  default: return fail_expecting(evaluator, "a value");
  }
  advance(evaluator);
  return value;
}

static Integer unary_expression(Evaluator *evaluator) {
  TokenKind kind = evaluator->token.kind;
  if (kind != TOKEN_PLUS && kind != TOKEN_MINUS && kind != TOKEN_TILDE && kind != TOKEN_BANG)
    return primary_expression(evaluator);
  enter_nesting(evaluator->preprocessor, evaluator->token.position);
  advance(evaluator);
  Integer value = unary_expression(evaluator);
  evaluator->preprocessor->nesting--;
  if (kind == TOKEN_BANG)
    return truth(!value.bits);
  value.bits = kind == TOKEN_MINUS   ? 0 - value.bits
               : kind == TOKEN_TILDE ? ~value.bits
                                     : value.bits;
  return value;
}

static uint64_t magnitude(Integer value) {
  return is_negative(value) ? 0 - value.bits : value.bits;
}

// A negative count shifts the other way.
static Integer shift(Integer value, Integer count, bool goes_left) {
  uint64_t distance = magnitude(count);
  uint64_t fill = is_negative(value) ? UINT64_MAX : 0;
  if (goes_left != is_negative(count))
    value.bits = distance < WIDTH ? value.bits << distance : 0;
  else
    value.bits = distance < WIDTH ? ((value.bits ^ fill) >> distance) ^ fill : fill;
  return value;
}

static uint64_t divide(Evaluator *evaluator, const Token *sign, Integer left, Integer right) {
  if (!right.bits) {
    if (!evaluator->unevaluated_depth)
      fail(evaluator, sign->position, "%s in this condition", "division by zero");
    return 0;
  }
  uint64_t quotient = magnitude(left) / magnitude(right);
  if (is_negative(left) != is_negative(right))
    quotient = 0 - quotient;
  return sign->kind == TOKEN_SLASH ? quotient : left.bits - quotient * right.bits;
}

static bool is_less(Integer left, Integer right) {
  return is_negative(left) != is_negative(right) ? is_negative(left) : left.bits < right.bits;
}

static Integer apply(Evaluator *evaluator, const Token *sign, Integer left, Integer right) {
  if (sign->kind == TOKEN_SHIFT_LEFT || sign->kind == TOKEN_SHIFT_RIGHT)
    return shift(left, right, sign->kind == TOKEN_SHIFT_LEFT);
  bool is_unsigned = left.is_unsigned || right.is_unsigned;
  left.is_unsigned = right.is_unsigned = is_unsigned;
  switch (sign->kind) {
  case TOKEN_STAR: return (Integer){left.bits * right.bits, is_unsigned};
  case TOKEN_PLUS: return (Integer){left.bits + right.bits, is_unsigned};
  case TOKEN_MINUS: return (Integer){left.bits - right.bits, is_unsigned};
  case TOKEN_AMPERSAND: return (Integer){left.bits & right.bits, is_unsigned};
  case TOKEN_CARET: return (Integer){left.bits ^ right.bits, is_unsigned};
  case TOKEN_BAR: return (Integer){left.bits | right.bits, is_unsigned};
  case TOKEN_LESS: return truth(is_less(left, right));
  case TOKEN_GREATER: return truth(is_less(right, left));
  case TOKEN_LESS_EQUAL: return truth(!is_less(right, left));
  case TOKEN_GREATER_EQUAL: return truth(!is_less(left, right));
  case TOKEN_EQUAL_EQUAL: return truth(left.bits == right.bits);
  case TOKEN_BANG_EQUAL: return truth(left.bits != right.bits);
  case TOKEN_AND_AND: return truth(left.bits && right.bits);
  case TOKEN_BAR_BAR: return truth(left.bits || right.bits);
  default: return (Integer){divide(evaluator, sign, left, right), is_unsigned};
  }
}

// Takes the operators that bind more tightly than `floor`.
static Integer binary_expression(Evaluator *evaluator, int floor) {
  Integer left = unary_expression(evaluator);
  while (binary_precedence(evaluator->token.kind) > floor) {
    Token sign = evaluator->token;
    bool is_decided = sign.kind == (left.bits ? TOKEN_BAR_BAR : TOKEN_AND_AND);
    evaluator->unevaluated_depth += is_decided;
    advance(evaluator);
    Integer right = binary_expression(evaluator, binary_precedence(sign.kind));
    evaluator->unevaluated_depth -= is_decided;
    left = apply(evaluator, &sign, left, right);
  }
  return left;
}

static Integer branch(Evaluator *evaluator, bool is_taken, Integer (*read)(Evaluator *)) {
  evaluator->unevaluated_depth += !is_taken;
  advance(evaluator);
  Integer value = read(evaluator);
  evaluator->unevaluated_depth -= !is_taken;
  return value;
}

static Integer conditional_expression(Evaluator *evaluator) {
  enter_nesting(evaluator->preprocessor, evaluator->token.position);
  Integer value = binary_expression(evaluator, 0);
  if (evaluator->token.kind == TOKEN_QUESTION) {
    Integer first = branch(evaluator, value.bits != 0, comma_expression);
    expect(evaluator, TOKEN_COLON, "':'");
    Integer second = branch(evaluator, value.bits == 0, conditional_expression);
    value =
        (Integer){value.bits ? first.bits : second.bits, first.is_unsigned || second.is_unsigned};
  }
  evaluator->preprocessor->nesting--;
  return value;
}

static Integer comma_expression(Evaluator *evaluator) {
  Integer value = conditional_expression(evaluator);
  while (evaluator->token.kind == TOKEN_COMMA) {
    if (!evaluator->unevaluated_depth)
      report_warning(evaluator->preprocessor->context, WARNING_PEDANTIC, evaluator->token.position,
                     "a condition cannot have the operator ','");
    value = branch(evaluator, true, conditional_expression);
  }
  return value;
}

int64_t evaluate_until(Preprocessor *preprocessor, TokenKind closer) {
  Evaluator evaluator = {.preprocessor = preprocessor};
  advance(&evaluator);
  Integer value = comma_expression(&evaluator);
  expect(&evaluator, closer, closer == TOKEN_END ? "an operator" : "')'");
  return evaluator.has_failed ? 0 : (int64_t)value.bits;
}
