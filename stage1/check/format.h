// Warns where the arguments of a function like printf do not match its format.
#pragma once

#include "check/checker.h"

// The arguments have been promoted.
void check_format(Checker *checker, const Entity *function, Expression **arguments, int count);
