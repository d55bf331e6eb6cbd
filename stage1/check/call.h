// Function calls (C17 6.5.2.2).
#pragma once

#include "check/checker.h"

// The arguments are in the tree's arena, and are converted in place.
Expression *check_call(Checker *checker, Expression *callee, Expression **arguments, int count,
                       Position position);

// Calls a function with two arguments, one or none; those left out are null.
Expression *call_entity(Checker *checker, Entity *function, Expression *first, Expression *second,
                        Position position);
