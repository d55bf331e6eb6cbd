// The operators and built-in functions on complex values. See complex.h.
#include "check/conversion.h"
#include "check/fold.h"
#include "check/operator.h"
#include "check/runtime.h"
#include "language/complex.h"

static const char SUPPORT_TEXT[] = {
#embed "../runtime/complex.c"
    , 0};
static const RuntimeFile SUPPORT = {SUPPORT_TEXT};

// By the kind of the parts, from TYPE_FLOAT.
static const RuntimeRoutine PRODUCTS[] = {{"__complex_multiply_float", "cffff", &SUPPORT},
                                          {"__complex_multiply_double", "Cdddd", &SUPPORT},
                                          {"__complex_multiply_long_double", "KDDDD", &SUPPORT}};
static const RuntimeRoutine QUOTIENTS[] = {{"__complex_divide_float", "cdddd", &SUPPORT},
                                           {"__complex_divide_double", "CDDDD", &SUPPORT},
                                           {"__complex_divide_long_double", "KDDDD", &SUPPORT}};

// One operation, on operands whose parts have been converted to `part_type`.
typedef struct {
  Checker *checker;
  Type *part_type;
  Expression *prelude;
  ComplexParts left;
  ComplexParts right;
  Position position;
} ComplexOperation;

static Expression *compute(const ComplexOperation *self, Expression *left, TokenKind operation,
                           Expression *right) {
  return check_binary(self->checker, operation, left, right, self->position);
}

static Expression *negated(const ComplexOperation *self, Expression *part) {
  return check_unary(self->checker, TOKEN_MINUS, part, self->position);
}

static Expression *result_of(const ComplexOperation *self, ComplexParts parts) {
  return join_pair(self->checker, self->prelude,
                   (ComplexParts){convert(self->checker, parts.real, self->part_type),
                                  convert(self->checker, parts.imaginary, self->part_type)});
}

// A real operand has no imaginary part, rather than a zero one, which could change a sign (G.5.2).
static Expression *add_or_subtract(const ComplexOperation *self, TokenKind operation) {
  ComplexParts left = self->left, right = self->right;
  Expression *imaginary = !right.imaginary ? left.imaginary
                          : left.imaginary
                              ? compute(self, left.imaginary, operation, right.imaginary)
                          : operation == TOKEN_MINUS ? negated(self, right.imaginary)
                                                     : right.imaginary;
  return result_of(self,
                   (ComplexParts){compute(self, left.real, operation, right.real), imaginary});
}

static ComplexParts scaled(const ComplexOperation *self, ComplexParts value, TokenKind operation,
                           Expression *factor) {
  return (ComplexParts){compute(self, value.real, operation, factor),
                        compute(self, value.imaginary, operation, factor)};
}

static ComplexParts textbook_product(const ComplexOperation *self, ComplexParts left,
                                     ComplexParts right) {
  ComplexParts by_real = scaled(self, left, TOKEN_STAR, right.real);
  ComplexParts by_imaginary = scaled(self, left, TOKEN_STAR, right.imaginary);
  return (ComplexParts){compute(self, by_real.real, TOKEN_MINUS, by_imaginary.imaginary),
                        compute(self, by_imaginary.real, TOKEN_PLUS, by_real.imaginary)};
}

// Floating parts are widened, as they are at run time.
static ComplexParts widened(const ComplexOperation *self, ComplexParts parts) {
  if (!is_floating(self->part_type))
    return parts;
  TypeKind kind = MINIMUM(self->part_type->kind + 1, TYPE_LONG_DOUBLE);
  return (ComplexParts){convert_to(self->checker, parts.real, kind),
                        convert_to(self->checker, parts.imaginary, kind)};
}

static bool is_zero_or_infinite(const Expression *number) {
  return !is_true(number) || (is_floating(number->type) && real_is_infinite(number->real));
}

// Null if the divisor is a floating constant whose norm is out of range.
static ComplexParts textbook_quotient(const ComplexOperation *self) {
  ComplexParts divisor = widened(self, self->right);
  ComplexParts squares = {compute(self, divisor.real, TOKEN_STAR, divisor.real),
                          compute(self, divisor.imaginary, TOKEN_STAR, divisor.imaginary)};
  Expression *norm = compute(self, squares.real, TOKEN_PLUS, squares.imaginary);
  if (is_floating(norm->type) && is_zero_or_infinite(norm))
    return (ComplexParts){};
  ComplexParts conjugate = {divisor.real, negated(self, divisor.imaginary)};
  ComplexParts product = textbook_product(self, widened(self, self->left), conjugate);
  return scaled(self, product, TOKEN_SLASH, norm);
}

static bool is_constant(ComplexParts parts) {
  return is_number(parts.real) && is_number(parts.imaginary);
}

static bool is_nan(const ComplexOperation *self, Expression *number) {
  return is_true(compute(self, number, TOKEN_BANG_EQUAL, number));
}

// The textbook's formula serves for integers, and for constants unless it loses an infinity.
static Expression *multiply_or_divide_complex(const ComplexOperation *self, TokenKind operation) {
  bool is_exact = is_integer(self->part_type);
  if (is_exact || (is_constant(self->left) && is_constant(self->right))) {
    ComplexParts result = operation == TOKEN_STAR ? textbook_product(self, self->left, self->right)
                                                  : textbook_quotient(self);
    if (is_exact || (result.real && is_constant(result) &&
                     !(is_nan(self, result.real) && is_nan(self, result.imaginary))))
      return result_of(self, result);
  }
  const RuntimeRoutine *routines = operation == TOKEN_STAR ? PRODUCTS : QUOTIENTS;
  Expression *arguments[] = {self->left.real, self->left.imaginary, self->right.real,
                             self->right.imaginary};
  return sequence(self->checker, self->prelude,
                  call_routine(self->checker, &routines[self->part_type->kind - TYPE_FLOAT],
                               arguments, COUNT_OF(arguments)));
}

static void supply_imaginary_part(const ComplexOperation *self, ComplexParts *parts) {
  if (!parts->imaginary)
    parts->imaginary = zero_of(self->checker, self->part_type, self->position);
}

static Expression *multiply_or_divide(ComplexOperation *self, TokenKind operation) {
  if (!self->right.imaginary)
    return result_of(self, scaled(self, self->left, operation, self->right.real));
  if (!self->left.imaginary && operation == TOKEN_STAR)
    return result_of(self, scaled(self, self->right, operation, self->left.real));
  supply_imaginary_part(self, &self->left);
  return multiply_or_divide_complex(self, operation);
}

static Expression *compare(ComplexOperation *self, TokenKind operation) {
  supply_imaginary_part(self, &self->left);
  supply_imaginary_part(self, &self->right);
  Expression *reals = compute(self, self->left.real, operation, self->right.real);
  Expression *imaginaries = compute(self, self->left.imaginary, operation, self->right.imaginary);
  TokenKind both = operation == TOKEN_EQUAL_EQUAL ? TOKEN_AND_AND : TOKEN_BAR_BAR;
  return sequence(self->checker, self->prelude, compute(self, reals, both, imaginaries));
}

static Expression *check_logical(Checker *checker, TokenKind operation, Expression *left,
                                 Expression *right, Position position) {
  return check_binary(checker, operation, check_condition(checker, left),
                      check_condition(checker, right), position);
}

Expression *check_complex_binary(Checker *checker, TokenKind operation, Expression *left,
                                 Expression *right, Position position) {
  if (!is_complex(left->type) && !is_complex(right->type))
    return nullptr;
  if (operation == TOKEN_AND_AND || operation == TOKEN_BAR_BAR)
    return check_logical(checker, operation, left, right, position);
  Type *type = common_complex_type(checker, left->type, right->type);
  if (!type)
    return nullptr;
  ComplexOperation self = {.checker = checker, .part_type = type->base, .position = position};
  self.left = take_apart(checker, &self.prelude, left, type->base);
  self.right = take_apart(checker, &self.prelude, right, type->base);
  switch (operation) {
  case TOKEN_PLUS:
  case TOKEN_MINUS: return add_or_subtract(&self, operation);
  case TOKEN_STAR:
  case TOKEN_SLASH: return multiply_or_divide(&self, operation);
  case TOKEN_EQUAL_EQUAL:
  case TOKEN_BANG_EQUAL: return compare(&self, operation);
  default: return nullptr;
  }
}

// A real number is its own real part.
Expression *check_real_or_imaginary(Checker *checker, bool is_imaginary, Expression *operand,
                                    Position position) {
  if (is_complex(operand->type))
    return select_part(checker, operand, is_imaginary, position);
  if (!is_arithmetic(operand->type))
    return nullptr;
  if (!is_imaginary)
    return operand;
  return sequence(checker, operand->has_effects ? value_of(checker, operand) : nullptr,
                  zero_of(checker, operand->type, position));
}

Expression *check_complex_unary(Checker *checker, TokenKind operation, Expression *operand,
                                Position position) {
  if (!is_complex(operand->type) || operation == TOKEN_STAR)
    return nullptr;
  if (operation == TOKEN_BANG)
    return check_unary(checker, operation, check_condition(checker, operand), position);
  if (operation == TOKEN_PLUS)
    return as_rvalue(checker, operand);
  ComplexOperation self = {checker, part_type_of(operand->type), .position = position};
  ComplexParts parts = take_apart(checker, &self.prelude, operand, self.part_type);
  Expression *real = operation == TOKEN_MINUS ? negated(&self, parts.real) : parts.real;
  return result_of(&self, (ComplexParts){real, negated(&self, parts.imaginary)});
}

static Expression *expand_complex(Checker *checker, const BuiltinCall *call) {
  Expression *real = call->arguments[0], *imaginary = call->arguments[1];
  if (!is_floating(real->type) || real->type->plain != imaginary->type->plain)
    return reject(checker, call->position, "%N takes two values of one floating type",
                  call->function->name);
  return join_pair(checker, nullptr, (ComplexParts){real, imaginary});
}

static Expression *expand_part(Checker *checker, const BuiltinCall *call) {
  return as_rvalue(checker,
                   select_part(checker, call->arguments[0], call->builtin->detail, call->position));
}

static Expression *expand_conjugate(Checker *checker, const BuiltinCall *call) {
  return check_complex_unary(checker, TOKEN_TILDE, call->arguments[0], call->position);
}

const Builtin complex_builtins[] = {
    {"__builtin_complex", "2", expand_complex, 0},
    {"__builtin_creal", "dC", expand_part, false},
    {"__builtin_crealf", "fc", expand_part, false},
    {"__builtin_creall", "DK", expand_part, false},
    {"__builtin_cimag", "dC", expand_part, true},
    {"__builtin_cimagf", "fc", expand_part, true},
    {"__builtin_cimagl", "DK", expand_part, true},
    {"__builtin_conj", "CC", expand_conjugate, 0},
    {"__builtin_conjf", "cc", expand_conjugate, 0},
    {"__builtin_conjl", "KK", expand_conjugate, 0},
    {},
};
