// Operations that are too long to expand where they are used. Each is a function in C, which the
// compiler reads at the end of a unit that needs it, so that no library of its own is ever linked.
#pragma once

#include "check/checker.h"
#include "preprocess/token.h"

typedef enum {
  RUNTIME_COUNT_ONES,
  RUNTIME_SHIFT_LEFT,
  RUNTIME_SHIFT_RIGHT,
  RUNTIME_SHIFT_RIGHT_UNSIGNED,
  RUNTIME_DIVIDE_UNSIGNED,
  RUNTIME_REMAINDER_UNSIGNED,
  RUNTIME_DIVIDE,
  RUNTIME_REMAINDER,
  RUNTIME_UNSIGNED_TO_FLOATING,
  RUNTIME_SIGNED_TO_FLOATING,
  RUNTIME_FROM_FLOATING,
  RUNTIME_PRODUCT_WRAPS,
  RUNTIME_FUNCTION_COUNT
} RuntimeFunction;

// The second argument may be null.
Expression *call_runtime(Checker *checker, RuntimeFunction function, Expression *first,
                         Expression *second);

// A division or a shift of 128-bit integers, and a conversion between those and floating types.
Expression *compute_at_run_time(Checker *checker, TokenKind operation, Expression *left,
                                Expression *right);
Expression *convert_at_run_time(Checker *checker, Expression *operand, Type *type);

// The text of a function that has been called and not yet read; null when there is none left.
const char *next_runtime_text(Checker *checker);
