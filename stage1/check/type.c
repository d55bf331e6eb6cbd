#include "check/type.h"

enum { POINTER_SIZE = 8 };

Type *new_type(Types *types, TypeKind kind, int64_t size, int32_t alignment) {
  Type *type = NEW(types->arena, Type);
  type->kind = (uint8_t)kind;
  type->size = size;
  type->alignment = alignment;
  type->is_complete = true;
  type->plain = type;
  return type;
}

static Type *new_pointer(Types *types, Type *base) {
  Type *pointer = new_type(types, TYPE_POINTER, POINTER_SIZE, POINTER_SIZE);
  pointer->base = base;
  pointer->is_unsigned = true;
  pointer->is_variably_modified = base->is_variably_modified;
  return pointer;
}

void types_initialize(Types *types, Arena *arena, bool char_is_unsigned, RealFormat long_double) {
  static const uint8_t sizes[TYPE_POINTER] = {1, 1, 1, 1, 1,  1,  2, 2, 4, 4,
                                              8, 8, 8, 8, 16, 16, 4, 8, 16};
  types->arena = arena;
  for (int kind = 0; kind < TYPE_POINTER; kind++)
    types->basic[kind] = new_type(types, (TypeKind)kind, sizes[kind], sizes[kind]);
  for (int kind = TYPE_UNSIGNED_CHAR; kind <= TYPE_UNSIGNED_INT128; kind += 2)
    types->basic[kind]->is_unsigned = true;
  types->basic[TYPE_BOOL]->is_unsigned = true;
  types->basic[TYPE_CHAR]->is_unsigned = char_is_unsigned;
  types->basic[TYPE_DOUBLE]->real_format = REAL_DOUBLE;
  types->basic[TYPE_LONG_DOUBLE]->real_format = (uint8_t)long_double;
  types->basic[TYPE_VOID]->is_complete = false;
  types->void_pointer = pointer_to(types, types->basic[TYPE_VOID]);
  types->null_pointer = new_pointer(types, types->basic[TYPE_VOID]);
  types->null_pointer->is_nullptr = true;
}

Type *pointer_to(Types *types, Type *base) {
  if (!base->pointer)
    base->pointer = is_error_type(base) ? base : new_pointer(types, base);
  return base->pointer;
}

Type *complex_of(Types *types, const Type *part) {
  Type **complex = &types->complex[part->kind];
  if (!*complex) {
    *complex = new_type(types, TYPE_COMPLEX, 2 * part->size, (int32_t)part->size);
    (*complex)->base = types->basic[part->kind];
    (*complex)->length = 2;
  }
  return *complex;
}

Type *array_of(Types *types, Type *element, int64_t length) {
  Type *array = new_type(types, TYPE_ARRAY, MAXIMUM(length, 0) * element->size, element->alignment);
  array->base = element;
  array->length = length;
  array->qualifiers = element->qualifiers;
  array->is_complete = length != UNKNOWN_LENGTH;
  array->is_variably_modified = element->is_variably_modified;
  return array;
}

Type *string_type(Types *types, Type *element, int64_t length) {
  if (element != types->basic[TYPE_CHAR] || length >= SHORT_TEXT_LIMIT)
    return array_of(types, element, length);
  if (!types->short_texts[length])
    types->short_texts[length] = array_of(types, element, length);
  return types->short_texts[length];
}

Type *function_returning(Types *types, Type *result, Prototype *prototype) {
  Type *function = new_type(types, TYPE_FUNCTION, 1, 1);
  function->base = without_qualifiers(types, result);
  function->prototype = prototype;
  function->is_complete = false;
  function->is_variably_modified = result->is_variably_modified;
  return function;
}

Type *new_tagged_type(Types *types, TypeKind kind, Name *name, Position position) {
  Type *type = new_type(types, kind, 0, 1);
  type->is_complete = false;
  type->tag = NEW(types->arena, Tag);
  type->tag->name = name;
  type->tag->position = position;
  return type;
}

Type *integer_of_size(Types *types, int64_t size, bool is_unsigned) {
  int kind = TYPE_SIGNED_CHAR;
  while (types->basic[kind]->size < size && kind < TYPE_INT128)
    kind += 2;
  return types->basic[kind + is_unsigned];
}

// An atomic object that one instruction can reach must not straddle a boundary of its size.
static void align_if_atomic(Type *type) {
  bool is_power_of_two = (type->size & (type->size - 1)) == 0;
  if (type->qualifiers & QUALIFIER_ATOMIC && is_power_of_two && type->size <= 2 * POINTER_SIZE)
    type->alignment = MAXIMUM(type->alignment, (int32_t)type->size);
}

void complete_tagged_type(Type *type, TypeKind kind, bool is_unsigned, int64_t size,
                          int32_t alignment) {
  for (Type *variant = type->plain; variant; variant = variant->next_variant) {
    variant->kind = (uint8_t)kind;
    variant->is_unsigned = is_unsigned;
    variant->is_complete = true;
    variant->size = size;
    variant->may_alias |= type->may_alias;
    if (!variant->has_own_alignment)
      variant->alignment = alignment;
    align_if_atomic(variant);
  }
}

Type *new_variant(Types *types, Type *type) {
  Type *variant = arena_copy(types->arena, type, sizeof *type);
  variant->pointer = NULL;
  variant->next_variant = type->plain->next_variant;
  type->plain->next_variant = variant;
  return variant;
}

// A synonym's variants are never searched for, so they join the list only to be completed.
static Type *vary_synonym(Types *types, Type *type, const Synonym *synonym) {
  bool awaits_completion = type->tag && (!type->is_complete || type->tag->is_being_defined);
  Type *variant =
      awaits_completion ? new_variant(types, type) : arena_copy(types->arena, type, sizeof *type);
  variant->pointer = NULL;
  variant->synonym = synonym;
  return variant;
}

Type *new_synonym(Types *types, Type *type, Name *name) {
  Synonym *synonym = NEW(types->arena, Synonym);
  *synonym = (Synonym){name, type};
  return is_error_type(type) ? type : vary_synonym(types, type, synonym);
}

static bool has_attributes(const Type *type) {
  return type->has_own_alignment || type->may_alias != type->plain->may_alias;
}

static Type *with_qualifiers(Types *types, Type *type, int qualifiers) {
  if (type->qualifiers == qualifiers || is_error_type(type) || type->kind == TYPE_FUNCTION)
    return type;
  bool keeps_synonym = type->synonym && !(type->synonym->type->qualifiers & ~qualifiers);
  if (!has_attributes(type) && !keeps_synonym)
    for (Type *variant = type->plain; variant; variant = variant->next_variant)
      if (variant->qualifiers == qualifiers && !has_attributes(variant) && !variant->synonym)
        return variant;
  Type *variant =
      keeps_synonym ? vary_synonym(types, type, type->synonym) : new_variant(types, type);
  variant->synonym = keeps_synonym ? type->synonym : NULL;
  variant->qualifiers = (uint8_t)qualifiers;
  if (type->kind == TYPE_ARRAY)
    variant->base = with_qualifiers(types, type->base, qualifiers);
  else
    align_if_atomic(variant);
  return variant;
}

Type *add_qualifiers(Types *types, Type *type, int qualifiers) {
  return qualifiers ? with_qualifiers(types, type, type->qualifiers | qualifiers) : type;
}

Type *without_qualifiers(Types *types, Type *type) {
  return type->qualifiers ? with_qualifiers(types, type, 0) : type;
}

static bool survives_promotion(const Type *type) {
  return type->kind != TYPE_FLOAT && !(is_integer(type) && type->kind < TYPE_INT);
}

static bool is_transparent_for(const Type *parameter, const Type *other) {
  if (parameter->kind != TYPE_UNION || !parameter->tag->is_transparent)
    return false;
  for (const Member *member = parameter->tag->members; member; member = member->next)
    if (are_compatible_unqualified(member->type, other))
      return true;
  return false;
}

// In GNU C, a program may declare `connect` with any of the types that glibc's header allows.
static bool are_compatible_parameters(const Type *left, const Type *right) {
  return are_compatible(left, right) || is_transparent_for(left, right) ||
         is_transparent_for(right, left);
}

// C17 6.7.6.3p15.
static bool are_compatible_prototypes(const Prototype *left, const Prototype *right) {
  if (!left->has_prototype && right->has_prototype)
    return are_compatible_prototypes(right, left);
  if (!left->has_prototype)
    return true;
  if (left->is_variadic != right->is_variadic ||
      (right->has_prototype && left->parameter_count != right->parameter_count))
    return false;
  for (int i = 0; i < left->parameter_count; i++) {
    const Type *type = left->parameters[i].type;
    if (right->has_prototype ? !are_compatible_parameters(type, right->parameters[i].type)
                             : !survives_promotion(type))
      return false;
  }
  return true;
}

bool are_compatible_unqualified(const Type *left, const Type *right) {
  if (left->plain == right->plain || is_error_type(left) || is_error_type(right))
    return true;
  if (left->kind != right->kind)
    return false;
  switch (left->kind) {
  case TYPE_POINTER:
    return left->is_nullptr == right->is_nullptr && are_compatible(left->base, right->base);
  case TYPE_ARRAY:
    return are_compatible_unqualified(left->base, right->base) &&
           (left->length == right->length || left->length == UNKNOWN_LENGTH ||
            right->length == UNKNOWN_LENGTH);
  case TYPE_FUNCTION:
    return are_compatible(left->base, right->base) &&
           are_compatible_prototypes(left->prototype, right->prototype);
  case TYPE_COMPLEX:
  case TYPE_VECTOR: return left->size == right->size && are_compatible(left->base, right->base);
  default: return !left->tag || !right->tag; // An enumeration goes with its integer type.
  }
}

bool are_compatible(const Type *left, const Type *right) {
  return (left->qualifiers == right->qualifiers || is_error_type(left) || is_error_type(right)) &&
         are_compatible_unqualified(left, right);
}

static bool are_same_prototypes(const Prototype *left, const Prototype *right) {
  if (left->has_prototype != right->has_prototype)
    return false;
  for (int i = 0; left->has_prototype && i < left->parameter_count; i++)
    if (!are_same_types(left->parameters[i].type, right->parameters[i].type))
      return false;
  return true;
}

bool are_same_types(const Type *left, const Type *right) {
  if (!are_compatible(left, right))
    return false;
  for (; left && !is_error_type(left) && !is_error_type(right);
       left = left->base, right = right->base)
    if (left->tag != right->tag || left->length != right->length ||
        (left->kind == TYPE_FUNCTION && !are_same_prototypes(left->prototype, right->prototype)))
      return false;
  return true;
}

static Type *composite_array(Types *types, Type *left, Type *right) {
  bool right_says_more = left->length == UNKNOWN_LENGTH && right->length != UNKNOWN_LENGTH;
  Type *model = right_says_more || !left->is_complete ? right : left;
  Type *element = composite_type(types, left->base, right->base);
  if (element == model->base || model->size_variable)
    return model;
  return array_of(types, element, model->length);
}

static Prototype *composite_prototype(Types *types, Prototype *left, Prototype *right) {
  if (!left->has_prototype || !right->has_prototype)
    return left->has_prototype ? left : right;
  Prototype *result = left;
  for (int i = 0; i < left->parameter_count; i++) {
    Type *type = composite_type(types, left->parameters[i].type, right->parameters[i].type);
    if (type == left->parameters[i].type)
      continue;
    if (result == left) {
      result = arena_copy(types->arena, left, sizeof *left);
      result->parameters = arena_copy(types->arena, left->parameters,
                                      sizeof(Parameter) * (size_t)left->parameter_count);
    }
    result->parameters[i].type = type;
  }
  return result;
}

static Type *composite_function(Types *types, Type *left, Type *right) {
  Type *result = composite_type(types, left->base, right->base);
  Prototype *prototype = composite_prototype(types, left->prototype, right->prototype);
  if (result == left->base && prototype == left->prototype)
    return left;
  return function_returning(types, result, prototype);
}

Type *composite_type(Types *types, Type *left, Type *right) {
  if (left == right || left->kind != right->kind)
    return is_error_type(left) ? right : left;
  switch (left->kind) {
  case TYPE_POINTER: {
    Type *base = composite_type(types, left->base, right->base);
    return base == left->base ? left
                              : add_qualifiers(types, pointer_to(types, base), left->qualifiers);
  }
  case TYPE_ARRAY: return composite_array(types, left, right);
  case TYPE_FUNCTION: return composite_function(types, left, right);
  default: return left;
  }
}
