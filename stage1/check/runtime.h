// Calls of the run-time support. See runtime/files.h.
#pragma once

#include "check/checker.h"
#include "preprocess/token.h"

typedef struct {
  const char *name;
  const char *letters; // As for type_from_letters.
  const RuntimeFile *file;
} RuntimeRoutine;

extern const RuntimeRoutine count_ones_routine;
extern const RuntimeRoutine product_wraps_routine;

// Has the routine's file read at the end of the unit.
Expression *call_routine(Checker *checker, const RuntimeRoutine *routine,
                         Expression *const *arguments, int count);

// A division or a shift of 128-bit integers, and a conversion between those and floating types.
Expression *compute_at_run_time(Checker *checker, TokenKind operation, Expression *left,
                                Expression *right);
Expression *convert_at_run_time(Checker *checker, Expression *operand, Type *type);
