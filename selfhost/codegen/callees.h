// Interprocedural register allocation: which registers a call to a function that has already been
// written leaves alone, beyond those that the calling convention promises.
#pragma once

#include "codegen/machine.h"

// All zeros knows of none. Its owner frees `spared.items`.
struct Callees {
  ARRAY(RegisterSet) spared; // By symbol.
};

// Takes note of a function whose registers have been allocated.
void record_callee(const Machine *machine);

// `callee` is null for a call through a pointer.
RegisterSet registers_changed_by(const Machine *machine, const Symbol *callee);
