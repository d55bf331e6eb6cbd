// Debug information for -g, in DWARF 4. docs/debugging.md says what it covers.
#pragma once

#include "emit/listener.h"

// For EmitterHooks.debug. `path` names the unit's main source file.
Listener *create_debug_listener(Context *context, const char *path);

// For an assembly file: writes a line table if it is told of any lines.
Listener *create_line_listener(const char *path);
