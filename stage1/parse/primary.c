// Primary expressions (C17 6.5.1): names, literals, and the keywords that look like calls.
#include "check/access.h"
#include "check/builtin.h"
#include "check/constant.h"
#include "check/conversion.h"
#include "check/number.h"
#include "parse/parser.h"
#include "preprocess/literal.h"

enum { STRING_SIZE_LIMIT = 1 << 27 };

static void note_form_of_number(Parser *parser, const Type *type) {
  const char *text = parser->token.spelling->text;
  if (type->kind == TYPE_LONG_LONG || type->kind == TYPE_UNSIGNED_LONG_LONG)
    note_c99_feature(parser->checker, WARNING_LONG_LONG, here(parser), "'long long' constants");
  else if (is_floating(type) && (text[1] == 'x' || text[1] == 'X'))
    note_c99_feature(parser->checker, WARNING_PEDANTIC, here(parser),
                     "hexadecimal floating constants");
}

static inline Expression *note_token(const Parser *parser, Expression *result, const Token *token) {
  Notes *notes = parser->checker->notes;
  return notes ? notes->token(notes, result, token) : result;
}

static Expression *parse_number(Parser *parser) {
  Expression *number =
      note_token(parser, check_number(parser->checker, &parser->token), &parser->token);
  if (number->type->kind > TYPE_UNSIGNED_LONG)
    note_form_of_number(parser, number->type);
  advance(parser);
  return number;
}

static TypeKind unit_kind(const Checker *checker, Encoding encoding) {
  switch (encoding) {
  case ENCODING_UTF8: return is_at_least(checker, STANDARD_C23) ? TYPE_UNSIGNED_CHAR : TYPE_CHAR;
  case ENCODING_UTF16: return TYPE_UNSIGNED_SHORT;
  case ENCODING_UTF32: return TYPE_UNSIGNED_INT;
  case ENCODING_WIDE:
    return is_unsigned_character(checker->context, encoding) ? TYPE_UNSIGNED_INT : TYPE_INT;
  default: return TYPE_CHAR;
  }
}

static Expression *parse_character(Parser *parser) {
  Checker *checker = parser->checker;
  Encoding encoding = literal_encoding(&parser->token);
  Expression *character =
      new_integer(checker, encoding ? unit_kind(checker, encoding) : TYPE_INT,
                  read_character(checker->context, &parser->token), here(parser));
  character = note_token(parser, character, &parser->token);
  advance(parser);
  return character;
}

// A prefix on any of the strings that are joined applies to all of them (C17 6.4.5p5).
Expression *parse_string(Parser *parser) {
  Checker *checker = parser->checker;
  ARRAY(Token) pieces = {0};
  Encoding encoding = ENCODING_PLAIN;
  for (int64_t size = 0; at(parser, TOKEN_STRING); advance(parser)) {
    size += parser->token.spelling->length;
    if (size > STRING_SIZE_LIMIT)
      report_fatal(checker->context, here(parser), "this string passes the limit of %d bytes",
                   STRING_SIZE_LIMIT);
    Encoding own = literal_encoding(&parser->token);
    if (own && encoding && own != encoding)
      error_at(checker, here(parser), "strings with different prefixes cannot be joined");
    encoding = own ? own : encoding;
    ARENA_PUSH(&checker->definition_arena, pieces, parser->token);
  }
  parser->string.size = 0;
  for (int i = 0; i < pieces.count; i++)
    read_string(checker->context, &pieces.items[i], encoding, &parser->string);
  return new_string(checker, basic_type(checker, unit_kind(checker, encoding)),
                    parser->string.bytes, parser->string.size,
                    pieces.count ? pieces.items[0].position : here(parser));
}

Name *parse_text(Parser *parser) {
  if (!at(parser, TOKEN_STRING))
    report_expected(parser, "a string");
  return name_of(parser->checker, (const char *)parse_string(parser)->bytes);
}

static bool is_before_operand(Parser *parser) {
  int next = peek(parser)->kind;
  return (next >= TOKEN_IDENTIFIER && next <= TOKEN_STRING) || next == TOKEN_LEFT_BRACE ||
         next == KEYWORD_IF;
}

static Expression *parse_name(Parser *parser) {
  Token name = parser->token;
  if (starts_type_name(&name)) {
    report_expected(parser, "an expression");
    return wrong_expression(parser->checker, name.position);
  }
  if (!name.spelling->ordinary && is_before_operand(parser) && report_misspelled_keyword(parser))
    return wrong_expression(parser->checker, name.position);
  advance(parser);
  Expression *meaning = check_identifier(parser->checker, name.spelling,
                                         at(parser, TOKEN_LEFT_PARENTHESIS), name.position);
  return note_token(parser, meaning, &name);
}

static Expression *parse_parenthesized(Parser *parser) {
  advance(parser);
  Expression *inner =
      at(parser, TOKEN_LEFT_BRACE) ? parse_statement_expression(parser) : parse_expression(parser);
  expect(parser, TOKEN_RIGHT_PARENTHESIS);
  inner->is_parenthesized = true;
  return inner;
}

static Type *parse_lone_type(Parser *parser) {
  Expression *sizes = NULL;
  return parse_type_name(parser, &sizes);
}

typedef struct {
  const Type *controlling;
  ARRAY(const Type *) types;
  Expression *chosen;
  Expression *fallback;
  bool is_wrong;
} Selection;

static void check_association_type(Checker *checker, Selection *selection, const Type *type,
                                   Position position) {
  selection->is_wrong |= is_error_type(type);
  if (!type->is_complete || type->is_variably_modified)
    error_at(checker, position, "'_Generic' cannot select by %T", type);
  for (int i = 0; i < selection->types.count && !selection->is_wrong; i++) {
    if (are_compatible(selection->types.items[i], type)) {
      error_at(checker, position, "%T is compatible with the earlier association %T", type,
               selection->types.items[i]);
      break;
    }
  }
  ARENA_PUSH(&checker->definition_arena, selection->types, type);
}

static void parse_association(Parser *parser, Selection *selection) {
  Position position = here(parser);
  const Type *type = accept(parser, KEYWORD_DEFAULT) ? NULL : parse_lone_type(parser);
  if (type)
    check_association_type(parser->checker, selection, type, position);
  else if (selection->fallback)
    error_at(parser->checker, position, "this '_Generic' already has a 'default'");
  expect(parser, TOKEN_COLON);
  if (type && are_compatible(type, selection->controlling))
    selection->chosen = parse_assignment(parser);
  else if (type)
    parse_unevaluated(parser, parse_assignment);
  else
    selection->fallback = parse_unevaluated(parser, parse_assignment);
}

static Expression *parse_generic(Parser *parser, Position position) {
  Checker *checker = parser->checker;
  note_c11_feature(checker, position, "generic selections");
  checker->unevaluated_depth++;
  Type *type = value_of(checker, parse_assignment(parser))->type;
  checker->unevaluated_depth--;
  Selection selection = {.controlling = without_qualifiers(&checker->types, type),
                         .is_wrong = is_error_type(type)};
  expect(parser, TOKEN_COMMA);
  do
    parse_association(parser, &selection);
  while (accept(parser, TOKEN_COMMA));
  if (selection.is_wrong)
    return wrong_expression(checker, position);
  if (!selection.chosen && !selection.fallback)
    return reject(checker, position, "this '_Generic' has no association for %T", type);
  return selection.chosen ? selection.chosen : selection.fallback;
}

static Expression *parse_choice(Parser *parser) {
  int64_t condition = 1;
  require_integer_constant(parser->checker, parse_assignment(parser), "the condition", &condition);
  expect(parser, TOKEN_COMMA);
  Expression *first =
      condition ? parse_assignment(parser) : parse_unevaluated(parser, parse_assignment);
  expect(parser, TOKEN_COMMA);
  Expression *second =
      condition ? parse_unevaluated(parser, parse_assignment) : parse_assignment(parser);
  return condition ? first : second;
}

// Takes the address of the member in an object at address zero.
static Expression *parse_offsetof(Parser *parser, Position position) {
  Checker *checker = parser->checker;
  Type *pointer = pointer_to(&checker->types, parse_lone_type(parser));
  Expression *object = check_dereference(
      checker, new_wide_integer(checker, pointer, wide_from(0), position), position);
  expect(parser, TOKEN_COMMA);
  do {
    Name *name = expect_identifier(parser);
    if (name)
      object = check_member_access(checker, object, name, false, parser->previous.position);
    for (; accept(parser, TOKEN_LEFT_BRACKET); expect(parser, TOKEN_RIGHT_BRACKET)) {
      Expression *index = parse_expression(parser);
      object = note_operation(checker, check_subscript(checker, object, index, position),
                              TOKEN_LEFT_BRACKET, object, index);
    }
  } while (accept(parser, TOKEN_DOT));
  Expression *offset =
      convert_to(checker, check_address_of(checker, object, position), TYPE_UNSIGNED_LONG);
  Expression *constant = constant_value(checker, offset, READ_CONSTEXPR);
  if (constant && is_number(constant))
    offset = new_wide_integer(checker, offset->type, constant->integer, position);
  return note_typed_operation(checker, offset, KEYWORD_OFFSETOF, pointer->base, object, NULL);
}

static Expression *parse_types_compatible(Parser *parser, Position position) {
  const Type *left = parse_lone_type(parser);
  expect(parser, TOKEN_COMMA);
  const Type *right = parse_lone_type(parser);
  return new_integer(parser->checker, TYPE_INT, are_compatible_unqualified(left, right), position);
}

static Expression *parse_va_arg(Parser *parser, Position position) {
  Expression *list = parse_assignment(parser);
  expect(parser, TOKEN_COMMA);
  Expression *sizes = NULL;
  Type *type = parse_type_name(parser, &sizes);
  Expression *argument =
      sequence(parser->checker, sizes, check_va_arg(parser->checker, list, type, position));
  return note_typed_operation(parser->checker, argument, KEYWORD_VA_ARG, type, list, sizes);
}

static Expression *parse_keyword_operands(Parser *parser, int keyword, Position position) {
  switch (keyword) {
  case KEYWORD_GENERIC: return parse_generic(parser, position);
  case KEYWORD_CHOOSE_EXPRESSION: return parse_choice(parser);
  case KEYWORD_OFFSETOF: return parse_offsetof(parser, position);
  case KEYWORD_TYPES_COMPATIBLE: return parse_types_compatible(parser, position);
  default: return parse_va_arg(parser, position);
  }
}

static Expression *parse_keyword_call(Parser *parser) {
  Token keyword = parser->token;
  advance(parser);
  expect(parser, TOKEN_LEFT_PARENTHESIS);
  Expression *result = parse_keyword_operands(parser, keyword.kind, keyword.position);
  expect(parser, TOKEN_RIGHT_PARENTHESIS);
  return result;
}

static Expression *parse_keyword_constant(Parser *parser) {
  Checker *checker = parser->checker;
  Type *type =
      at(parser, KEYWORD_NULLPTR) ? checker->types.null_pointer : basic_type(checker, TYPE_BOOL);
  Expression *constant =
      new_wide_integer(checker, type, wide_from(at(parser, KEYWORD_TRUE)), here(parser));
  advance(parser);
  return constant;
}

Expression *parse_primary(Parser *parser) {
  Expression *added = parser->is_extended ? parser->hooks->parse_primary(parser->hooks) : NULL;
  if (added)
    return added;
  switch (parser->token.kind) {
  case TOKEN_IDENTIFIER: return parse_name(parser);
  case TOKEN_NUMBER: return parse_number(parser);
  case TOKEN_CHARACTER: return parse_character(parser);
  case TOKEN_STRING: return parse_string(parser);
  case TOKEN_LEFT_PARENTHESIS: return parse_parenthesized(parser);
  case KEYWORD_TRUE:
  case KEYWORD_FALSE:
  case KEYWORD_NULLPTR: return parse_keyword_constant(parser);
  case KEYWORD_GENERIC:
  case KEYWORD_CHOOSE_EXPRESSION:
  case KEYWORD_OFFSETOF:
  case KEYWORD_TYPES_COMPATIBLE:
  case KEYWORD_VA_ARG: return parse_keyword_call(parser);
  default: report_expected(parser, "an expression"); break;
  }
  return wrong_expression(parser->checker, here(parser));
}
