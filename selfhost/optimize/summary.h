// What the rest of the unit may know of a function without looking into it.
#pragma once

#include "optimize/support/editor.h"

// Records which symbols the edited function writes or lets escape, and what it passes to them.
void note_symbol_uses(Editor *editor);

// Records the size and the effects of the edited function, and whether it can be inlined.
void summarize_function(Editor *editor, Definition *definition);
