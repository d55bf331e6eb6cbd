#include "check/constant.h"

#include "check/conversion.h"
#include "check/fold.h"
#include "check/store_index.h"

#include <string.h>

static bool is_link_constant(const Expression *expression) {
  return expression->kind == EXPRESSION_LINK_CONSTANT;
}

static Expression *copy_as(Checker *checker, const Expression *constant, Type *type) {
  Expression *copy = arena_copy(checker->arena, constant, sizeof *constant);
  copy->type = type;
  return copy;
}

static Expression *displace(Checker *checker, const Expression *address, uint64_t bytes) {
  Expression *result = copy_as(checker, address, address->type);
  if (is_link_constant(result))
    result->addend = (int64_t)((uint64_t)result->addend + bytes);
  else
    result->integer.low += bytes;
  return result;
}

static Expression *link_constant(Checker *checker, Expression *base) {
  return new_unary(checker, EXPRESSION_LINK_CONSTANT, checker->types.void_pointer, base,
                   base->position);
}

// An object that is to be read need not have an address that the linker knows.
static Expression *address_value(Checker *checker, Expression *object, Reading reading,
                                 bool is_to_be_read) {
  switch (object->kind) {
  case EXPRESSION_STRING: return link_constant(checker, object);
  case EXPRESSION_ENTITY:
  case EXPRESSION_COMPOUND_LITERAL:
    return is_to_be_read || object->entity->storage == STORAGE_STATIC
               ? link_constant(checker, object)
               : NULL;
  case EXPRESSION_DEREFERENCE: return constant_value(checker, object->left, reading);
  case EXPRESSION_MEMBER: {
    Expression *whole = address_value(checker, object->left, reading, is_to_be_read);
    return whole ? displace(checker, whole, (uint64_t)object->member->offset) : NULL;
  }
  default: return NULL;
  }
}

bool is_readable_constant(const Type *type) {
  return (type->qualifiers & ~QUALIFIER_RESTRICT) == QUALIFIER_CONST;
}

static Expression *read_string_unit(Checker *checker, const Expression *string, int64_t offset,
                                    Type *type) {
  if (!is_integer(type) || type->size > 8 || offset < 0 || offset > string->type->size - type->size)
    return NULL;
  Wide unit = {load_integer(string->bytes + offset, (int)type->size), 0};
  return new_wide_integer(checker, type, unit, string->position);
}

static Expression *read_initializer(Checker *checker, Initializer *initializer, int64_t offset,
                                    Type *type) {
  if (offset < 0 || offset > initializer->size - type->size)
    return NULL;
  StoreList stores = stores_touching(checker, initializer, offset, type->size);
  const InitialValue *last = stores.count ? stores.items[stores.count - 1].store : NULL;
  if (!last || !last->value)
    return fold_conversion(checker, new_integer(checker, TYPE_INT, 0, NO_POSITION), type);
  const Expression *value = last->value;
  if (value->kind == EXPRESSION_STRING)
    return read_string_unit(checker, value, offset - last->offset, type);
  bool is_whole = last->offset == offset && !last->bit_field && value->type->kind == type->kind;
  return is_whole && (is_number(value) || is_link_constant(value)) ? copy_as(checker, value, type)
                                                                   : NULL;
}

// Its bytes may hold other bit-fields, so only a store to the member itself gives it a value.
static Expression *read_bit_field(Checker *checker, Initializer *initializer, int64_t offset,
                                  const Member *field) {
  Wide value = {0, 0};
  StoreList stores = stores_touching(checker, initializer, offset, 1);
  for (int i = 0; i < stores.count; i++) {
    const InitialValue *item = stores.items[i].store;
    if (item->offset != offset || item->bit_field != field) {
      if (item->bit_field)
        continue;
      if (item->value)
        return NULL;
      value = (Wide){0, 0};
    } else if (item->value->kind == EXPRESSION_INTEGER) {
      value = wide_wrap(item->value->integer, field->bit_width, field->type->is_unsigned);
    } else {
      return NULL;
    }
  }
  return new_wide_integer(checker, field->type->plain, value, NO_POSITION);
}

static bool is_readable(const Expression *base, Reading reading) {
  if (base->kind != EXPRESSION_ENTITY && base->kind != EXPRESSION_COMPOUND_LITERAL)
    return false;
  const Entity *entity = base->entity;
  bool is_const = is_readable_constant(entity->type) && !has_attribute(entity, ATTRIBUTE_WEAK);
  return (entity->is_constexpr || (reading == READ_CONST && is_const)) && entity->initializer;
}

// One at file scope is a variable without a name.
static bool is_compound_literal(const Expression *object) {
  return object->kind == EXPRESSION_COMPOUND_LITERAL ||
         (object->kind == EXPRESSION_ENTITY && !object->entity->name &&
          object->entity->storage == STORAGE_STATIC && object->entity->initializer);
}

static Expression *stored_value(Checker *checker, Expression *object, Reading reading) {
  if (!is_scalar(object->type))
    return NULL;
  const Expression *address = address_value(checker, object, reading, true);
  if (!address || !is_link_constant(address))
    return NULL;
  Type *type = without_qualifiers(&checker->types, object->type);
  const Expression *base = address->left;
  Expression *value = NULL;
  if (base->kind == EXPRESSION_STRING && reading == READ_CONST && !bit_field_of(object))
    value = read_string_unit(checker, base, address->addend, type);
  else if (bit_field_of(object))
    value = is_readable(base, reading) ? read_bit_field(checker, base->entity->initializer,
                                                        address->addend, object->member)
                                       : NULL;
  else if (is_readable(base, reading) || (is_compound_literal(object) && reading == READ_CONST))
    value = read_initializer(checker, base->entity->initializer, address->addend, type);
  if (value)
    value->position = object->position;
  return value;
}

// As an `int`. The address of a weak symbol may turn out to be null.
static Expression *truth_value(Checker *checker, Expression *expression, Reading reading) {
  const Expression *value = constant_value(checker, expression, reading);
  if (!value || (is_link_constant(value) &&
                 (value->right || (value->left->kind == EXPRESSION_ENTITY &&
                                   has_attribute(value->left->entity, ATTRIBUTE_WEAK)))))
    return NULL;
  return new_integer(checker, TYPE_INT, is_link_constant(value) || is_true(value), value->position);
}

static Expression *converted_value(Checker *checker, Expression *conversion, Reading reading) {
  Type *type = conversion->type;
  Expression *value = type->kind == TYPE_BOOL ? truth_value(checker, conversion->left, reading)
                                              : constant_value(checker, conversion->left, reading);
  if (!value || is_number(value))
    return value ? fold_conversion(checker, value, type) : NULL;
  bool holds_it = type->size == 8 || (value->right && type->size < 8);
  return holds_it && (is_integer(type) || is_pointer(type)) ? copy_as(checker, value, type) : NULL;
}

static bool have_same_base(const Expression *left, const Expression *right) {
  if (!is_link_constant(left) || !is_link_constant(right) || left->right || right->right)
    return false;
  const Expression *first = left->left;
  const Expression *second = right->left;
  if (first->kind == EXPRESSION_STRING &&
      second->kind == EXPRESSION_STRING) // Equal ones are shared.
    return first->type->size == second->type->size &&
           first->type->alignment == second->type->alignment &&
           memcmp(first->bytes, second->bytes, (size_t)first->type->size) == 0;
  return first == second || (first->kind == EXPRESSION_ENTITY &&
                             second->kind == EXPRESSION_ENTITY && first->entity == second->entity);
}

static bool is_label_address(const Expression *value) {
  return is_link_constant(value) && value->left->kind == EXPRESSION_LABEL_ADDRESS && !value->right;
}

static Expression *address_arithmetic(Checker *checker, const Expression *expression,
                                      Expression *left, Expression *right) {
  if (expression->operation == TOKEN_PLUS && is_number(left))
    return displace(checker, right, left->integer.low);
  if (expression->operation == TOKEN_PLUS && is_number(right))
    return displace(checker, left, right->integer.low);
  if (expression->operation != TOKEN_MINUS)
    return NULL;
  if (is_number(right))
    return displace(checker, left, -right->integer.low);
  if (!is_label_address(left) || !is_label_address(right))
    return NULL;
  Expression *difference = displace(checker, left, -(uint64_t)right->addend);
  difference->right = right->left;
  return difference;
}

// Such an address differs from that of every other variable or function.
static bool is_within_own_object(const Expression *address) {
  if (!is_link_constant(address) || address->right || address->left->kind != EXPRESSION_ENTITY)
    return false;
  const Entity *entity = address->left->entity;
  return address->addend >= 0 && address->addend < entity->type->size &&
         !entity->attributes->alias && !entity->attributes->assembly_name &&
         !has_attribute(entity, ATTRIBUTE_WEAK);
}

static Expression *address_comparison(Checker *checker, const Expression *expression,
                                      Expression *left, Expression *right) {
  Expression *number = is_number(left) ? left : right;
  bool differ =
      is_number(number)
          ? !is_true(number) && truth_value(checker, number == left ? right : left, READ_CONST)
          : is_within_own_object(left) && is_within_own_object(right);
  if (expression->operation < TOKEN_EQUAL_EQUAL || !differ)
    return NULL;
  return new_integer(checker, TYPE_INT, expression->operation == TOKEN_BANG_EQUAL, left->position);
}

static Expression *binary_value(Checker *checker, Expression *expression, Reading reading) {
  Expression *left = constant_value(checker, expression->left, reading);
  Expression *right = left ? constant_value(checker, expression->right, reading) : NULL;
  if (!right)
    return NULL;
  bool compares = expression->kind == EXPRESSION_COMPARE;
  if ((compares || expression->operation == TOKEN_MINUS) && have_same_base(left, right)) {
    left = new_wide_integer(checker, left->type, wide_from(left->addend), left->position);
    right = new_wide_integer(checker, right->type, wide_from(right->addend), right->position);
  }
  if (!is_number(left) || !is_number(right))
    return compares ? address_comparison(checker, expression, left, right)
                    : address_arithmetic(checker, expression, left, right);
  return compares ? fold_comparison(checker, expression->operation, left, right)
                  : fold_arithmetic(checker, expression->operation, left, right);
}

static Expression *unary_value(Checker *checker, Expression *expression, Reading reading) {
  const Expression *operand = expression->kind == EXPRESSION_NOT
                                  ? truth_value(checker, expression->left, reading)
                                  : constant_value(checker, expression->left, reading);
  return operand && is_number(operand) ? fold_unary(checker, expression->kind, operand) : NULL;
}

static Expression *logical_value(Checker *checker, Expression *expression, Reading reading) {
  Expression *left = truth_value(checker, expression->left, reading);
  if (!left || is_true(left) == (expression->kind == EXPRESSION_OR))
    return left;
  return truth_value(checker, expression->right, reading);
}

static Expression *chosen_value(Checker *checker, Expression *expression, Reading reading) {
  const Expression *test = truth_value(checker, expression->condition, reading);
  if (!test)
    return NULL;
  return constant_value(checker, is_true(test) ? expression->left : expression->right, reading);
}

// `({ 1; })`, which macros leave behind.
static Expression *block_value(Checker *checker, const Statement *block, Reading reading) {
  const Statement *only = block->kind == STATEMENT_BLOCK ? block->body : block;
  bool is_plain = only && !only->next && only->kind == STATEMENT_EXPRESSION;
  return is_plain && reading == READ_CONST ? constant_value(checker, only->expression, reading)
                                           : NULL;
}

Expression *constant_value(Checker *checker, Expression *expression, Reading reading) {
  switch (expression->kind) {
  case EXPRESSION_INTEGER:
  case EXPRESSION_REAL:
  case EXPRESSION_LINK_CONSTANT: return expression;
  case EXPRESSION_LABEL_ADDRESS: return link_constant(checker, expression);
  case EXPRESSION_ENTITY:
  case EXPRESSION_COMPOUND_LITERAL:
  case EXPRESSION_DEREFERENCE:
  case EXPRESSION_MEMBER: return stored_value(checker, expression, reading);
  case EXPRESSION_ADDRESS: return address_value(checker, expression->left, reading, false);
  case EXPRESSION_CONVERT: return converted_value(checker, expression, reading);
  case EXPRESSION_NEGATE:
  case EXPRESSION_COMPLEMENT:
  case EXPRESSION_NOT: return unary_value(checker, expression, reading);
  case EXPRESSION_ARITHMETIC:
  case EXPRESSION_COMPARE: return binary_value(checker, expression, reading);
  case EXPRESSION_AND:
  case EXPRESSION_OR: return logical_value(checker, expression, reading);
  case EXPRESSION_CONDITIONAL: return chosen_value(checker, expression, reading);
  case EXPRESSION_STATEMENTS: return block_value(checker, expression->block, reading);
  case EXPRESSION_INTRINSIC: // A constant expression cannot wait for the optimizer.
    if (expression->operation == INTRINSIC_OBJECT_SIZE)
      return new_integer(checker, TYPE_UNSIGNED_LONG, -1, expression->position);
    return expression->operation == INTRINSIC_IS_CONSTANT
               ? new_integer(checker, TYPE_INT, 0, expression->position)
               : NULL;
  default: return NULL;
  }
}

void check_strictly_constant(Checker *checker, const Expression *expression, const char *what) {
  bool is_loose =
      is_number(expression) ? expression->is_loosely_constant : !is_at_least(checker, STANDARD_C23);
  if (is_loose)
    warning_at(checker, WARNING_PEDANTIC, expression->position,
               "%s is no integer constant expression, though it can be folded", what);
}

Expression *integer_constant(Checker *checker, Expression *expression, const char *what) {
  expression = value_of(checker, expression);
  if (is_wrong(expression))
    return NULL;
  Expression *value = constant_value(checker, expression, READ_CONSTEXPR);
  if (value && value->kind == EXPRESSION_INTEGER && is_integer(expression->type)) {
    check_strictly_constant(checker, expression, what);
    return value;
  }
  error_at(checker, expression->position, "%s must be an integer constant", what);
  return NULL;
}

bool require_integer_constant(Checker *checker, Expression *expression, const char *what,
                              int64_t *value) {
  const Expression *constant = integer_constant(checker, expression, what);
  if (!constant)
    return false;
  if (fits_type(constant->integer, basic_type(checker, TYPE_LONG)))
    *value = (int64_t)constant->integer.low;
  else
    *value = wide_is_negative(constant->integer) ? INT64_MIN : INT64_MAX;
  return true;
}
