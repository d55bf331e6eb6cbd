// Ways out of a function that spare its stack frame: tail calls, and returns that come before the
// prologue.
#pragma once

#include "codegen/machine.h"

// Copies returns up to the calls that can then become jumps. Call order_blocks afterwards.
void expose_tail_calls(Machine *machine);

// Whether all that follows the call is a return of its results, and the frame is not needed by
// then.
bool is_tail_call(const Machine *machine, Value value);

// The blocks that can run before the prologue. Each edge from one of them to another kind of block
// is made the only way into that block.
BlockList find_frameless_blocks(Machine *machine);
