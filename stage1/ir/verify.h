// The IR's verifier: checks a function against the rules of docs/ir.md. A fault prints the function
// and ends the run with an internal error that blames `maker`. If that is null, the function was
// read from text, and the fault is an ordinary error at its instruction.
#pragma once

#include "base/context.h"
#include "ir/backend.h"

// Checks all but that definitions dominate their uses in other blocks.
void verify_function(Context *context, const Function *function, const char *maker);

// For a fault that another check has found.
_Noreturn void reject_function(Context *context, const Function *function, const char *maker,
                               Value value, const char *fault);

// A back end that verifies the front end's functions on their way to `next`.
Backend *create_verifier(Context *context, Backend *next);
