// Arithmetic on constants, exactly as the machine would do it. Operands are numbers that have been
// converted as the operator asks. The result is null where there is no value, as for a division by
// zero.
#pragma once

#include "check/checker.h"
#include "preprocess/token.h"

bool is_true(const Expression *number);

Expression *fold_conversion(Checker *checker, const Expression *number, Type *type);
Expression *fold_unary(Checker *checker, ExpressionKind kind, const Expression *number);
Expression *fold_arithmetic(Checker *checker, TokenKind operation, const Expression *left,
                            const Expression *right);
Expression *fold_comparison(Checker *checker, TokenKind operation, const Expression *left,
                            const Expression *right);
