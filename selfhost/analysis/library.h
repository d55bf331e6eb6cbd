// What the optimizer knows of the C library's functions.
#pragma once

#include "object/object.h"

typedef enum {
  LIBRARY_UNKNOWN,
  // These read memory and have no other effect.
  LIBRARY_READER,
  LIBRARY_STRLEN,
  LIBRARY_STRCMP,
  LIBRARY_MEMCMP,
  // These write through their first argument alone.
  LIBRARY_MEMCPY,
  LIBRARY_MEMMOVE,
  LIBRARY_STRCPY,
  LIBRARY_MEMSET,
  // These depend on their arguments alone.
  LIBRARY_EXACT,
  LIBRARY_ROUNDING, // Of a `double`, to an integer.
  LIBRARY_ABS,
  LIBRARY_FABS,
  // Of the program's memory, these change `errno` alone.
  LIBRARY_MATH,
} LibraryFunction;

// Such a function is never the library's, whatever its name.
static inline bool is_own_definition(const Symbol *symbol) {
  return symbol->traits & TRAIT_DEFINED && symbol->linkage != LINKAGE_WEAK;
}

LibraryFunction find_library_function(const Context *context, const Symbol *symbol);

// The library's function whose name has an `f` added; null if the unit uses that name otherwise.
Symbol *float_variant(Object *object, const Symbol *symbol);
