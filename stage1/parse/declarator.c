// Declarators (C17 6.7.6). They read inside out, so their steps are collected first, and then
// applied to the type of the specifiers.
#include "check/attribute.h"
#include "check/derive.h"
#include "check/scope.h"
#include "parse/parser.h"

// In a list, in the order in which they apply.
typedef struct Derivation {
  struct Derivation *next;
  uint8_t kind; // TYPE_POINTER, TYPE_ARRAY or TYPE_FUNCTION.
  uint8_t qualifiers;
  bool is_static;
  bool is_starred;
  Position position;
  union {
    Expression *length;
    Prototype *prototype;
  };
} Derivation;

static Derivation *begin_derivation(Parser *parser, TypeKind kind) {
  Derivation *derivation = NEW(&parser->checker->definition_arena, Derivation);
  derivation->kind = (uint8_t)kind;
  derivation->position = parser->previous.position;
  return derivation;
}

static void parse_qualifiers(Parser *parser, Derivation *derivation, Attributes *attributes) {
  for (;;) {
    int kind = parser->token.kind;
    if (kind >= KEYWORD_CONST && kind <= KEYWORD_ATOMIC) {
      derivation->qualifiers |= (uint8_t)(1 << (kind - KEYWORD_CONST));
      advance(parser);
    } else if (derivation->kind == TYPE_ARRAY && accept(parser, KEYWORD_STATIC)) {
      derivation->is_static = true;
    } else if (starts_attributes(parser)) {
      parse_attributes(parser, attributes);
    } else {
      return;
    }
  }
}

static Derivation *parse_array_suffix(Parser *parser, Declaration *declaration) {
  Derivation *array = begin_derivation(parser, TYPE_ARRAY);
  parse_qualifiers(parser, array, &declaration->attributes);
  if (array->qualifiers || array->is_static)
    note_c99_feature(parser->checker, WARNING_PEDANTIC, array->position,
                     "qualifiers and 'static' between brackets");
  array->is_starred = at(parser, TOKEN_STAR) && peek(parser)->kind == TOKEN_RIGHT_BRACKET;
  if (array->is_starred && parser->prototype)
    parser->prototype->star = here(parser);
  if (array->is_starred)
    note_c99_feature(parser->checker, WARNING_VLA, here(parser), "variable-length arrays");
  if (array->is_starred)
    advance(parser);
  else if (array->is_static || !at(parser, TOKEN_RIGHT_BRACKET))
    array->length = parse_assignment(parser);
  expect(parser, TOKEN_RIGHT_BRACKET);
  return array;
}

// The types of an old-style list are `int` until the definition says otherwise.
static void parse_identifier_list(Parser *parser) {
  do {
    Declaration declaration = {.type = basic_type(parser->checker, TYPE_INT),
                               .position = here(parser)};
    declaration.name = expect_identifier(parser);
    Parameter parameter = declare_parameter(parser->checker, &declaration);
    parameter.entity->is_implicit = true;
    PUSH(parser->parameters, parameter);
  } while (accept(parser, TOKEN_COMMA));
}

static void parse_parameter(Parser *parser, bool is_first) {
  Checker *checker = parser->checker;
  Specifiers specifiers;
  parse_specifiers(parser, &specifiers, true);
  Declaration *declaration = &specifiers.declaration;
  if (specifiers.is_empty || specifiers.is_inferred)
    report_expected(parser, "a parameter's type");
  parse_declarator(parser, declaration, DECLARATOR_PARAMETER);
  check_implicit_int(parser, &specifiers, declaration);
  if (is_first && declaration->type->kind == TYPE_VOID && !declaration->type->qualifiers &&
      !declaration->storage_class && !declaration->name && at(parser, TOKEN_RIGHT_PARENTHESIS))
    return;
  Parameter parameter = declare_parameter(checker, declaration);
  PUSH(parser->parameters, parameter);
  hand_over_attributes(parser, TARGET_PARAMETER, declaration);
}

static void parse_parameters(Parser *parser, Prototype *prototype) {
  prototype->has_prototype = is_at_least(parser->checker, STANDARD_C23);
  if (at(parser, TOKEN_RIGHT_PARENTHESIS))
    return;
  if (at(parser, TOKEN_IDENTIFIER) && !starts_declaration(parser)) {
    prototype->has_prototype = false;
    parse_identifier_list(parser);
    return;
  }
  if (at(parser, TOKEN_ELLIPSIS) && !prototype->has_prototype)
    error_at(parser->checker, here(parser), "before C23, '...' needs a parameter in front of it");
  prototype->has_prototype = true;
  bool is_first = true;
  do {
    prototype->is_variadic = accept(parser, TOKEN_ELLIPSIS);
    if (!prototype->is_variadic)
      parse_parameter(parser, is_first);
    is_first = false;
  } while (!prototype->is_variadic && accept(parser, TOKEN_COMMA));
}

static Derivation *parse_function_suffix(Parser *parser) {
  Checker *checker = parser->checker;
  Derivation *function = begin_derivation(parser, TYPE_FUNCTION);
  Prototype *prototype = function->prototype = NEW(&checker->unit_arena, Prototype);
  Expression *outer_sizes = take_pending_sizes(checker);
  int first = parser->parameters.count;
  open_scope(checker);
  Prototype *outer = parser->prototype;
  parser->prototype = prototype;
  parse_parameters(parser, prototype);
  parser->prototype = outer;
  prototype->bindings = suspend_scope(checker);
  prototype->entry_sizes = checker->pending_sizes;
  checker->pending_sizes = outer_sizes;
  prototype->parameter_count = parser->parameters.count - first;
  if (prototype->parameter_count)
    prototype->parameters = arena_copy(&checker->unit_arena, parser->parameters.items + first,
                                       sizeof(Parameter) * (size_t)prototype->parameter_count);
  parser->parameters.count = first;
  expect(parser, TOKEN_RIGHT_PARENTHESIS);
  return function;
}

static Derivation *parse_suffixes(Parser *parser, Declaration *declaration, Derivation *inner) {
  if (at(parser, TOKEN_LEFT_BRACKET) && starts_attributes(parser))
    parse_attributes(parser, &declaration->attributes);
  bool is_array = accept(parser, TOKEN_LEFT_BRACKET);
  if (!is_array && !accept(parser, TOKEN_LEFT_PARENTHESIS))
    return inner;
  descend(parser);
  Derivation *suffix =
      is_array ? parse_array_suffix(parser, declaration) : parse_function_suffix(parser);
  suffix->next = inner;
  Derivation *list = parse_suffixes(parser, declaration, suffix);
  ascend(parser);
  return list;
}

// Where the name may be left out, `(` could also begin a list of parameters (C17 6.7.6.3p11).
static bool opens_inner_declarator(Parser *parser, DeclaratorKind kind) {
  if (kind == DECLARATOR_NAMED)
    return true;
  const Token *next = peek(parser);
  if (next->kind == TOKEN_IDENTIFIER)
    return !starts_type_name(next);
  return next->kind == TOKEN_STAR || next->kind == TOKEN_LEFT_PARENTHESIS ||
         next->kind == TOKEN_LEFT_BRACKET || next->kind == KEYWORD_ATTRIBUTE;
}

static Derivation *parse_derivations(Parser *parser, Declaration *declaration, DeclaratorKind kind);

// After a `(`. Behind attributes, it may yet turn out to have opened a list of parameters.
static Derivation *parse_inner_declarator(Parser *parser, Declaration *declaration,
                                          DeclaratorKind kind) {
  if (starts_attributes(parser)) {
    Attributes attributes = {.added = declaration->attributes.added};
    parse_attributes(parser, &attributes);
    if (kind != DECLARATOR_NAMED && starts_declaration(parser)) {
      parser->leading_attributes = &attributes;
      Derivation *function = parse_function_suffix(parser);
      parser->leading_attributes = NULL;
      return function;
    }
    merge_attributes(&declaration->attributes, &attributes);
    declaration->attributes.added = attributes.added;
  }
  Derivation *inner = parse_derivations(parser, declaration, kind);
  expect(parser, TOKEN_RIGHT_PARENTHESIS);
  return inner;
}

static Derivation *parse_direct_declarator(Parser *parser, Declaration *declaration,
                                           DeclaratorKind kind) {
  Derivation *inner = NULL;
  if (at(parser, TOKEN_LEFT_PARENTHESIS) && opens_inner_declarator(parser, kind)) {
    advance(parser);
    inner = parse_inner_declarator(parser, declaration, kind);
  } else if (kind == DECLARATOR_NAMED ||
             (kind == DECLARATOR_PARAMETER && at(parser, TOKEN_IDENTIFIER))) {
    declaration->position = here(parser);
    declaration->name = expect_identifier(parser);
  }
  return parse_suffixes(parser, declaration, inner);
}

static Derivation *parse_derivations(Parser *parser, Declaration *declaration,
                                     DeclaratorKind kind) {
  descend(parser);
  Derivation *list = NULL;
  if (accept(parser, TOKEN_STAR)) {
    list = begin_derivation(parser, TYPE_POINTER);
    parse_qualifiers(parser, list, &declaration->attributes);
    list->next = parse_derivations(parser, declaration, kind);
  } else {
    list = parse_direct_declarator(parser, declaration, kind);
  }
  ascend(parser);
  return list;
}

static Type *derive(Checker *checker, Declaration *declaration, const Derivation *step,
                    DeclaratorKind kind) {
  Type *type = declaration->type;
  if (step->kind == TYPE_POINTER)
    return check_qualifiers(checker, pointer_to(&checker->types, type), step->qualifiers,
                            step->position);
  if (step->kind == TYPE_FUNCTION)
    return check_function_type(checker, type, step->prototype, step->position);
  bool is_parameter = kind == DECLARATOR_PARAMETER;
  if ((step->qualifiers || step->is_static) && (!is_parameter || step->next))
    error_at(checker, step->position,
             "only the outermost array of a parameter can have qualifiers or 'static'");
  if (step->is_starred && !is_parameter)
    return reject(checker, step->position, "only a parameter can have the length '*'")->type;
  declaration->array_qualifiers = step->qualifiers;
  return check_array_type(checker, type, step->length, step->is_starred, step->position);
}

static void parse_assembly_label(Parser *parser, Attributes *attributes) {
  expect(parser, TOKEN_LEFT_PARENTHESIS);
  attributes->assembly_name = parse_text(parser);
  expect(parser, TOKEN_RIGHT_PARENTHESIS);
}

void parse_declarator(Parser *parser, Declaration *declaration, DeclaratorKind kind) {
  Checker *checker = parser->checker;
  const Derivation *step = parse_derivations(parser, declaration, kind);
  if (kind == DECLARATOR_NAMED && accept(parser, KEYWORD_ASM))
    parse_assembly_label(parser, &declaration->attributes);
  parse_attributes(parser, &declaration->attributes);
  declaration->type = apply_size_attributes(checker, declaration->type, &declaration->attributes,
                                            declaration->position);
  for (; step; step = step->next) {
    declaration->type = derive(checker, declaration, step, kind);
    declaration->has_parameter_list = step->kind == TYPE_FUNCTION;
  }
  if (declaration->attributes.flags & ATTRIBUTE_NO_RETURN && is_pointer(declaration->type) &&
      declaration->type->base->kind == TYPE_FUNCTION)
    declaration->type = never_returning_pointer(checker, declaration->type);
}
