// Where the full compiler adds types and operations to the checker. stage1 has none: it knows the
// size and the alignment of such a type, so that it can read headers, and refuses its values.
//
// A hook is asked only about what the checker would otherwise refuse, so plain C pays nothing for
// it. Operands have been through `value_of`, and none is wrong. Null means "not mine", and then the
// checker reports its usual error.
#pragma once

#include "check/builtin.h"
#include "preprocess/token.h"

typedef struct CheckerHooks {
  // Whether objects of this type, one for which `is_added_type` holds, may be read and passed.
  bool (*has_values)(const Type *type);

  // `operation` is `+`, `-`, `~`, `!` or `*`; for the second, TOKEN_LEFT_BRACKET is a subscript.
  Expression *(*unary)(Checker *checker, TokenKind operation, Expression *operand,
                       Position position);
  Expression *(*binary)(Checker *checker, TokenKind operation, Expression *left, Expression *right,
                        Position position);

  // May be null. The arguments are as they were written.
  Expression *(*call)(Checker *checker, Expression *callee, Expression **arguments, int count,
                      Position position);
  // `__real__` or `__imag__`. As the result may be an lvalue, so may the operand.
  Expression *(*part)(Checker *checker, bool is_imaginary, Expression *operand, Position position);

  // For a cast, an assignment, or a condition, which converts to `_Bool`.
  Expression *(*convert)(Checker *checker, Expression *operand, Type *type, bool is_cast);
  // The type that the two arms of `?:` are converted to.
  Type *(*common_type)(Checker *checker, Type *left, Type *right);

  // Is asked about every number that does not end in a digit, before the checker reads it.
  Expression *(*literal)(Checker *checker, const Token *number);

  // A value of an added type as stores of scalars, which is the form that static data takes.
  const Initializer *(*constant)(Checker *checker, Expression *value);

  const Builtin *builtins;
} CheckerHooks;

static inline bool lacks_values(const Checker *checker, const Type *type) {
  return is_added_type(type) && !(checker->hooks && checker->hooks->has_values(type));
}
