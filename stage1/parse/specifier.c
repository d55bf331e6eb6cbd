// Declaration specifiers (C17 6.7.1 to 6.7.5) and type names (6.7.7).
#include "check/access.h"
#include "check/attribute.h"
#include "check/conversion.h"
#include "check/derive.h"
#include "check/library.h"
#include "check/scope.h"
#include "parse/parser.h"

#include <string.h>

// The keywords of a type, which may come in any order.
typedef struct {
  int base; // From KEYWORD_VOID to KEYWORD_DOUBLE, or zero.
  int sign;
  int short_count;
  int long_count;
  int qualifiers;
  bool conflicts;
  bool is_inferred; // `__auto_type` stands where a type would.
  bool is_complex;
  bool is_unsupported;
  bool is_unknown;
} TypeWords;

static bool is_typedef_name(const Token *token) {
  const Binding *binding = token->kind == TOKEN_IDENTIFIER ? token->spelling->ordinary : NULL;
  return binding && binding->kind == BINDING_TYPEDEF;
}

bool starts_type_name(const Token *token) {
  return (token->kind >= KEYWORD_CONST && token->kind <= KEYWORD_ATTRIBUTE) ||
         is_typedef_name(token);
}

// An undeclared name that another name or a `*` follows was surely meant as a type.
static bool is_unknown_type_name(Parser *parser) {
  if (!at(parser, TOKEN_IDENTIFIER) || visible_binding(parser->token.spelling))
    return false;
  int next = peek(parser)->kind;
  return next == TOKEN_IDENTIFIER || next == TOKEN_STAR ||
         (next >= KEYWORD_TYPEDEF && next <= KEYWORD_ENUM);
}

bool starts_declaration(Parser *parser) {
  int kind = parser->token.kind;
  return (kind >= KEYWORD_TYPEDEF && kind <= KEYWORD_STATIC_ASSERT) ||
         is_typedef_name(&parser->token) || is_unknown_type_name(parser);
}

static Type *report_unknown_type(Parser *parser) {
  Checker *checker = parser->checker;
  Name *name = parser->token.spelling;
  const Name *suggestion = header_declaring(name) ? NULL : suggest_binding(checker, name, true);
  if (name->ordinary && name->ordinary->kind == BINDING_POISONED)
    return wrong_expression(checker, here(parser))->type;
  if (name->tag)
    error_at(checker, here(parser), "%N is not a type; did you mean %T?", name, name->tag->type);
  else if (strncmp(name->text, "_Float", strlen("_Float")) == 0) // No keywords: glibc defines some.
    error_at(checker, here(parser), "%N is not supported", name);
  else if (suggestion)
    error_at(checker, here(parser), "%N is not a type; did you mean %N?", name, suggestion);
  else
    error_at(checker, here(parser), "%N is not a type", name);
  note_missing_header(checker, name, here(parser));
  poison_name(checker, name);
  return basic_type(checker, TYPE_ERROR);
}

static bool has_type_words(const TypeWords *words) {
  return words->base || words->sign || words->short_count || words->long_count;
}

static void add_type_word(TypeWords *words, int keyword) {
  if (keyword == KEYWORD_SHORT) {
    words->short_count++;
  } else if (keyword == KEYWORD_LONG) {
    words->long_count++;
  } else {
    int *word = keyword >= KEYWORD_SIGNED ? &words->sign : &words->base;
    words->conflicts |= *word != 0;
    *word = keyword;
  }
}

// TYPE_ERROR if the words do not go together.
static TypeKind kind_named_by(const TypeWords *words) {
  int unsigned_step = words->sign == KEYWORD_UNSIGNED;
  int size_count = words->short_count + words->long_count;
  if (!words->base || words->base == KEYWORD_INT) {
    if (words->short_count)
      return size_count == 1 ? (TypeKind)(TYPE_SHORT + unsigned_step) : TYPE_ERROR;
    return size_count <= 2 ? (TypeKind)(TYPE_INT + 2 * size_count + unsigned_step) : TYPE_ERROR;
  }
  if (words->base == KEYWORD_DOUBLE && !words->sign && size_count == 1 && words->long_count)
    return TYPE_LONG_DOUBLE;
  if (size_count)
    return TYPE_ERROR;
  switch (words->base) {
  case KEYWORD_CHAR: return words->sign ? (TypeKind)(TYPE_SIGNED_CHAR + unsigned_step) : TYPE_CHAR;
  case KEYWORD_INT128: return (TypeKind)(TYPE_INT128 + unsigned_step);
  case KEYWORD_VOID: return words->sign ? TYPE_ERROR : TYPE_VOID;
  case KEYWORD_BOOL: return words->sign ? TYPE_ERROR : TYPE_BOOL;
  case KEYWORD_FLOAT: return words->sign ? TYPE_ERROR : TYPE_FLOAT;
  default: return words->sign ? TYPE_ERROR : TYPE_DOUBLE;
  }
}

static Type *parse_type_of_expression(Parser *parser) {
  Checker *checker = parser->checker;
  Expression *operand = parse_unevaluated(parser, parse_expression);
  if (bit_field_of(operand))
    return reject(checker, operand->position, "cannot take the type of a bit-field")->type;
  if (operand->type->is_variably_modified && operand->has_effects)
    checker->pending_sizes = sequence(checker, checker->pending_sizes, value_of(checker, operand));
  return operand->type;
}

static Type *parse_typeof(Parser *parser) {
  bool drops_qualifiers = at(parser, KEYWORD_TYPEOF_UNQUALIFIED);
  advance(parser);
  expect(parser, TOKEN_LEFT_PARENTHESIS);
  Type *type = starts_type_name(&parser->token) ? parse_type_name(parser, NULL)
                                                : parse_type_of_expression(parser);
  expect(parser, TOKEN_RIGHT_PARENTHESIS);
  return drops_qualifiers ? without_qualifiers(&parser->checker->types, type) : type;
}

static Type *parse_atomic_type(Parser *parser) {
  Position position = here(parser);
  advance(parser);
  expect(parser, TOKEN_LEFT_PARENTHESIS);
  Type *type = parse_type_name(parser, NULL);
  expect(parser, TOKEN_RIGHT_PARENTHESIS);
  if (type->qualifiers)
    error_at(parser->checker, position, "'_Atomic' cannot take the qualified type %T", type);
  return check_qualifiers(parser->checker, type, QUALIFIER_ATOMIC, position);
}

static void parse_alignas(Parser *parser, Declaration *declaration) {
  note_c11_feature(parser->checker, here(parser), "alignment specifiers");
  advance(parser);
  expect(parser, TOKEN_LEFT_PARENTHESIS);
  Position position = here(parser);
  Expression *value =
      starts_type_name(&parser->token)
          ? check_alignof(parser->checker, parse_type_name(parser, NULL), NULL, position)
          : parse_conditional(parser);
  expect(parser, TOKEN_RIGHT_PARENTHESIS);
  int32_t alignment = check_alignment(parser, value);
  declaration->has_alignas = true;
  declaration->alignas_value = MAXIMUM(declaration->alignas_value, alignment);
  declaration->attributes.alignment = MAXIMUM(declaration->attributes.alignment, alignment);
}

static void add_thread_storage(Parser *parser, Declaration *declaration) {
  if (declaration->is_thread_local)
    warning_at(parser->checker, WARNING_CONSTRAINT, here(parser), "%N is repeated",
               parser->token.spelling);
  declaration->is_thread_local = true;
}

static void parse_storage_specifier(Parser *parser, Specifiers *specifiers, bool is_allowed) {
  Declaration *declaration = &specifiers->declaration;
  int keyword = parser->token.kind;
  specifiers->says_auto |= keyword == KEYWORD_AUTO;
  if (!is_allowed)
    error_at(parser->checker, here(parser), "%N is not allowed here", parser->token.spelling);
  else if (keyword == KEYWORD_THREAD_LOCAL)
    add_thread_storage(parser, declaration);
  else if (keyword == KEYWORD_CONSTEXPR)
    declaration->is_constexpr = true;
  else if (keyword == KEYWORD_INLINE)
    declaration->is_inline = true;
  else if (keyword == KEYWORD_NORETURN)
    declaration->says_noreturn = true;
  else if (keyword == KEYWORD_AUTO && is_at_least(parser->checker, STANDARD_C23))
    specifiers->is_inferred = true;
  else if (declaration->storage_class)
    error_at(parser->checker, here(parser), "a declaration can have only one storage class");
  else
    declaration->storage_class = (uint8_t)(CLASS_TYPEDEF + keyword - KEYWORD_TYPEDEF);
  declaration->attributes.flags |= declaration->says_noreturn ? ATTRIBUTE_NO_RETURN : 0;
  advance(parser);
}

static void skip_unsupported_type(Parser *parser, TypeWords *words) {
  Context *context = parser->checker->context;
  if (is_in_system_header(context->sources, here(parser))) // Hundreds more would follow.
    report_fatal(context, here(parser), "'%s' is not supported", parser->token.spelling->text);
  error_at(parser->checker, here(parser), "%N is not supported", parser->token.spelling);
  words->is_unsupported = true;
  advance(parser);
  if (at(parser, TOKEN_LEFT_PARENTHESIS) && peek(parser)->kind == TOKEN_NUMBER) {
    advance(parser);
    parse_conditional(parser);
    expect(parser, TOKEN_RIGHT_PARENTHESIS);
  }
}

// stage1 has no complex values, but lets a header declare what the program leaves alone.
static void parse_complex(Parser *parser, TypeWords *words) {
  const Context *context = parser->checker->context;
  words->is_complex = context->checker_hooks || is_in_system_header(context->sources, here(parser));
  if (words->is_complex)
    advance(parser);
  else
    skip_unsupported_type(parser, words);
}

void use_named_type(Parser *parser, Declaration *user, const Name *name,
                    const Attributes *attributes, Position position) {
  user->attributes.flags |= attributes->flags & ATTRIBUTE_UNUSED;
  // A typedef may yet turn out to be deprecated itself.
  if (attributes->flags & ATTRIBUTE_UNAVAILABLE ||
      (user->storage_class != CLASS_TYPEDEF && !(user->attributes.flags & ATTRIBUTE_DEPRECATED)))
    check_availability(parser->checker, name, attributes, position);
}

static bool parse_named_type(Parser *parser, Declaration *declaration, TypeWords *words) {
  if (declaration->type || has_type_words(words) || words->is_inferred || words->is_unsupported)
    return false;
  if (at(parser, KEYWORD_ADDED_TYPE) ||
      (is_typedef_name(&parser->token) && parser->token.spelling->ordinary->meaning)) {
    declaration->type = parser->hooks->parse_type(parser->hooks);
    return true;
  }
  if (is_typedef_name(&parser->token)) {
    const Binding *binding = parser->token.spelling->ordinary;
    declaration->type = binding->type;
    declaration->says_signed = binding->says_signed;
    if (binding->use_attributes)
      use_named_type(parser, declaration, binding->name, binding->use_attributes, here(parser));
  } else if (is_unknown_type_name(parser) && !report_misspelled_keyword(parser)) {
    declaration->type = report_unknown_type(parser);
    words->is_unknown = true;
  } else {
    return false;
  }
  advance(parser);
  return true;
}

static void parse_whole_type(Parser *parser, Specifiers *specifiers, TypeWords *words) {
  words->conflicts |= specifiers->declaration.type != NULL;
  descend(parser);
  if (at(parser, KEYWORD_ATOMIC))
    specifiers->declaration.type = parse_atomic_type(parser);
  else if (parser->token.kind >= KEYWORD_TYPEOF)
    specifiers->declaration.type = parse_typeof(parser);
  else
    parse_tagged_type(parser, specifiers);
  ascend(parser);
}

// False if the token is no specifier.
static bool parse_specifier(Parser *parser, Specifiers *specifiers, TypeWords *words,
                            bool allows_storage_class) {
  int kind = parser->token.kind;
  if (kind == TOKEN_IDENTIFIER || kind == KEYWORD_ADDED_TYPE)
    return parse_named_type(parser, &specifiers->declaration, words);
  if (kind >= KEYWORD_VOID && kind <= KEYWORD_UNSIGNED) {
    add_type_word(words, kind);
    advance(parser);
  } else if (kind >= KEYWORD_TYPEDEF && kind <= KEYWORD_NORETURN) {
    parse_storage_specifier(parser, specifiers, allows_storage_class);
  } else if ((kind >= KEYWORD_STRUCT && kind <= KEYWORD_TYPEOF_UNQUALIFIED) ||
             (kind == KEYWORD_ATOMIC && peek(parser)->kind == TOKEN_LEFT_PARENTHESIS)) {
    parse_whole_type(parser, specifiers, words);
    specifiers->lacks_semicolon = allows_storage_class &&
                                  parser->previous.kind == TOKEN_RIGHT_BRACE &&
                                  report_unended_definition(parser);
    return !specifiers->lacks_semicolon;
  } else if (kind >= KEYWORD_CONST && kind <= KEYWORD_ATOMIC) {
    if (words->qualifiers & 1 << (kind - KEYWORD_CONST))
      note_c99_feature(parser->checker, WARNING_PEDANTIC, here(parser), "repeated qualifiers");
    words->qualifiers |= 1 << (kind - KEYWORD_CONST);
    advance(parser);
  } else if (kind == KEYWORD_ALIGNAS) {
    parse_alignas(parser, &specifiers->declaration);
  } else if (kind == KEYWORD_COMPLEX) {
    parse_complex(parser, words);
  } else if (kind == KEYWORD_UNSUPPORTED_TYPE) {
    skip_unsupported_type(parser, words);
  } else if (starts_attributes(parser)) {
    parse_attributes(parser, &specifiers->declaration.attributes);
  } else if (accept(parser, KEYWORD_AUTO_TYPE)) {
    specifiers->is_inferred = words->is_inferred = true;
  } else {
    return accept(parser, KEYWORD_EXTENSION);
  }
  return true;
}

static Type *resolve_type(Parser *parser, Specifiers *specifiers, const TypeWords *words) {
  Checker *checker = parser->checker;
  Type *type = specifiers->declaration.type;
  TypeKind kind = kind_named_by(words);
  bool has_words = has_type_words(words);
  if (words->is_unsupported || words->is_unknown)
    return basic_type(checker, TYPE_ERROR);
  if (words->conflicts || kind == TYPE_ERROR || (type && (has_words || words->is_complex)) ||
      (words->is_complex && has_words && kind <= TYPE_BOOL))
    return reject(checker, parser->previous.position, "these type specifiers do not go together%s",
                  type && type->tag ? "; is a ';' missing before them?" : "")
        ->type;
  if (words->is_complex)
    return complex_of(&checker->types, basic_type(checker, has_words ? kind : TYPE_DOUBLE));
  if (type || has_words)
    specifiers->is_inferred = false;
  else
    specifiers->has_implicit_int = !specifiers->is_inferred;
  return type ? type : basic_type(checker, kind);
}

void parse_specifiers(Parser *parser, Specifiers *specifiers, bool allows_storage_class) {
  *specifiers = (Specifiers){.declaration = {.position = here(parser)}, .is_empty = true};
  Declaration *declaration = &specifiers->declaration;
  if (parser->leading_attributes)
    declaration->attributes = *parser->leading_attributes;
  parser->leading_attributes = NULL;
  TypeWords words = {0};
  while (parse_specifier(parser, specifiers, &words, allows_storage_class))
    specifiers->is_empty = false;
  declaration->type = resolve_type(parser, specifiers, &words);
  declaration->says_signed |= words.sign == KEYWORD_SIGNED;
  if (words.long_count == 2)
    note_c99_feature(parser->checker, WARNING_LONG_LONG, declaration->position,
                     "'long long' types");
  if (words.base == KEYWORD_BOOL)
    note_c99_feature(parser->checker, WARNING_PEDANTIC, declaration->position, "'_Bool' types");
  if (words.qualifiers)
    declaration->type = check_qualifiers(parser->checker, declaration->type, words.qualifiers,
                                         declaration->position);
}

void check_implicit_int(Parser *parser, const Specifiers *specifiers,
                        const Declaration *declaration) {
  if (specifiers->has_implicit_int && is_at_least(parser->checker, STANDARD_C99))
    warning_at(parser->checker, WARNING_IMPLICIT_INT, declaration->position,
               "the type of %N defaults to 'int'", declaration->name);
}

// C17 6.7.5p2 and p5.
static void check_aligned_type_name(Parser *parser, const Declaration *declaration) {
  if (!at(parser, TOKEN_RIGHT_PARENTHESIS) || peek(parser)->kind != TOKEN_LEFT_BRACE)
    error_at(parser->checker, declaration->position,
             "of the names of types, only a compound literal's can have '_Alignas'");
  else if (declaration->alignas_value && declaration->alignas_value < declaration->type->alignment)
    error_at(parser->checker, declaration->position, "'_Alignas' cannot lower the alignment of %T",
             declaration->type);
}

Type *parse_type_name(Parser *parser, Expression **sizes) {
  Checker *checker = parser->checker;
  Expression *outer_sizes = sizes ? take_pending_sizes(checker) : NULL;
  Specifiers specifiers;
  parse_specifiers(parser, &specifiers, false);
  Declaration *declaration = &specifiers.declaration;
  if (specifiers.is_empty || specifiers.is_inferred)
    report_expected(parser, "a type");
  parse_declarator(parser, declaration, DECLARATOR_ABSTRACT);
  check_implicit_int(parser, &specifiers, declaration);
  if (declaration->has_alignas)
    check_aligned_type_name(parser, declaration);
  if (sizes) {
    *sizes = checker->pending_sizes;
    checker->pending_sizes = outer_sizes;
  }
  return apply_typedef_attributes(checker, declaration->type, &declaration->attributes);
}
