// A translation unit as plain C, for --emit=c: text that gcc and clang compile, with the extensions
// expanded. See docs/plain-c.md, and state.h for how it is done.
#pragma once

#include "compile.h"

// Serves for the one unit that the preprocessor has just begun. The text is appended once
// the unit has ended without an error.
TreeObserver *create_c_printer(Context *context, Preprocessor *preprocessor, bool marks_lines,
                               Buffer *output);
