#include "check/operator.h"

#include "check/access.h"
#include "check/conversion.h"
#include "check/fold.h"
#include "check/hooks.h"
#include "check/runtime.h"

// Notes whether a number that was folded from these operands is an integer constant expression.
static Expression *folded_from(Expression *number, const Expression *left,
                               const Expression *right) {
  number->is_loosely_constant =
      !is_integer_constant_expression(left) || !is_integer_constant_expression(right);
  return number;
}

static Expression *new_operation(Checker *checker, ExpressionKind kind, Type *type,
                                 Expression *operand, Position position) {
  if (is_number(operand))
    return folded_from(fold_unary(checker, kind, operand), operand, operand);
  return new_unary(checker, kind, type->plain, operand, position);
}

static Expression *check_added_unary(Checker *checker, TokenKind operation, Expression *operand,
                                     Position position) {
  const CheckerHooks *hooks = checker->hooks;
  Expression *added = hooks ? hooks->unary(checker, operation, operand, position) : NULL;
  return added ? added
               : reject(checker, position, "unary '%s' cannot take %T", punctuator_text(operation),
                        operand->type);
}

Expression *check_complex_part(Checker *checker, bool is_imaginary, Expression *operand,
                               Position position) {
  const CheckerHooks *hooks = checker->hooks;
  const char *keyword = is_imaginary ? "__imag__" : "__real__";
  if (is_wrong(operand))
    return operand;
  if (!hooks)
    return reject(checker, position, "'%s' is not supported", keyword);
  Expression *part = hooks->part(checker, is_imaginary, operand, position);
  return part ? part : reject(checker, position, "'%s' cannot take %T", keyword, operand->type);
}

Expression *check_unary(Checker *checker, TokenKind operation, Expression *operand,
                        Position position) {
  operand = value_of(checker, operand);
  if (is_wrong(operand))
    return operand;
  if (operation == TOKEN_BANG && is_scalar(operand->type))
    return new_operation(checker, EXPRESSION_NOT, basic_type(checker, TYPE_INT), operand, position);
  if (operation == TOKEN_TILDE ? !is_integer(operand->type) : !is_arithmetic(operand->type))
    return check_added_unary(checker, operation, operand, position);
  operand = promote(checker, operand);
  if (operation == TOKEN_PLUS)
    return as_rvalue(checker, operand);
  ExpressionKind kind = operation == TOKEN_MINUS ? EXPRESSION_NEGATE : EXPRESSION_COMPLEMENT;
  return new_operation(checker, kind, operand->type, operand, position);
}

static bool is_shift(TokenKind operation) {
  return operation == TOKEN_SHIFT_LEFT || operation == TOKEN_SHIFT_RIGHT;
}

static bool is_division(TokenKind operation) {
  return operation == TOKEN_SLASH || operation == TOKEN_PERCENT;
}

static bool is_comparison(TokenKind operation) {
  return operation >= TOKEN_LESS;
}

// Arithmetic on 64 bits or fewer cannot overflow the 128 that a constant holds.
static void check_overflow(Checker *checker, TokenKind operation, const Expression *left,
                           const Expression *right, Expression *result) {
  const Type *type = left->type;
  if (type->is_unsigned || type->size > 8 || !is_integer(type) || checker->unevaluated_depth)
    return;
  Wide exact = operation == TOKEN_STAR   ? wide_multiply(left->integer, right->integer)
               : operation == TOKEN_PLUS ? wide_add(left->integer, right->integer)
                                         : wide_add(left->integer, wide_negate(right->integer));
  result->is_loosely_constant |= !wide_equals(exact, result->integer);
}

// The operands have been converted.
static Expression *combine(Checker *checker, TokenKind operation, Expression *left,
                           Expression *right, Position position) {
  bool compares = is_comparison(operation);
  bool is_for_run_time = is_floating(left->type) && keeps_floating_environment(checker);
  if (is_number(left) && is_number(right) && (compares || !is_for_run_time)) {
    Expression *folded = compares ? fold_comparison(checker, operation, left, right)
                                  : fold_arithmetic(checker, operation, left, right);
    if (folded) {
      folded_from(folded, left, right);
      if (operation == TOKEN_STAR || operation == TOKEN_PLUS || operation == TOKEN_MINUS)
        check_overflow(checker, operation, left, right, folded);
      return folded;
    }
  }
  if (is_wide_integer(left->type) &&
      (is_division(operation) || (is_shift(operation) && !is_number(right))))
    return compute_at_run_time(checker, operation, left, right);
  Type *type = compares ? basic_type(checker, TYPE_INT) : left->type->plain;
  Expression *result = new_binary(checker, compares ? EXPRESSION_COMPARE : EXPRESSION_ARITHMETIC,
                                  type, left, right, position);
  result->operation = (uint8_t)operation;
  result->has_effects |= is_for_run_time;
  return result;
}

static Expression *check_shift(Checker *checker, TokenKind operation, Expression *left,
                               Expression *right, Position position) {
  if (is_number(right) && !checker->unevaluated_depth &&
      !wide_is_less(right->integer, wide_from(left->type->size * 8), true))
    warning_at(checker, WARNING_SHIFT_COUNT_OVERFLOW, position,
               "a shift of %T by %lld is undefined", left->type, (long long)right->integer.low);
  if (is_wide_integer(right->type))
    right = convert_to(checker, right, TYPE_INT);
  return combine(checker, operation, left, right, position);
}

static Expression *check_arithmetic(Checker *checker, TokenKind operation, Expression *left,
                                    Expression *right, Position position) {
  left = promote(checker, left);
  right = promote(checker, right);
  if (is_shift(operation))
    return check_shift(checker, operation, left, right, position);
  Type *type = common_arithmetic_type(checker, left->type, right->type);
  if (is_division(operation) && is_integer(type) && is_number(right) && !is_true(right) &&
      !checker->unevaluated_depth)
    warning_at(checker, WARNING_DIV_BY_ZERO, position, "division by zero");
  left = convert(checker, left, type);
  return combine(checker, operation, left, convert(checker, right, type), position);
}

// As in GNU C, `void` and functions count as one byte.
static Expression *stride_of(Checker *checker, const Type *pointer, Position position) {
  const Type *base = pointer->base;
  if (!base->is_complete && base->kind != TYPE_VOID && base->kind != TYPE_FUNCTION)
    return reject(checker, position, "arithmetic on a pointer to incomplete type %T", base);
  return convert_to(checker, size_of_type(checker, base, position), TYPE_LONG);
}

static bool is_one(const Expression *expression) {
  return is_number(expression) && expression->integer.low == 1;
}

static Expression *move_pointer(Checker *checker, TokenKind operation, Expression *pointer,
                                Expression *count, Position position) {
  Expression *stride = stride_of(checker, pointer->type, position);
  if (is_wrong(stride))
    return stride;
  Expression *bytes = convert_to(checker, count, TYPE_LONG);
  if (!is_one(stride))
    bytes = combine(checker, TOKEN_STAR, bytes, stride, position);
  return combine(checker, operation, pointer, bytes, position);
}

static int exact_logarithm(const Expression *number) {
  for (int power = 0; is_number(number) && power < 63; power++)
    if (number->integer.low == (uint64_t)1 << power)
      return power;
  return -1;
}

static Expression *subtract_pointers(Checker *checker, Expression *left, Expression *right,
                                     Position position) {
  Expression *stride = stride_of(checker, left->type, position);
  if (is_wrong(stride))
    return stride;
  if (is_number(stride) && !is_true(stride))
    return reject(checker, position, "cannot subtract pointers to a type of size zero");
  left = convert_to(checker, left, TYPE_LONG);
  Expression *bytes =
      combine(checker, TOKEN_MINUS, left, convert_to(checker, right, TYPE_LONG), position);
  int power = exact_logarithm(stride); // The division is exact, so a shift does as well.
  if (power <= 0)
    return power == 0 ? bytes : combine(checker, TOKEN_SLASH, bytes, stride, position);
  return combine(checker, TOKEN_SHIFT_RIGHT, bytes, new_integer(checker, TYPE_INT, power, position),
                 position);
}

static bool points_to_void(const Expression *pointer) {
  return pointer->type->base->kind == TYPE_VOID;
}

static bool have_compatible_targets(const Expression *left, const Expression *right) {
  return are_compatible_unqualified(left->type->base, right->type->base);
}

// C17 6.5.8p2 and 6.5.9p2, beyond what draws a warning anyway.
static bool may_be_compared(TokenKind operation, const Expression *left, const Expression *right) {
  if (operation >= TOKEN_EQUAL_EQUAL)
    return is_null_pointer_constant(left) || is_null_pointer_constant(right) ||
           !mixes_function_and_void(left->type->base, right->type->base);
  return is_pointer(left->type) && is_pointer(right->type) &&
         have_compatible_targets(left, right) && left->type->base->kind != TYPE_FUNCTION;
}

static Expression *compare_pointers(Checker *checker, TokenKind operation, Expression *left,
                                    Expression *right, Position position) {
  const Expression *other = is_pointer(left->type) ? right : left;
  if (!is_pointer(other->type) && !is_null_pointer_constant(other))
    warning_at(checker, WARNING_INT_CONVERSION, position, "comparing %T with %T needs a cast",
               left->type, right->type);
  else if (is_pointer(other->type) && !points_to_void(left) && !points_to_void(right) &&
           !have_compatible_targets(left, right))
    warning_at(checker, WARNING_INCOMPATIBLE_POINTER_TYPES, position,
               "comparing %T with the incompatible type %T", left->type, right->type);
  else if (!may_be_compared(operation, left, right))
    warning_at(checker, WARNING_PEDANTIC, position, "'%s' does not take %T and %T",
               punctuator_text(operation), left->type, right->type);
  if (!is_pointer(left->type))
    left = convert(checker, left, right->type);
  else if (!is_pointer(right->type))
    right = convert(checker, right, left->type);
  return combine(checker, operation, left, right, position);
}

// Null if the operator does not take these operands, one of which is a pointer.
static Expression *check_with_pointer(Checker *checker, TokenKind operation, Expression *left,
                                      Expression *right, Position position) {
  if (is_floating(left->type) || is_floating(right->type))
    return NULL;
  bool tests_equality = operation == TOKEN_EQUAL_EQUAL || operation == TOKEN_BANG_EQUAL;
  if ((left->type->is_nullptr || right->type->is_nullptr) && !tests_equality)
    return NULL;
  if (is_comparison(operation))
    return compare_pointers(checker, operation, left, right, position);
  if (operation == TOKEN_PLUS && is_integer(left->type))
    return move_pointer(checker, operation, right, left, position);
  if ((operation == TOKEN_PLUS || operation == TOKEN_MINUS) && is_integer(right->type))
    return move_pointer(checker, operation, left, right, position);
  if (operation == TOKEN_MINUS && is_pointer(left->type) && have_compatible_targets(left, right))
    return subtract_pointers(checker, left, right, position);
  return NULL;
}

static Expression *check_logical(Checker *checker, TokenKind operation, Expression *left,
                                 Expression *right, Position position) {
  bool is_or = operation == TOKEN_BAR_BAR;
  if (is_number(left) && is_true(left) == is_or)
    return folded_from(new_integer(checker, TYPE_INT, is_or, left->position), left, right);
  if (is_number(left) && is_number(right))
    return folded_from(new_integer(checker, TYPE_INT, is_true(right), left->position), left, right);
  return new_binary(checker, is_or ? EXPRESSION_OR : EXPRESSION_AND, basic_type(checker, TYPE_INT),
                    left, right, position);
}

static Expression *check_scalars(Checker *checker, TokenKind operation, Expression *left,
                                 Expression *right, Position position) {
  if (operation >= TOKEN_AND_AND)
    return check_logical(checker, operation, left, right, position);
  if (is_pointer(left->type) || is_pointer(right->type))
    return check_with_pointer(checker, operation, left, right, position);
  bool takes_only_integers =
      operation == TOKEN_PERCENT || (operation >= TOKEN_SHIFT_LEFT && operation <= TOKEN_BAR);
  if (takes_only_integers && (is_floating(left->type) || is_floating(right->type)))
    return NULL;
  return check_arithmetic(checker, operation, left, right, position);
}

Expression *check_binary(Checker *checker, TokenKind operation, Expression *left, Expression *right,
                         Position position) {
  left = value_of(checker, left);
  right = value_of(checker, right);
  Expression *result = is_scalar(left->type) && is_scalar(right->type)
                           ? check_scalars(checker, operation, left, right, position)
                           : NULL;
  if (result)
    return result;
  if (is_wrong(left) || is_wrong(right))
    return wrong_expression(checker, position);
  if (checker->hooks)
    result = checker->hooks->binary(checker, operation, left, right, position);
  return result ? result
                : reject(checker, position, "'%s' cannot take %T and %T",
                         punctuator_text(operation), left->type, right->type);
}

// C17 6.5.15p6.
static Type *merge_pointers(Checker *checker, const Expression *left, const Expression *right,
                            Position position) {
  Types *types = &checker->types;
  if (is_null_pointer_constant(right) || right->type->is_nullptr)
    return left->type;
  if (is_null_pointer_constant(left) || left->type->is_nullptr)
    return right->type;
  Type *base = basic_type(checker, TYPE_VOID);
  if (have_compatible_targets(left, right))
    base = composite_type(types, left->type->base, right->type->base);
  else if (!points_to_void(left) && !points_to_void(right))
    warning_at(checker, WARNING_INCOMPATIBLE_POINTER_TYPES, position,
               "the arms of '?:' have the incompatible types %T and %T", left->type, right->type);
  else if (mixes_function_and_void(left->type->base, right->type->base))
    warning_at(checker, WARNING_PEDANTIC, position, "the arms of '?:' mix functions and objects");
  int qualifiers = left->type->base->qualifiers | right->type->base->qualifiers;
  return pointer_to(types, add_qualifiers(types, base, qualifiers & ~QUALIFIER_ATOMIC));
}

// Null if the arms, which have been promoted, do not go together.
static Type *merge_arms(Checker *checker, const Expression *left, const Expression *right,
                        Position position) {
  if (is_arithmetic(left->type) && is_arithmetic(right->type))
    return common_arithmetic_type(checker, left->type, right->type);
  if (left->type->kind == TYPE_VOID || right->type->kind == TYPE_VOID) {
    if (left->type->kind != right->type->kind)
      warning_at(checker, WARNING_PEDANTIC, position, "only one arm of '?:' has type 'void'");
    return basic_type(checker, TYPE_VOID);
  }
  if (is_pointer(left->type) && is_pointer(right->type))
    return merge_pointers(checker, left, right, position);
  if (left->type->plain == right->type->plain)
    return left->type;
  if (is_added_type(left->type) || is_added_type(right->type))
    return checker->hooks->common_type(checker, left->type, right->type);
  const Expression *pointer = is_pointer(left->type) ? left : right;
  const Expression *other = pointer == left ? right : left;
  if (!is_pointer(pointer->type) || !is_integer(other->type))
    return NULL;
  if (!is_null_pointer_constant(other))
    warning_at(checker, WARNING_INT_CONVERSION, position,
               "one arm of '?:' is a pointer and the other an integer");
  return pointer->type;
}

static Expression *choose_arm(Checker *checker, const Expression *condition, Expression *left,
                              Expression *right) {
  Expression *chosen = is_true(condition) ? left : right;
  if (is_number(chosen))
    chosen->is_loosely_constant = !is_integer_constant_expression(condition) ||
                                  !is_integer_constant_expression(left) ||
                                  !is_integer_constant_expression(right);
  return as_rvalue(checker, chosen);
}

Expression *check_conditional(Checker *checker, Expression *condition, Expression *left,
                              Expression *right, Position position) {
  condition = check_condition(checker, condition);
  if (!left) {
    Expression *prelude = NULL;
    if (condition->kind != EXPRESSION_ADDRESS || condition->left->kind != EXPRESSION_ENTITY)
      condition = hold(checker, &prelude, promote(checker, condition));
    return sequence(checker, prelude,
                    check_conditional(checker, condition, condition, right, position));
  }
  left = promote(checker, value_of(checker, left));
  right = promote(checker, value_of(checker, right));
  if (is_wrong(condition) || is_wrong(left) || is_wrong(right))
    return wrong_expression(checker, position);
  Type *type = merge_arms(checker, left, right, position);
  if (!type)
    return reject(checker, position, "the arms of '?:' have the incompatible types %T and %T",
                  left->type, right->type);
  left = convert(checker, left, type);
  right = convert(checker, right, type);
  if (is_number(condition))
    return choose_arm(checker, condition, left, right);
  Expression *result =
      new_binary(checker, EXPRESSION_CONDITIONAL, type->plain, left, right, position);
  result->condition = condition;
  adopt(checker, result, condition);
  return result;
}

Expression *check_comma(Checker *checker, Expression *left, Expression *right) {
  left = value_of(checker, left);
  right = value_of(checker, right);
  return is_wrong(left) ? left : sequence(checker, left, right);
}

static const Entity *function_called_by(const Expression *expression) {
  if (expression->kind != EXPRESSION_CALL || expression->left->kind != EXPRESSION_ADDRESS)
    return NULL;
  const Expression *callee = expression->left->left;
  return callee->kind == EXPRESSION_ENTITY ? callee->entity : NULL;
}

Expression *check_discarded(Checker *checker, Expression *expression) {
  expression = value_of(checker, expression);
  const Entity *function = function_called_by(expression);
  if (expression->type->kind <= TYPE_VOID)
    return expression;
  if (function && has_attribute(function, ATTRIBUTE_NO_DISCARD))
    warning_at(checker, WARNING_UNUSED_RESULT, expression->position,
               "the result of %N should not be ignored", function->name);
  else if (!expression->has_effects && !expression->is_parenthesized &&
           !is_from_macro(checker->context->sources, expression->position))
    warning_at(checker, WARNING_UNUSED_VALUE, expression->position, "this has no effect");
  return expression;
}
