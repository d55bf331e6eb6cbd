// What the optimizer knows of the C library's functions.
#pragma once

#include "base/context.h"
#include "object/symbol.h"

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
  LIBRARY_MEMSET,
  // These depend on their arguments alone.
  LIBRARY_EXACT,
  LIBRARY_ABS,
  LIBRARY_FABS,
  // Of the program's memory, these change `errno` alone.
  LIBRARY_MATH,
} LibraryFunction;

// A function that the unit defines is never the library's, whatever its name.
LibraryFunction find_library_function(const Context *context, const Symbol *symbol);
