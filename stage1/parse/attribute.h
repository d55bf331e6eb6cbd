// What the syntax of attributes (attribute.c) and their table (attribute_table.c) share.
#pragma once

#include "parse/parser.h"

typedef struct {
  const char *name;
  Support support;
  uint32_t flags; // The AttributeFlags that it sets.
  // Reads what stands between the parentheses. Without it, that is passed over.
  void (*parse_arguments)(Parser *parser, Attributes *attributes);
  uint8_t syntax; // AttributeSyntax flags.
} AttributeRow;

typedef enum {
  SYNTAX_NEEDS_ARGUMENTS = 1 << 0,
  SYNTAX_STANDARD = 1 << 1,    // C23 has it, so it needs no `gnu::` between double brackets.
  SYNTAX_UNANNOUNCED = 1 << 2, // `__has_attribute` denies it, as code would count on more.
} AttributeSyntax;

// Null if the attribute is unknown.
const AttributeRow *find_attribute(Name *name);

// GNU's names may be wrapped in double underscores. The list has a space in front of each word.
bool is_attribute_word(const Name *name, const char *list);

// An identifier or a keyword. Null after an error.
Name *parse_word(Parser *parser);
