// The checker: gives meaning to what the parser recognizes. The parser calls it for each construct,
// and gets back a piece of the typed tree, or one of the error type once the fault is reported.
#pragma once

#include "base/context.h"
#include "check/tree.h"
#include "runtime/files.h"

typedef struct Binding Binding;
typedef ARRAY(Entity *) EntityList;

typedef struct {
  Label *label;
  Guard *guard;
  Position position;
} Jump;

typedef struct {
  const Name *name;
  Name *assembly_name;
} Renaming;

// Where the checker stands in the function that it is reading.
typedef struct {
  Entity *entity;
  Guard *guard;
  Label *break_label;
  Label *continue_label;
  Switch *selection;
  Binding *labels;
  ARRAY(Jump) jumps;
  Entity *name_variable; // `__func__`
  bool has_bare_switch;  // One without braces, which may have been forgotten.
  bool is_unreachable;   // Behind a jump, with no label since. Kept only for a warning's sake.
  int label_count;
  int join_count; // Loops and labels so far: the places where control can come from further on.
} FunctionState;

typedef struct {
  Context *context;
  const struct CheckerHooks *hooks; // The context's, until an extension adds to them.
  Types types;
  Arena unit_arena;
  Arena definition_arena; // Emptied once a definition has been lowered.
  Arena *arena;           // For the tree: one of the two.
  Binding *bindings;      // Of all open scopes, the latest first.
  Binding *hidden_bindings;
  int depth; // Zero at file scope.
  FunctionState function;
  // Sets the size variables of the variable-length arrays that have just been declared.
  Expression *pending_sizes;
  int unevaluated_depth;
  int extension_depth;   // Of `__extension__`, under which pedantic warnings are not given.
  bool is_silent;        // While the parser is in panic mode.
  bool had_syntax_error; // This external declaration has had one, so its braces may be wrong.
  Position latest_fault; // Of an error, or of a use of what an error has made invalid.
  uint8_t visibility;    // These four are as the pragmas so far have left them.
  uint8_t restraints;
  bool accesses_floating_environment;
  ARRAY(Renaming) renamings;
  Attributes no_attributes;
  EntityList linked;                        // Every entity that has linkage.
  EntityList finished;                      // Definitions that are ready for the lowering.
  struct TreeObserver *observer;            // Sees those first. May be null.
  struct Notes *notes;                      // Null unless it matters how the program was written.
  ARRAY(const RuntimeFile *) runtime_files; // To be read at the end of the unit.
  Buffer text;
} Checker;

void checker_initialize(Checker *checker, Context *context);
void checker_free(Checker *checker);

// These report unless the checker is silent. Besides `%s`, `%d` and `%lld`, their formats take `%T`
// for a Type and `%N` for a Name, both of which they quote.
void error_at(Checker *checker, Position position, const char *format, ...);
void note_at(Checker *checker, Position position, const char *format, ...);
bool warning_at(Checker *checker, Warning warning, Position position, const char *format, ...);

// As report_later_feature, for what came with C99 or with C11.
void note_c99_feature(Checker *checker, Warning warning, Position position, const char *what);
void note_c11_feature(Checker *checker, Position position, const char *what);

// Reports an error, and gives an expression of the error type.
Expression *reject(Checker *checker, Position position, const char *format, ...);
Expression *wrong_expression(Checker *checker, Position position);

static inline Type *basic_type(const Checker *checker, TypeKind kind) {
  return checker->types.basic[kind];
}

static inline bool is_at_least(const Checker *checker, Standard standard) {
  return checker->context->options.standard >= standard;
}

// Whether floating operations must be left to run time, where they see the rounding mode and raise
// their exceptions.
static inline bool keeps_floating_environment(const Checker *checker) {
  const Entity *function = checker->function.entity;
  return function && function->attributes->restraints & RESTRAINT_KEEPS_FLOATING_ENVIRONMENT;
}

static inline Name *name_of(const Checker *checker, const char *text) {
  return intern_text(&checker->context->names, text);
}

// Makers of nodes, which check nothing.

static inline Expression *new_expression(Checker *checker, ExpressionKind kind, Type *type,
                                         Position position) {
  Expression *expression = NEW(checker->arena, Expression);
  expression->kind = (uint8_t)kind;
  expression->type = type;
  expression->position = position;
  return expression;
}

// Makes `parent` as tall as `child` needs, and passes its effects on.
void adopt(Checker *checker, Expression *parent, const Expression *child);

Expression *new_unary(Checker *checker, ExpressionKind kind, Type *type, Expression *operand,
                      Position position);
Expression *new_binary(Checker *checker, ExpressionKind kind, Type *type, Expression *left,
                       Expression *right, Position position);
Expression *new_wide_integer(Checker *checker, Type *type, Wide value, Position position);
Expression *new_integer(Checker *checker, TypeKind kind, int64_t value, Position position);
Expression *new_real(Checker *checker, Type *type, Real value, Position position);
Expression *new_string(Checker *checker, Type *element, const void *bytes, size_t size,
                       Position position);
Expression *new_reference(Checker *checker, Entity *entity, Position position);
Expression *new_assignment(Checker *checker, Expression *target, Expression *value);
Statement *new_statement(Checker *checker, StatementKind kind, Position position);
Entity *new_entity(Checker *checker, Name *name, Type *type, Storage storage, Position position);

// Evaluates one and then the other. Either may be null.
Expression *sequence(Checker *checker, Expression *first, Expression *second);

// Gives an expression that can be used many times for `value`, which `*prelude` evaluates once.
Expression *hold(Checker *checker, Expression **prelude, Expression *value);
