// Describes C's types. Entries refer to types freely; those that were referred to are written at
// the end of the unit, when all that will be completed are complete.
#pragma once

#include "check/type.h"
#include "debug/entries.h"

typedef struct Description Description;

// All zeros but for `writer` is an empty one.
typedef struct {
  EntryWriter *writer;
  Arena arena;
  Description **table; // Hashed by address, which decides nothing about the order of output.
  uint32_t table_size;
  ARRAY(Description *) descriptions;
} TypeDescriber;

// Gives the current entry a type, unless that is `void`.
void add_type(TypeDescriber *describer, const Type *type);

// Says in which memory a running function keeps the size of a variable-length array.
void locate_size(TypeDescriber *describer, const Type *array, Operand home);

// Also frees the describer's memory.
void write_types(TypeDescriber *describer);
