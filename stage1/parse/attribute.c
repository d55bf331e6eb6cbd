// Attributes, in GNU's syntax and in C23's.
#include "parse/attribute.h"

#include <string.h>

enum { LARGEST_ALIGNMENT = 16, C23_ATTRIBUTES = 202311 };

Name *parse_word(Parser *parser) {
  if (!at(parser, TOKEN_IDENTIFIER) && parser->token.kind < TOKEN_FIRST_KEYWORD)
    return expect_identifier(parser);
  advance(parser);
  return parser->previous.spelling;
}

int attribute_version(Name *name, bool is_standard) {
  const AttributeRow *row = find_attribute(name);
  if (!row || row->support > SUPPORT_HARMLESS || row->syntax & SYNTAX_UNANNOUNCED)
    return 0;
  if (is_standard)
    return row->syntax & SYNTAX_STANDARD ? C23_ATTRIBUTES : 0;
  return 1;
}

// They are noted if `noted` is not null.
static void skip_arguments(Parser *parser, Attributes *noted) {
  Notes *notes = parser->checker->notes;
  int depth = parser->parenthesis_depth;
  while (!at(parser, TOKEN_END) &&
         (parser->parenthesis_depth > depth || !at(parser, TOKEN_RIGHT_PARENTHESIS))) {
    if (noted)
      notes->attribute_word(notes, noted, parser->token.spelling, false);
    advance(parser);
  }
}

// Null for an attribute that is not to be applied, which this reports.
static const AttributeRow *recognize(Parser *parser, Name *name, bool must_be_standard) {
  Checker *checker = parser->checker;
  const AttributeRow *row = find_attribute(name);
  Position position = parser->previous.position;
  if (!row)
    warning_at(checker, WARNING_ATTRIBUTES, position, "the unknown attribute %N is ignored", name);
  else if (must_be_standard && !(row->syntax & SYNTAX_STANDARD))
    warning_at(checker, WARNING_IGNORED_REQUEST, position,
               "%N is ignored, as it is no standard attribute; did you mean 'gnu::%s'?", name,
               name->text);
  else if (row->support == SUPPORT_IGNORED)
    warning_at(checker, WARNING_IGNORED_REQUEST, position,
               "the attribute %N is not supported, and is ignored", name);
  else if (row->support == SUPPORT_REFUSED)
    error_at(checker, position, "the attribute %N is not supported", name);
  else
    return row;
  return NULL;
}

// `row` is null for an attribute that is only to be passed over.
static void parse_arguments(Parser *parser, const AttributeRow *row, Attributes *attributes) {
  Position position = parser->previous.position;
  bool has_parentheses = accept(parser, TOKEN_LEFT_PARENTHESIS);
  bool has_arguments = has_parentheses && !at(parser, TOKEN_RIGHT_PARENTHESIS);
  if (row)
    attributes->flags |= row->flags;
  if (has_arguments && row && row->parse_arguments)
    row->parse_arguments(parser, attributes);
  else if (has_arguments)
    skip_arguments(parser, NULL);
  else if (row && row->syntax & SYNTAX_NEEDS_ARGUMENTS)
    error_at(parser->checker, position, "the attribute '%s' needs an argument", row->name);
  else if (row && row->parse_arguments && strcmp(row->name, "aligned") == 0)
    attributes->alignment = MAXIMUM(attributes->alignment, LARGEST_ALIGNMENT);
  if (has_parentheses)
    expect(parser, TOKEN_RIGHT_PARENTHESIS);
}

// Another compiler may have a use for a GNU attribute that this one passes over.
static bool note_if_passed_over(Parser *parser, Name *name, Attributes *attributes) {
  Notes *notes = parser->checker->notes;
  const AttributeRow *row = find_attribute(name);
  if (!row || (row->support != SUPPORT_HARMLESS && row->support != SUPPORT_IGNORED) ||
      row->syntax & SYNTAX_STANDARD)
    return false;
  notes->attribute_word(notes, attributes, name_of(parser->checker, row->name), true);
  if (accept(parser, TOKEN_LEFT_PARENTHESIS)) {
    skip_arguments(parser, attributes);
    expect(parser, TOKEN_RIGHT_PARENTHESIS);
  }
  return true;
}

// Between double brackets, a name without a prefix is the standard's, and one with a prefix other
// than `gnu` is another vendor's (C23 6.7.13.2).
static void parse_attribute(Parser *parser, Attributes *attributes, bool is_bracketed) {
  const Name *vendor = NULL;
  Name *name = parse_word(parser);
  if (accept(parser, TOKEN_COLON)) {
    expect(parser, TOKEN_COLON);
    vendor = name;
    name = parse_word(parser);
  }
  if (!name ||
      (parser->is_extended && parser->hooks->parse_attribute(parser->hooks, name, attributes)))
    return;
  bool is_foreign = vendor && !is_attribute_word(vendor, " gnu");
  if (parser->checker->notes && !is_foreign && (vendor || !is_bracketed) &&
      note_if_passed_over(parser, name, attributes))
    return;
  if (is_foreign)
    warning_at(parser->checker, find_attribute(name) ? WARNING_IGNORED_REQUEST : WARNING_ATTRIBUTES,
               parser->previous.position, "the unknown attribute '%s::%s' is ignored", vendor->text,
               name->text);
  parse_arguments(parser, is_foreign ? NULL : recognize(parser, name, is_bracketed && !vendor),
                  attributes);
}

static void parse_attribute_list(Parser *parser, Attributes *attributes, TokenKind opener,
                                 TokenKind closer) {
  expect(parser, opener);
  expect(parser, opener);
  do {
    if (!at(parser, TOKEN_COMMA) && is_before(parser, (int)closer))
      parse_attribute(parser, attributes, opener == TOKEN_LEFT_BRACKET);
  } while (accept(parser, TOKEN_COMMA));
  expect(parser, closer);
  expect(parser, closer);
}

bool starts_attributes(Parser *parser) {
  return at(parser, KEYWORD_ATTRIBUTE) ||
         (at(parser, TOKEN_LEFT_BRACKET) && peek(parser)->kind == TOKEN_LEFT_BRACKET);
}

void parse_attributes(Parser *parser, Attributes *attributes) {
  while (starts_attributes(parser)) {
    if (accept(parser, KEYWORD_ATTRIBUTE))
      parse_attribute_list(parser, attributes, TOKEN_LEFT_PARENTHESIS, TOKEN_RIGHT_PARENTHESIS);
    else
      parse_attribute_list(parser, attributes, TOKEN_LEFT_BRACKET, TOKEN_RIGHT_BRACKET);
  }
}
