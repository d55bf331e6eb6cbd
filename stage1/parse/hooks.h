// Where extensions of the language take over from the parser. stage1 has none; the full compiler
// hands in this table, as the first member of a struct with its own state.
#pragma once

#include "base/name.h"
#include "base/source.h"

struct AddedAttribute;
struct Type;
typedef struct Attributes Attributes;
typedef struct Declaration Declaration;
typedef struct Expression Expression;
typedef struct Parser Parser;
typedef struct ParserHooks ParserHooks;

typedef enum { TARGET_DECLARATION, TARGET_TAG, TARGET_MEMBER, TARGET_PARAMETER } AttributeTarget;

struct ParserHooks {
  // Before a unit's first token and after its last.
  void (*begin_unit)(ParserHooks *hooks, Parser *parser);
  void (*end_unit)(ParserHooks *hooks);

  // `#pragma selfsame use NAME`. The rest are called only once this has set the parser's
  // `is_extended`.
  void (*use)(ParserHooks *hooks, const Name *name, Position position);

  // Where a statement or a declaration could begin. False to leave it to the parser.
  bool (*parse_item)(ParserHooks *hooks, bool allows_declaration);

  // Where an operand begins. Null to leave it to the parser.
  Expression *(*parse_primary)(ParserHooks *hooks);

  // After the name of an attribute. False if it is no extension's.
  bool (*parse_attribute)(ParserHooks *hooks, const Name *name, Attributes *attributes);

  // After the declarator of a function in a block. False to leave it to the parser.
  bool (*parse_local_function)(ParserHooks *hooks, Declaration *declaration, bool has_body);

  // At KEYWORD_ADDED_TYPE, or at the name of a type whose binding has a `meaning`.
  struct Type *(*parse_type)(ParserHooks *hooks);

  // For a subject whose attributes include `added` ones. The second is called ahead of a statement,
  // and tells whether it has parsed that.
  void (*apply_attributes)(ParserHooks *hooks, AttributeTarget target, const Declaration *subject);
  bool (*apply_statement_attributes)(ParserHooks *hooks, struct AddedAttribute *attributes);

  // After the opening brace of a block, and after each item of a block or of the file.
  void (*between_items)(ParserHooks *hooks);
  void (*after_call)(ParserHooks *hooks, Expression *call);
  void (*end_source)(ParserHooks *hooks); // May add definitions.
};
