// Symbol preemption: when a program may use another definition than the one that this unit has.
#pragma once

#include "base/options.h"
#include "object/symbol.h"

// The linker prefers any other definition to a weak one, and the loader binds what a shared library
// exports to the first module that has that name.
static inline bool may_be_preempted(const Options *options, const Symbol *symbol) {
  return symbol->linkage == LINKAGE_WEAK ||
         (symbol->linkage == LINKAGE_GLOBAL && options->is_for_shared_library &&
          symbol->visibility == VISIBILITY_DEFAULT);
}
