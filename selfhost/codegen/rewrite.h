// Rewritings of the IR that serve only the choice of instructions and registers, and so are no
// business of the optimizer.
#pragma once

#include "analysis/loops.h"

// Adds an instruction that is in no block. `right` may be NO_VALUE.
Value new_operation(Function *function, Opcode opcode, IrType type, Value left, Value right);

// Appends an instruction that is in no block and returns it, or returns a value that it would
// equal.
Value append_or_fold(Function *function, BlockId block, Value value);

Value append_comparison(Function *function, BlockId block, Condition condition, Value left,
                        Value right);

// Inserts `left opcode right` before `place`.
Value insert_with_constant(Function *function, Value place, Opcode opcode, Value left,
                           int64_t right);

// In a huge function, keeps in memory the values that would make register allocation slow.
void demote_far_values(Function *function, Arena *arena);

// Leaves only the switches that need a jump table or a search.
void expand_small_switches(Function *function);

// Lets an induction variable and its next value share a register.
void delay_induction_steps(Function *function, const Dominators *dominators, const LoopTree *loops,
                           Arena *arena);
