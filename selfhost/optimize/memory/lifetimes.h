// Lifetimes as instructions (docs/ir.md): making them from the front end's scopes, and for the
// slots of an inlined function.
#pragma once

#include "optimize/support/editor.h"

// Takes a function as the front end leaves it, before its blocks are connected.
void mark_lifetimes(Function *function, Arena *scratch);

// Puts an OP_LIFETIME_START or an OP_LIFETIME_END before `place`.
void build_lifetime(Editor *editor, Opcode opcode, SlotId slot, Value place);
