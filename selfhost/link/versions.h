// The tables that tell the loader each dynamic symbol's version: which versions the output defines,
// which it needs from each library, and a number for each symbol.
#pragma once

#include "link/state.h"

// A section is null if it would say nothing.
typedef struct {
  Section *numbers;
  Section *definitions;
  Section *needs;
  int definition_count;
  int needed_file_count;
} VersionTables;

// The dynamic symbols must have their final order. Names are added to `strings`.
VersionTables add_version_tables(Link *link, Buffer *strings);
