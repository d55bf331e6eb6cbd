#include "check/derive.h"

#include "check/access.h"
#include "check/constant.h"
#include "check/conversion.h"
#include "check/notes.h"
#include "check/operator.h"

static Type *variable_array(Checker *checker, Type *element, Expression *length,
                            Position position) {
  Type *array = array_of(&checker->types, element, UNKNOWN_LENGTH);
  Type *size_type = basic_type(checker, TYPE_UNSIGNED_LONG);
  array->is_complete = true;
  array->is_variably_modified = true;
  array->size_variable = new_entity(checker, NULL, size_type, STORAGE_AUTOMATIC, position);
  if (!length)
    return array;
  note_operand(checker, array->size_variable, length);
  if (is_number(length))
    array->length = (int64_t)length->integer.low;
  Expression *size = check_binary(checker, TOKEN_STAR, convert(checker, length, size_type),
                                  size_of_type(checker, element, position), position);
  Expression *variable = new_reference(checker, array->size_variable, position);
  checker->pending_sizes =
      sequence(checker, checker->pending_sizes, new_assignment(checker, variable, size));
  return array;
}

static Type *array_with_length(Checker *checker, Type *element, Expression *length,
                               Position position) {
  Expression *constant = constant_value(checker, length, READ_CONSTEXPR);
  if (!constant || !is_number(constant)) {
    note_c99_feature(checker, WARNING_VLA, position, "variable-length arrays");
    return variable_array(checker, element, length, position);
  }
  if (checker->depth == 0)
    check_strictly_constant(checker, length, "the length of this array");
  Wide count = constant->integer;
  if (wide_is_negative(count))
    return reject(checker, length->position, "an array cannot have a negative length")->type;
  if (count.high || count.low >= (uint64_t)(OBJECT_SIZE_LIMIT / MAXIMUM(element->size, 1)))
    return reject(checker, length->position, "this array is too large")->type;
  if (element->size_variable)
    return variable_array(checker, element, constant, position);
  return array_of(&checker->types, element, (int64_t)count.low);
}

Type *check_array_type(Checker *checker, Type *element, Expression *length, bool is_starred,
                       Position position) {
  if (length)
    length = value_of(checker, length);
  if (is_error_type(element) || (length && is_wrong(length)))
    return basic_type(checker, TYPE_ERROR);
  if (!element->is_complete)
    return reject(checker, position, "an array cannot have elements of type %T", element)->type;
  if (element->has_own_alignment && element->size % element->alignment)
    return reject(checker, position, "%T is aligned beyond its size, so it can form no array",
                  element)
        ->type;
  if (is_record(element) && element->tag->has_flexible_array)
    warning_at(checker, WARNING_PEDANTIC, position,
               "%T has a flexible array member, so it can form no array", element);
  if (!length)
    return is_starred ? variable_array(checker, element, NULL, position)
                      : array_of(&checker->types, element, UNKNOWN_LENGTH);
  if (!is_integer(length->type))
    return reject(checker, length->position, "the length of an array must be an integer, not %T",
                  length->type)
        ->type;
  return array_with_length(checker, element, length, position);
}

Type *check_function_type(Checker *checker, Type *result, Prototype *prototype, Position position) {
  if (result->kind == TYPE_ARRAY || result->kind == TYPE_FUNCTION)
    result = reject(checker, position, "a function cannot return %T", result)->type;
  return function_returning(&checker->types, result, prototype);
}

Type *check_qualifiers(Checker *checker, Type *type, int qualifiers, Position position) {
  const Type *element = type;
  while (element->kind == TYPE_ARRAY)
    element = element->base;
  if (qualifiers & QUALIFIER_RESTRICT && !is_error_type(type) &&
      (!is_pointer(element) || element->base->kind == TYPE_FUNCTION))
    error_at(checker, position, "'restrict' needs a pointer to an object, not %T", type);
  else if (qualifiers & QUALIFIER_ATOMIC && (element != type || type->kind == TYPE_FUNCTION))
    error_at(checker, position, "%T cannot be atomic", type);
  else
    return add_qualifiers(&checker->types, type, qualifiers);
  return type;
}

static Type *apply_mode(Checker *checker, Type *type, const Attributes *attributes,
                        Position position) {
  int size = attributes->mode_size;
  bool wants_floating = attributes->has_floating_mode;
  if (is_error_type(type) || (is_pointer(type) && !wants_floating && size == type->size))
    return type;
  if (wants_floating ? !is_floating(type) : !is_integer(type))
    return reject(checker, position, "this mode does not suit %T", type)->type;
  Type *resized = wants_floating ? basic_type(checker, (TypeKind)(TYPE_FLOAT + size / 8))
                                 : integer_of_size(&checker->types, size, type->is_unsigned);
  return add_qualifiers(&checker->types, resized, type->qualifiers);
}

Type *apply_size_attributes(Checker *checker, Type *type, const Attributes *attributes,
                            Position position) {
  if (attributes->mode_size)
    type = apply_mode(checker, type, attributes, position);
  if (!attributes->vector_size || is_error_type(type))
    return type;
  if (!is_arithmetic(type))
    return reject(checker, position, "vector types are not supported")->type;
  Type *vector =
      new_type(&checker->types, TYPE_VECTOR, attributes->vector_size, attributes->vector_size);
  vector->base = type;
  vector->length = vector->size / type->size;
  return vector;
}

Type *never_returning_pointer(Checker *checker, Type *pointer) {
  Types *types = &checker->types;
  Prototype *prototype = arena_copy(types->arena, pointer->base->prototype, sizeof *prototype);
  prototype->never_returns = true;
  Type *function = function_returning(types, pointer->base->base, prototype);
  return add_qualifiers(types, pointer_to(types, function), pointer->qualifiers);
}

Type *apply_typedef_attributes(Checker *checker, Type *type, const Attributes *attributes) {
  if (attributes->flags & ATTRIBUTE_TRANSPARENT_UNION && type->kind == TYPE_UNION)
    type->tag->is_transparent = true;
  if (!attributes->alignment && !(attributes->flags & ATTRIBUTE_MAY_ALIAS))
    return type;
  Type *variant = new_variant(&checker->types, type);
  variant->may_alias |= (attributes->flags & ATTRIBUTE_MAY_ALIAS) != 0;
  if (attributes->alignment) {
    variant->alignment = attributes->alignment;
    variant->has_own_alignment = true;
  }
  return variant;
}

Expression *take_pending_sizes(Checker *checker) {
  Expression *sizes = checker->pending_sizes;
  checker->pending_sizes = NULL;
  return sizes;
}
