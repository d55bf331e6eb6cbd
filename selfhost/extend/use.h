// What the files that implement <selfsame/extension.h> share.
#pragma once

#include "extend/extender.h"
#include "parse/parser.h"

#include <selfsame/extension.h>

struct Extension {
  Extender *extender;
  const char *name;
  void *state;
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
  FORM_ATTRIBUTE
} FormKind;

typedef struct Form {
  FormKind kind;
  Name *name;
  Extension *extension;
  Handler *handler;
  CallHandler *call_handler;
} Form;

typedef enum {
  SYNTAX_EXPRESSION,
  SYNTAX_TYPE,
  SYNTAX_NAME,
  SYNTAX_CODE,
  SYNTAX_NEXT_STATEMENT,
  SYNTAX_LATER,
  SYNTAX_BOUND, // The meaning of a name that an extension has bound.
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
  Syntax *(*callback)(Use *use, void *data);
  void *data;
};

// Where the parser stands in the program's tokens or in a template's.
typedef struct {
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
  int brace_depth; // Where the construct began.
  Stream source;   // While the parser is in the expansion.
  ARRAY(Name *) private_names;
  ARRAY(Syntax *) operands; // In the order of their reading.
};

// All that belongs to extensions lives in the unit's arena.
static inline Arena *arena_of(const Use *use) {
  return &use->checker->unit_arena;
}

// use.c
Use *begin_use(Extension *extension, Position position);
Syntax *new_syntax(Use *use, SyntaxKind kind, Position position);
Syntax *new_operand(Use *use, Expression *expression);
Syntax *new_typed_name(Use *use, Name *name, Type *type, Position position);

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

// The tokens of some code, and in `*prelude` the evaluation of the operands that it repeats.
const Token *tokens_for(Use *use, Syntax *code, Expression **prelude);

// expand.c
void expand_items(Use *use, Syntax *code);
Expression *expand_expression(Use *use, Syntax *code);
void expand_hole(Syntax *hole, bool allows_declaration);

// From an expansion back to the program, and the other way.
Stream enter_source(Use *use);
void leave_source(Use *use, Stream expansion);

// local.c
bool parse_local_function(ParserHooks *hooks, Declaration *declaration, bool has_body);
Expression *parse_outer_local(Extender *extender, Entity *variable);

// pass.c
void define_function_after_passes(Backend *backend, Function *function);

static inline Extender *extender_behind(Backend *backend) {
  return (Extender *)((char *)backend - offsetof(Extender, backend));
}
