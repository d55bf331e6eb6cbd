// Where extensions of the language take over from the parser. stage1 has none; the full compiler
// hands in this table, as the first member of a struct with its own state.
#pragma once

#include "base/name.h"
#include "base/source.h"

typedef struct Attributes Attributes;
typedef struct Declaration Declaration;
typedef struct Expression Expression;
typedef struct Parser Parser;
typedef struct ParserHooks ParserHooks;

struct ParserHooks {
  // Before a unit's first token and after its last.
  void (*begin_unit)(ParserHooks *hooks, Parser *parser);
  void (*end_unit)(ParserHooks *hooks);

  // `#pragma selfsame use NAME`. The rest are called only once this has set the parser's
  // `is_extended`.
  void (*use)(ParserHooks *hooks, const Name *name, Position position);

  // At KEYWORD_ADDED, where a statement or a declaration could begin. False if it begins neither.
  bool (*parse_item)(ParserHooks *hooks, bool allows_declaration);

  // At KEYWORD_ADDED or an identifier. Null to leave it to the parser.
  Expression *(*parse_primary)(ParserHooks *hooks);

  // After the name of an attribute. False if it is no extension's.
  bool (*parse_attribute)(ParserHooks *hooks, const Name *name, Attributes *attributes);

  // After the declarator of a function in a block. False to leave it to the parser.
  bool (*parse_local_function)(ParserHooks *hooks, Declaration *declaration, bool has_body);

  void (*after_declaration)(ParserHooks *hooks, const Declaration *declaration);
  void (*after_call)(ParserHooks *hooks, Expression *call);
};
