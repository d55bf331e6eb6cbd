// Adds to the IR's verifier the check that each definition dominates its uses.
#pragma once

#include "base/arena.h"
#include "ir/verify.h"

// The rules of docs/ir.md, with dominance. A fault ends the run.
void verify_ssa(Context *context, const Function *function, Arena *scratch, const char *maker);
