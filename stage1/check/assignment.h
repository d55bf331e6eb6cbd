// The operators that store (C17 6.5.2.4, 6.5.3.1, 6.5.16).
#pragma once

#include "check/checker.h"
#include "preprocess/token.h"

// Reports a target that cannot be stored in.
bool check_modifiable(Checker *checker, const Expression *target, Position position);

// `=` and the compound forms.
Expression *check_assignment(Checker *checker, TokenKind operation, Expression *target,
                             Expression *value, Position position);

// `++` and `--`.
Expression *check_increment(Checker *checker, TokenKind operation, bool is_postfix,
                            Expression *target, Position position);

// An update whose maker goes on to set its `computation` from the two stand-ins below.
Expression *new_update(Checker *checker, bool gives_old_value, Expression *target,
                       Expression *operand, Position position);
Expression *target_value_of(Checker *checker, const Expression *update);
Expression *operand_value_of(Checker *checker, const Expression *update);
