// The operators that compute values (C17 6.5.3 to 6.5.17). Operations are named by their tokens.
#pragma once

#include "check/checker.h"
#include "preprocess/token.h"

// `+`, `-`, `~` or `!`.
Expression *check_unary(Checker *checker, TokenKind operation, Expression *operand,
                        Position position);

// GNU's `__real__` and `__imag__`.
Expression *check_complex_part(Checker *checker, bool is_imaginary, Expression *operand,
                               Position position);

// From `*` to `||`.
Expression *check_binary(Checker *checker, TokenKind operation, Expression *left, Expression *right,
                         Position position);

// The same, for an operator that the compiler has made up and that has no position of its own.
static inline Expression *apply(Checker *checker, TokenKind operation, Expression *left,
                                Expression *right) {
  return check_binary(checker, operation, left, right, left->position);
}

// `left` is null for GNU's `a ?: b`.
Expression *check_conditional(Checker *checker, Expression *condition, Expression *left,
                              Expression *right, Position position);

Expression *check_comma(Checker *checker, Expression *left, Expression *right);

// An expression whose value is thrown away.
Expression *check_discarded(Checker *checker, Expression *expression);
