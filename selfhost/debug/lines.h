// The line table, `.debug_line`: a program for a small machine, whose output is the source line of
// each address. Each function is a sequence of its own, so the linker may put it anywhere.
#pragma once

#include "object/object.h"

// All zeros is an empty one.
typedef struct {
  ARRAY(const char *) files;
  Section program; // Not of any object: the header, which lists the files, must come before it.
  // The machine's registers.
  uint64_t offset;
  int file;
  int line;
} LineTable;

int file_number(LineTable *table, const char *path);

// Offsets count from the function's start, and never fall.
void begin_sequence(LineTable *table, Symbol *function);
void add_row(LineTable *table, uint64_t offset, Location location, bool ends_prologue);
void end_sequence(LineTable *table, uint64_t offset);

// Also frees the table's memory.
void write_line_table(LineTable *table, Section *section);
