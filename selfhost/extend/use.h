// What the files that implement <selfsame/extension.h> share.
#pragma once

#include "extend/extender.h"
#include "parse/parser.h"

#define SELFSAME_INTERFACE 2
#include <selfsame/extension.h>

struct Extension {
  Extender *extender;
  const char *name;
  const char *uses; // The extensions that it is written with, each followed by a space.
  bool is_enabled;  // Otherwise it is set up only for the templates of another.
  bool has_soft_keywords;
  void *state;
  OperatorHandler *operator_handler;
  Handler *return_handler;
  Syntax *(*local_function_handler)(Use *use, Syntax *function, bool has_body);
  Syntax *(*capture_handler)(Use *use, Syntax *variable, int levels);
  ARRAY(CallWatcher *) watchers;
  ARRAY(typeof(void (*)(Use *, Routine *))) passes;
};

typedef enum {
  FORM_STATEMENT,
  FORM_EXPRESSION,
  FORM_DECLARATION,
  FORM_BUILTIN,
  FORM_TYPE,
  FORM_ATTRIBUTE, // The names of these two are no keywords.
  FORM_SUFFIX,
} FormKind;

typedef struct Form {
  FormKind kind;
  Name *name;
  Extension *extension;
  Handler *handler;
  CallHandler *call_handler;
  Syntax *(*suffix_handler)(Use *use, Syntax *number);
  bool is_soft;
  int sites; // Of an attribute.
} Form;

typedef enum {
  SYNTAX_EXPRESSION,
  SYNTAX_TYPE,
  SYNTAX_NAME,
  SYNTAX_CODE,
  SYNTAX_NEXT_STATEMENT,
  SYNTAX_LATER,
  SYNTAX_BOUND, // The meaning of a name that an extension has bound.
  SYNTAX_FORM,  // The meaning of a template's name that is another extension's keyword.
} SyntaxKind;

// A token of a template, or else a piece that fills a hole.
typedef struct {
  Token token;
  Syntax *piece;
} Element;

struct Syntax {
  SyntaxKind kind;
  Position position;
  Type *type;
  Name *name;
  Expression *expression;
  Entity *variable; // That a nested function names.
  bool has_named_parameters;
  int hole_count;  // That an expression fills in the expansion at hand.
  bool is_settled; // It has been evaluated, and can fill any number of holes.
  bool is_spent;   // It has filled its one hole.
  ARRAY(Element) elements;
  Use *use; // That made it.
  Extension *extension;
  Callback *callback;
  void *data;
  const Form *form;
  struct AddedAttribute *attributes; // Those that a next statement has yet to go through.
};

// Where the parser stands in the program's tokens or in a template's.
typedef struct {
  Use *author; // Of the template; null in the program.
  const Token *replay;
  Token token;
  Token previous;
  Token upcoming;
  bool has_upcoming;
  int brace_depth;
  int parenthesis_depth;
} Stream;

struct Use {
  Extension *extension;
  Parser *parser;
  Checker *checker;
  Position position;
  bool has_failed;
  bool has_fresh_names; // Its private names start out with no meaning.
  int brace_depth;      // Where the construct began.
  Stream source;        // While the parser is in the expansion.
  ARRAY(Name *) private_names;
  ARRAY(Syntax *) operands; // In the order of their reading.
};

// All that belongs to extensions lives in the unit's arena.
static inline Arena *arena_of(const Use *use) {
  return &use->checker->unit_arena;
}

// use.c
typedef ARRAY(Syntax *) SyntaxList;

SyntaxList read_arguments(Use *use); // With their parentheses.
Use *begin_use(Extension *extension, Position position);
Syntax *new_syntax(Use *use, SyntaxKind kind, Position position);
Syntax *new_operand(Use *use, Expression *expression);
Syntax *new_typed_name(Use *use, Name *name, Type *type, Position position);

// What is kept about a function of the program.
typedef struct FunctionRecord {
  struct FunctionRecord *earlier;
  const Entity *function;
  Extension *extension;
  bool is_definer; // The extension's template defined the function.
  void *state;
} FunctionRecord;

FunctionRecord *function_record(Extension *extension, const Entity *function);

// crash.c
void catch_crashes(void);

// From now on a crash is laid at this use's door. Returns the one that was blamed before.
const Use *blame(const Use *use);

// Evaluates a call into an extension.
#define CALL_EXTENSION(use, call) \
  ({ \
    const Use *outer_use = blame(use); \
    Syntax *returned = (call); \
    blame(outer_use); \
    returned; \
  })

// template.c
Name *new_private_name(Use *use, const Name *model);

// A token of a template: its names become private, and its keywords are those of any standard.
Token adapt_token(Use *use, Token token, TokenKind previous);
Tokens scan_text(Use *use, const char *text, Position position);

// The tokens of some code, and in `*prelude` the evaluation of the operands that it repeats.
const Token *tokens_for(Use *use, Syntax *code, Expression **prelude);

// expand.c
void expand_items(Use *use, Syntax *code);
Expression *expand_expression(Use *use, Syntax *code);
Type *expand_type(Use *use, Syntax *code);
void expand_hole(Syntax *hole, bool allows_declaration);

// From an expansion back to the program, and the other way.
Stream enter_source(Use *use);
void leave_source(Use *use, Stream expansion);

// attribute.c
bool parse_added_attribute(ParserHooks *hooks, const Name *name, Attributes *attributes);
void apply_added_attributes(ParserHooks *hooks, AttributeTarget target, const Declaration *subject);
bool apply_statement_attributes(ParserHooks *hooks, struct AddedAttribute *added);
void expand_waiting_code(ParserHooks *hooks);
void report_unused_attributes(Extender *extender);

// operator.c
void watch_operators(Extender *extender);

// file_scope.c
void compile_supports(Extender *extender);

// local.c
bool parse_local_function(ParserHooks *hooks, Declaration *declaration, bool has_body);
Expression *parse_outer_local(Extender *extender, Entity *variable);

// pass.c
void define_function_after_passes(Backend *backend, Function *function);

static inline Extender *extender_behind(Backend *backend) {
  return (Extender *)((char *)backend - offsetof(Extender, backend));
}
