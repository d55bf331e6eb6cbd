// What the optimizer knows of the C library's functions.
#pragma once

#include "check/library_table.h"
#include "object/object.h"

// Such a function is never the library's, whatever its name.
static inline bool is_own_definition(const Symbol *symbol) {
  return symbol->traits & TRAIT_DEFINED && symbol->linkage != LINKAGE_WEAK;
}

LibraryFunction find_library_function(const Context *context, const Symbol *symbol);

// The library's function whose name has an `f` added; null if the unit uses that name otherwise.
Symbol *float_variant(Object *object, const Symbol *symbol);
