// Built-in functions. Most are expanded into ordinary expressions; a few become intrinsics. Those
// that take a type as an argument are keywords, and are the parser's business.
#pragma once

#include "check/checker.h"

typedef struct Builtin Builtin;

typedef struct {
  const Builtin *builtin;
  const Entity *function;
  Type *result;
  Expression **arguments;
  int count;
  Position position;
} BuiltinCall;

struct Builtin {
  const char *name;
  // As for type_from_letters. A generic function has the number of its arguments instead, and a
  // dot if more may follow.
  const char *letters;
  // Gives null to have the library's function called after all.
  Expression *(*expand)(Checker *checker, const BuiltinCall *call);
  int detail; // For `expand`.
};

// The tables end with a row that has no name.
extern const Builtin atomic_builtins[];
extern const Builtin floating_builtins[];
extern const Builtin integer_builtins[];

bool has_builtin_prefix(const Name *name);
bool is_builtin_function(const Context *context, const Name *name);

// Declares a built-in function on its first use. Null if the name is none.
Entity *declare_builtin(Checker *checker, Name *name);

// Readies the few functions that are special under their plain names, such as `alloca`.
void predeclare_library_builtins(Checker *checker);

// `__builtin_object_size`, in object_size.c.
Expression *expand_object_size(Checker *checker, const BuiltinCall *call);

Expression *expand_builtin_call(Checker *checker, const BuiltinCall *call);

// Takes the first `count` of `arguments`.
Expression *new_intrinsic(Checker *checker, Intrinsic intrinsic, Type *type, Expression **arguments,
                          int count, Position position);

Expression *check_va_arg(Checker *checker, Expression *list, Type *type, Position position);
