// Complex values: their parts, conversions, literals and lowering. See complex.h.
#include "check/constant.h"
#include "check/conversion.h"
#include "check/number.h"
#include "check/operator.h"
#include "language/complex.h"

#include <string.h>

Expression *zero_of(Checker *checker, Type *type, Position position) {
  return convert(checker, new_integer(checker, TYPE_INT, 0, position), type);
}

static Expression *member_for_part(Checker *checker, Expression *value, bool is_imaginary,
                                   Position position) {
  Member *member = NEW(checker->arena, Member);
  member->name = name_of(checker, is_imaginary ? "__imag__" : "__real__");
  member->type = value->type->base;
  member->offset = is_imaginary ? member->type->size : 0;
  member->alignment = member->type->alignment;
  int inherited = value->type->qualifiers & (QUALIFIER_CONST | QUALIFIER_VOLATILE);
  Type *type = add_qualifiers(&checker->types, member->type, inherited);
  Expression *part = new_unary(checker, EXPRESSION_MEMBER, type, value, position);
  part->member = member;
  return part;
}

static bool is_pair(const Expression *value) {
  return value->kind == EXPRESSION_ADDED;
}

Expression *select_part(Checker *checker, Expression *value, bool is_imaginary, Position position) {
  if (is_pair(value) && !value->has_effects)
    return as_rvalue(checker, is_imaginary ? value->right : value->left);
  if (value->type->qualifiers & QUALIFIER_ATOMIC)
    value = as_rvalue(checker, value);
  return member_for_part(checker, value, is_imaginary, position);
}

// A constant is not held, so that it stays one for static initializers.
static Expression *hold_part(Checker *checker, Expression **prelude, Expression *part, Type *type) {
  part = convert(checker, part, type);
  Expression *constant = constant_value(checker, part, READ_CONST);
  return constant && is_number(constant) ? constant : hold(checker, prelude, part);
}

ComplexParts take_apart(Checker *checker, Expression **prelude, Expression *value,
                        Type *part_type) {
  if (!is_complex(value->type))
    return (ComplexParts){hold_part(checker, prelude, value, part_type), nullptr};
  for (; value->kind == EXPRESSION_COMMA; value = value->right)
    *prelude = sequence(checker, *prelude, value->left);
  bool is_plain_variable = value->kind == EXPRESSION_ENTITY && !value->has_effects &&
                           !(value->type->qualifiers & QUALIFIER_ATOMIC);
  if (!is_pair(value) && !is_plain_variable)
    value = hold(checker, prelude, value);
  Expression *parts[2];
  for (int i = 0; i < COUNT_OF(parts); i++) {
    Expression *part = !is_pair(value) ? member_for_part(checker, value, i, value->position)
                       : i             ? value->right
                                       : value->left;
    parts[i] = hold_part(checker, prelude, part, part_type);
  }
  return (ComplexParts){parts[0], parts[1]};
}

Expression *join_pair(Checker *checker, Expression *prelude, ComplexParts parts) {
  Type *type = complex_of(&checker->types, parts.real->type);
  return sequence(checker, prelude,
                  new_binary(checker, EXPRESSION_ADDED, type, parts.real, parts.imaginary,
                             parts.real->position));
}

static bool is_real_or_complex(const Type *type) {
  return is_complex(type) || (is_arithmetic(type) && type->is_complete);
}

// C17 6.3.1.6 and 6.3.1.7.
Expression *convert_complex(Checker *checker, Expression *operand, Type *type, bool) {
  if (!is_real_or_complex(operand->type) || !is_real_or_complex(type))
    return nullptr;
  if (operand->type->plain == type->plain)
    return operand;
  if (type->kind == TYPE_BOOL) {
    Expression *zero = new_integer(checker, TYPE_INT, 0, operand->position);
    return convert(checker, apply(checker, TOKEN_BANG_EQUAL, operand, zero), type);
  }
  Expression *prelude = nullptr;
  ComplexParts parts = take_apart(checker, &prelude, operand, part_type_of(type));
  if (!is_complex(type))
    return sequence(checker, prelude, parts.real);
  if (!parts.imaginary)
    parts.imaginary = zero_of(checker, type->base, operand->position);
  return join_pair(checker, prelude, parts);
}

// C17 6.3.1.8. As in gcc, complex integers of one type are not promoted.
Type *common_complex_type(Checker *checker, Type *left, Type *right) {
  if (!is_real_or_complex(left) || !is_real_or_complex(right))
    return nullptr;
  if (left->plain == right->plain)
    return left->plain;
  Type *parts[] = {part_type_of(left), part_type_of(right)};
  for (int i = 0; i < COUNT_OF(parts); i++)
    parts[i] = basic_type(checker, MAXIMUM(parts[i]->kind, TYPE_INT));
  return complex_of(&checker->types, common_arithmetic_type(checker, parts[0], parts[1]));
}

// GNU's suffix `i` or `j` may stand anywhere among the others, as in `1.0iF` and `2ui`.
Expression *check_imaginary_literal(Checker *checker, const Token *number) {
  const char *text = number->spelling->text;
  size_t before = strcspn(text, "iIjJ");
  if (!text[before] || text[before + 1 + strspn(text + before + 1, "fFlLuU")])
    return nullptr;
  Buffer rest = {};
  buffer_format(&rest, "%.*s%s", (int)before, text, text + before + 1);
  Token plain = *number;
  plain.spelling = name_of(checker, buffer_text(&rest));
  buffer_free(&rest);
  Expression *size = check_plain_number(checker, &plain);
  return join_pair(checker, nullptr,
                   (ComplexParts){zero_of(checker, size->type, size->position), size});
}

const Initializer *complex_as_stores(Checker *checker, Expression *value) {
  Expression *prelude = nullptr;
  Type *type = part_type_of(value->type);
  ComplexParts parts = take_apart(checker, &prelude, value, type);
  if (prelude)
    return nullptr;
  InitialValue *stores = NEW_ARRAY(checker->arena, InitialValue, 2);
  stores[0] = (InitialValue){.next = &stores[1], .size = type->size, .value = parts.real};
  stores[1] = (InitialValue){.offset = type->size, .size = type->size, .value = parts.imaginary};
  Initializer *initializer = NEW(checker->arena, Initializer);
  *initializer = (Initializer){.values = stores, .size = value->type->size};
  return initializer;
}

Datum lower_complex_pair(Lowerer *lowerer, const Expression *pair) {
  const Type *part = pair->type->base;
  Place whole = new_temporary(lowerer, pair->type);
  store_place(lowerer, place_at(whole.memory.base, 0, part), lower_expression(lowerer, pair->left));
  store_place(lowerer, place_at(whole.memory.base, part->size, part),
              lower_expression(lowerer, pair->right));
  return load_place(lowerer, whole);
}
