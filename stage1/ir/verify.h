// The IR's verifier: checks a function against the rules of docs/ir.md.
#pragma once

#include "base/context.h"
#include "ir/backend.h"

// Returns if the function is well formed. Otherwise prints it and ends the run with an internal
// error that blames `maker`. In a function with predecessors, the caller checks dominance.
void verify_function(Context *context, const Function *function, const char *maker);

// The same end, for a fault that another check has found at an instruction.
_Noreturn void reject_function(Context *context, const Function *function, const char *maker,
                               Value value, const char *fault);
