// Copies of whole functions: to keep one in little memory, to take it up again, and to inline it.
#pragma once

#include "optimize/support/editor.h"

// These two copy the edited function. They number blocks and values in the order of `order`, and
// drop unused slots and literals.
void compact_function(Editor *editor, Function *result);
Function *store_function(Editor *editor); // It cannot be edited, and is given back with `free`.

// Makes `workspace` a copy of a stored function, and begins editing it.
void restore_function(Editor *editor, Function *workspace, const Function *stored);

// Adds the blocks and slots of a stored function to the end of those of the edited one. Nothing
// leads to them yet.
void append_function(Editor *editor, const Function *stored);
