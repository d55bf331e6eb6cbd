// Copies of whole functions: to keep one in little memory, to take it up again, and to inline it.
#pragma once

#include "optimize/support/editor.h"

// A function that is not being edited, with nothing deleted in it and no room to spare.
typedef struct {
  Function function;
  void *lists; // Stands in for the function's arena.
} StoredFunction;

// These two copy the edited function. They number blocks and values in the order of `order`, and
// drop unused slots and literals.
void compact_function(Editor *editor, Function *result);
StoredFunction *store_function(Editor *editor);
void free_stored_function(StoredFunction *stored);

// Makes `workspace` a copy of a stored function, and begins editing it.
void restore_function(Editor *editor, Function *workspace, const StoredFunction *stored);

// Adds the blocks and slots of a stored function to the end of those of the edited one. Nothing
// leads to them yet.
void append_function(Editor *editor, const StoredFunction *stored);
