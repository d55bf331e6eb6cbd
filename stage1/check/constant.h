// Constant expressions (C17 6.6). Plain arithmetic is folded as the tree is built; this goes on to
// addresses and to the values of objects that cannot change.
#pragma once

#include "check/checker.h"

// Which objects' values count as constant. Like gcc, initializers take those declared `const`.
typedef enum { READ_CONSTEXPR, READ_CONST } Reading;

// A number or a link constant; null if the expression is neither.
Expression *constant_value(Checker *checker, Expression *expression, Reading reading);

// Whether constant expressions may read an object of this type, so that its initializer is kept.
bool is_readable_constant(const Type *type);

// For an expression that has a constant value: warns if it lacks the form that C17 6.6p6 asks for.
void check_strictly_constant(Checker *checker, const Expression *expression, const char *what);

// Takes any operand, and gives an EXPRESSION_INTEGER or else reports that `what` must be one.
Expression *integer_constant(Checker *checker, Expression *expression, const char *what);

// Likewise, with a value beyond 64 signed bits taken as the nearest within them.
bool require_integer_constant(Checker *checker, Expression *expression, const char *what,
                              int64_t *value);

static inline bool fits_type(Wide value, const Type *type) {
  return wide_equals(value, wide_wrap(value, (int)type->size * 8, type->is_unsigned));
}
