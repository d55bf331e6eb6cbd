#include "check/conversion.h"

#include "check/access.h"
#include "check/constant.h"
#include "check/fold.h"
#include "check/hooks.h"
#include "check/lint.h"
#include "check/notes.h"
#include "check/runtime.h"

enum { INT_BITS = 32 };

bool is_lvalue(const Expression *expression) {
  while (expression->kind == EXPRESSION_MEMBER)
    expression = expression->left;
  return expression->kind >= EXPRESSION_STRING && expression->kind <= EXPRESSION_DEREFERENCE;
}

bool is_null_pointer_constant(const Expression *expression) {
  const Type *type = expression->type;
  return expression->kind == EXPRESSION_INTEGER && wide_is_zero(expression->integer) &&
         (!expression->is_loosely_constant || type->is_nullptr) &&
         (is_integer(type) || (type->base->kind == TYPE_VOID && !type->base->qualifiers));
}

static Expression *refuse_value(Checker *checker, const Type *type, Position position) {
  return reject(checker, position,
                type->kind == TYPE_COMPLEX ? "'_Complex' is not supported"
                                           : "vector types are not supported");
}

bool check_passable(Checker *checker, const Type *type, Position position) {
  bool wants_vector_register =
      is_record(type) && type->tag->has_vector_member && type->size <= LARGEST_IN_REGISTERS;
  if (!wants_vector_register && !lacks_values(checker, type))
    return true;
  refuse_value(checker, type, position);
  return false;
}

static Expression *decay(Checker *checker, Expression *array) {
  const Entity *variable = variable_holding(array);
  if (variable && variable->is_register)
    warning_at(checker, WARNING_PEDANTIC, array->position,
               "this takes the address of register variable %N", variable->name);
  return take_address(checker, array, pointer_to(&checker->types, array->type->base));
}

static Expression *value_of_rare(Checker *checker, Expression *expression) {
  Type *type = expression->type;
  if (type->kind == TYPE_ARRAY)
    return decay(checker, expression);
  if (type->kind == TYPE_FUNCTION)
    return take_address(checker, expression, pointer_to(&checker->types, type));
  if (lacks_values(checker, type))
    return refuse_value(checker, type, expression->position);
  if (!type->is_complete && type->kind != TYPE_VOID)
    return reject(checker, expression->position, "this has incomplete type %T", type);
  return expression;
}

Expression *value_of(Checker *checker, Expression *expression) {
  const Type *type = expression->type;
  if (!is_scalar(type) || !type->is_complete)
    return value_of_rare(checker, expression);
  Entity *variable = variable_holding(expression);
  if (!variable)
    return expression;
  if (!variable->may_be_set)
    note_unset_read(checker, variable, expression->position);
  Expression *constant = variable->is_constexpr && expression->kind == EXPRESSION_ENTITY
                             ? constant_value(checker, expression, READ_CONSTEXPR)
                             : NULL;
  return constant ? constant : expression;
}

static Expression *new_conversion(Checker *checker, Expression *operand, Type *type) {
  return new_unary(checker, EXPRESSION_CONVERT, without_qualifiers(&checker->types, type), operand,
                   operand->position);
}

// C17 6.3.1.1p2 speaks of bit-fields, which these operators' results still count as.
static const Member *source_bit_field(const Expression *expression) {
  while (expression->kind == EXPRESSION_COMMA)
    expression = expression->right;
  if (expression->kind == EXPRESSION_ASSIGN || expression->kind == EXPRESSION_UPDATE ||
      expression->kind == EXPRESSION_POSTFIX_UPDATE || expression->kind == EXPRESSION_TARGET_VALUE)
    expression = expression->left;
  return bit_field_of(expression);
}

Expression *as_rvalue(Checker *checker, Expression *expression) {
  bool is_place = expression->kind >= EXPRESSION_STRING && expression->kind <= EXPRESSION_MEMBER;
  if (!is_place && !source_bit_field(expression))
    return expression;
  return new_conversion(checker, expression, expression->type);
}

// Null unless a hook allows the conversion.
static Expression *convert_by_hook(Checker *checker, Expression *operand, Type *type,
                                   bool is_cast) {
  const CheckerHooks *hooks = checker->hooks;
  Expression *result =
      hooks ? hooks->convert(checker, operand, without_qualifiers(&checker->types, type), is_cast)
            : NULL;
  return result ? note_operation(checker, result, TOKEN_END, operand, NULL) : NULL;
}

// The conversion of a constant is left to run time only if it may have to round.
static bool is_for_run_time(Checker *checker, const Expression *operand, Type *type) {
  if (!keeps_floating_environment(checker) || !is_arithmetic(type) || !is_arithmetic(operand->type))
    return false;
  if (!is_number(operand) || !is_floating(type))
    return !is_number(operand);
  const Expression *back =
      fold_conversion(checker, fold_conversion(checker, operand, type), operand->type);
  return is_true(fold_comparison(checker, TOKEN_EQUAL_EQUAL, operand, operand)) &&
         !is_true(fold_comparison(checker, TOKEN_EQUAL_EQUAL, operand, back));
}

Expression *convert(Checker *checker, Expression *expression, Type *type) {
  const Type *from = expression->type;
  if (from->plain == type->plain || is_wrong(expression))
    return expression;
  if (is_error_type(type))
    return wrong_expression(checker, expression->position);
  type = without_qualifiers(&checker->types, type);
  bool is_kept =
      (is_floating(type) || is_floating(from)) && is_for_run_time(checker, expression, type);
  Expression *folded =
      is_number(expression) && !is_kept ? fold_conversion(checker, expression, type) : NULL;
  if (folded) {
    folded->is_loosely_constant = expression->is_loosely_constant || is_pointer(from);
    return folded;
  }
  if ((is_wide_integer(from) && is_floating(type)) || (is_floating(from) && is_wide_integer(type)))
    return convert_at_run_time(checker, expression, type);
  Expression *added = is_added_type(from) || is_added_type(type)
                          ? convert_by_hook(checker, expression, type, true)
                          : NULL;
  if (added)
    return added;
  Expression *conversion = new_conversion(checker, expression, type);
  conversion->has_effects |= is_kept;
  return conversion;
}

Expression *convert_to(Checker *checker, Expression *expression, TypeKind kind) {
  return convert(checker, expression, basic_type(checker, kind));
}

Expression *promote(Checker *checker, Expression *expression) {
  const Type *type = expression->type;
  if (!is_integer(type))
    return expression;
  const Member *field = source_bit_field(expression);
  TypeKind kind = MAXIMUM(type->kind, TYPE_INT);
  if (field && field->bit_width <= INT_BITS)
    kind = field->bit_width == INT_BITS && type->is_unsigned ? TYPE_UNSIGNED_INT : TYPE_INT;
  return convert_to(checker, expression, kind);
}

Type *promoted_argument_type(Checker *checker, Type *type) {
  if (type->kind == TYPE_FLOAT)
    return basic_type(checker, TYPE_DOUBLE);
  return is_integer(type) && type->kind < TYPE_INT ? basic_type(checker, TYPE_INT) : type;
}

Expression *promote_argument(Checker *checker, Expression *expression) {
  if (expression->type->kind == TYPE_VOID)
    return reject(checker, expression->position, "an argument cannot have type 'void'");
  expression = promote(checker, expression);
  return convert(checker, expression, promoted_argument_type(checker, expression->type));
}

Type *common_arithmetic_type(Checker *checker, const Type *left, const Type *right) {
  const Type *higher = left->kind > right->kind ? left : right;
  const Type *lower = left->kind > right->kind ? right : left;
  bool needs_unsigned_counterpart = is_integer(higher) && !higher->is_unsigned &&
                                    lower->is_unsigned && lower->size == higher->size;
  return basic_type(checker, (TypeKind)(higher->kind + needs_unsigned_counterpart));
}

static bool differ_only_in_sign(const Type *left, const Type *right) {
  bool are_counterparts = (left->kind | 1) == (right->kind | 1) || left->size == 1;
  return is_integer(left) && is_integer(right) && left->size == right->size && are_counterparts &&
         left->kind != TYPE_BOOL && right->kind != TYPE_BOOL;
}

// C17 6.5.16.1p1. As in gcc 12, breaking these rules draws only a warning.
static void check_pointer_conversion(Checker *checker, const Expression *value, const Type *type,
                                     const char *purpose) {
  const Type *from = value->type->base;
  const Type *to = type->base;
  if (mixes_function_and_void(from, to) && !is_null_pointer_constant(value))
    warning_at(checker, WARNING_PEDANTIC, value->position,
               "converting %T to %T %s mixes functions and objects", value->type, type, purpose);
  if (to->kind == TYPE_VOID || from->kind == TYPE_VOID ||
      (are_compatible_unqualified(from, to) &&
       !((from->qualifiers ^ to->qualifiers) & QUALIFIER_ATOMIC))) {
    if (from->qualifiers & ~to->qualifiers & ~QUALIFIER_ATOMIC && to->kind != TYPE_FUNCTION)
      warning_at(checker, WARNING_DISCARDED_QUALIFIERS, value->position,
                 "converting %T to %T %s discards qualifiers", value->type, type, purpose);
  } else if (differ_only_in_sign(from, to)) {
    warning_at(checker, WARNING_POINTER_SIGN, value->position,
               "converting %T to %T %s changes the sign of what is pointed to", value->type, type,
               purpose);
  } else {
    warning_at(checker, WARNING_INCOMPATIBLE_POINTER_TYPES, value->position,
               "converting %T to the incompatible type %T %s", value->type, type, purpose);
  }
}

static void warn_if_bits_are_lost(Checker *checker, const Expression *value, const Type *type) {
  if (value->kind != EXPRESSION_INTEGER || !is_integer(type) || type->kind == TYPE_BOOL ||
      type->size >= value->type->size || checker->unevaluated_depth)
    return;
  Types *types = &checker->types;
  Wide number = wide_wrap(value->integer, (int)value->type->size * 8, false);
  if (!fits_type(number, integer_of_size(types, type->size, false)) &&
      !fits_type(number, integer_of_size(types, type->size, true)))
    warning_at(checker, WARNING_OVERFLOW, value->position, "the value %lld does not fit in %T",
               (long long)value->integer.low, type);
}

static bool is_assignable(Checker *checker, const Expression *value, const Type *type,
                          const char *purpose) {
  const Type *from = value->type;
  if (is_arithmetic(type) && is_arithmetic(from)) {
    warn_if_bits_are_lost(checker, value, type);
    return type->is_complete;
  }
  if (type->is_nullptr)
    return is_null_pointer_constant(value);
  if (is_pointer(type) && is_pointer(from)) {
    check_pointer_conversion(checker, value, type, purpose);
    return true;
  }
  if (is_pointer(type) ? is_null_pointer_constant(value) : type->kind == TYPE_BOOL)
    return is_scalar(from);
  bool mixes_kinds = is_pointer(type) ? is_integer(from) : is_integer(type) && is_pointer(from);
  if (mixes_kinds)
    warning_at(checker, WARNING_INT_CONVERSION, value->position,
               "converting %T to %T %s needs a cast", from, type, purpose);
  return mixes_kinds && !from->is_nullptr;
}

Expression *convert_implicitly(Checker *checker, Expression *expression, Type *type,
                               const char *purpose) {
  if (expression->type->plain == type->plain || is_wrong(expression) || is_error_type(type) ||
      is_assignable(checker, expression, type, purpose))
    return convert(checker, expression, type);
  if (lacks_values(checker, type))
    return refuse_value(checker, type, expression->position);
  Expression *added = convert_by_hook(checker, expression, type, false);
  return added ? added
               : reject(checker, expression->position, "cannot convert %T to %T %s",
                        expression->type, type, purpose);
}

// A GNU extension: the operand becomes the member that has its type.
static Expression *cast_to_union(Checker *checker, Type *type, Expression *operand) {
  for (const Member *member = type->tag->members; member; member = member->next) {
    if (member->is_bit_field || !are_compatible_unqualified(member->type, operand->type))
      continue;
    Entity *temporary = new_entity(checker, NULL, type, STORAGE_AUTOMATIC, operand->position);
    temporary->initializer = NEW(checker->arena, Initializer);
    temporary->initializer->size = type->size;
    temporary->initializer->values = NEW(checker->arena, InitialValue);
    *temporary->initializer->values = (InitialValue){.size = member->type->size, .value = operand};
    return new_compound_literal(checker, temporary);
  }
  return NULL;
}

static Expression *cast_if_allowed(Checker *checker, Type *type, Expression *operand) {
  const Type *from = operand->type;
  if (type->kind == TYPE_VOID)
    return new_conversion(checker, operand, type);
  if (is_record(type) && type->plain == from->plain) {
    if (type->kind == TYPE_STRUCT)
      warning_at(checker, WARNING_PEDANTIC, operand->position, "a cast to %T, which is no scalar",
                 type);
    return operand;
  }
  if (type->kind == TYPE_UNION)
    return cast_to_union(checker, type, operand);
  if (!is_scalar(type) || !is_scalar(from) || !type->is_complete ||
      (is_pointer(type) && is_floating(from)) || (is_floating(type) && is_pointer(from)))
    return NULL;
  if ((from->is_nullptr && !is_pointer(type) && type->kind != TYPE_BOOL) ||
      (type->is_nullptr && !from->is_nullptr && !is_null_pointer_constant(operand)))
    return NULL;
  return convert(checker, operand, type);
}

Expression *check_cast(Checker *checker, Type *type, Expression *operand, Position position) {
  if (type->kind == TYPE_VOID && variable_holding(operand))
    variable_holding(operand)->may_be_set = true; // The usual way to say that it does not matter.
  operand = value_of(checker, operand);
  if (is_wrong(operand) || is_error_type(type))
    return wrong_expression(checker, position);
  if (lacks_values(checker, type))
    return refuse_value(checker, type, position);
  Expression *result = cast_if_allowed(checker, type, operand);
  if (!result)
    result = convert_by_hook(checker, operand, type, true);
  if (!result)
    return reject(checker, position, "cannot cast %T to %T", operand->type, type);
  if (is_number(result) && is_pointer(operand->type))
    result->is_loosely_constant = true;
  return as_rvalue(checker, result);
}

Expression *check_condition(Checker *checker, Expression *expression) {
  expression = value_of(checker, expression);
  if (is_scalar(expression->type) || is_wrong(expression))
    return expression;
  Expression *added = convert_by_hook(checker, expression, basic_type(checker, TYPE_BOOL), false);
  return added ? added
               : reject(checker, expression->position, "a condition must be a scalar, not %T",
                        expression->type);
}
