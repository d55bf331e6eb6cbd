// Labels, switches, and the rules for where a jump may go (C17 6.8.1, 6.8.4.2, 6.8.6).
#pragma once

#include "check/checker.h"

// It lasts to the end of the enclosing block.
Guard *push_guard(Checker *checker, GuardKind kind, Position position);

// Reports a jump that enters or leaves a guard which forbids that.
void check_jump(Checker *checker, Guard *from, Guard *to, Position position);

// An unnamed label at the place where the checker stands.
Label *new_unnamed_label(Checker *checker, Position position);

// GNU's `__label__`.
void declare_local_label(Checker *checker, Name *name, Position position);

Statement *check_label(Checker *checker, Name *name, bool may_be_unused, Position position);
Statement *check_goto(Checker *checker, Name *name, Position position);
Statement *check_computed_goto(Checker *checker, Expression *address, Position position);
Expression *check_label_address(Checker *checker, Name *name, Position position);

// `break` or `continue`. The label is null if there is nothing to leave.
Statement *check_loop_jump(Checker *checker, Label *label, const char *complaint,
                           Position position);

// The checker's current switch is the new one until its maker restores the outer.
Statement *begin_switch(Checker *checker, Expression *value, Position position);
void end_switch(Checker *checker, Statement *statement);

// `low` is null for `default`, and `high` unless it is a range.
Statement *check_case(Checker *checker, Expression *low, Expression *high, Position position);

void check_label_use(Checker *checker, const Label *label);
void finish_jumps(Checker *checker);
