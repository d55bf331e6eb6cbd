// Ways out of a function that spare its stack frame: tail calls, and shrink-wrapping, which moves
// the prologue down past the returns that need no frame.
//
//   prologue                       if (n < 2) return n;
//   if (n < 2) goto done;    =>    prologue
//   ...calls...                    ...calls...
//   done: epilogue                 epilogue
//
// Every path passes at most one prologue: all predecessors of a frameless block are frameless.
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
