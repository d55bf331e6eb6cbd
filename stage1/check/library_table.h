// The one table of what the compiler knows of the C library: which header declares a name, the type
// of a function, and what the optimizer may assume of it.
#pragma once

#include "base/name.h"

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
  LIBRARY_ROUNDING, // To an integer.
  LIBRARY_ABS,
  LIBRARY_FABS,
  // Of the program's memory, these change `errno` alone.
  LIBRARY_MATH,
} LibraryFunction;

typedef struct {
  const char *header;
  const char *letters; // As type_from_letters takes them.
  const char *names;   // Each between spaces.
  LibraryFunction kind;
} LibraryRow;

// Null for a name that is not one of the functions. `precision` receives the letter that stands for
// `r` in the row's letters.
const LibraryRow *find_library_row(const char *name, char *precision);

const char *header_declaring(const Name *name);
