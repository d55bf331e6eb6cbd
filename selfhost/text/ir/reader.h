// Reads the IR's text, of version 2 or 1, which docs/ir.md specifies. The whole unit is read and
// verified before any of it is handed on, so a back end sees only what a front end could have made.
#pragma once

#include "ir/backend.h"
#include "object/object.h"

typedef struct IrReader IrReader;

// Adds the unit's symbols to `object`. The first fault in the text is a fatal error.
IrReader *read_ir_unit(Object *object, const char *path);

// Whether some function is in a form that a one-pass code generator does not take.
bool needs_optimizer(const IrReader *reader);

// Reports what can be printed again but not compiled, as the text has lost a part of it.
void check_unit_is_complete(const IrReader *reader);

// Hands on the definitions, finishes the back end, and frees the reader.
void hand_on_ir_unit(IrReader *reader, Backend *backend);
