// What the rest of the unit may know of a function without looking into it.
#pragma once

#include "optimize/unit.h"

// About how many machine instructions an instruction, and a block, will take.
int instruction_cost(const Instruction *instruction);
int block_cost(const Function *function, BlockId block);

// Records which symbols the edited function writes or lets escape, and what it passes to them.
void note_symbol_uses(Editor *editor);

// Records the size and the effects of the edited function, and whether it can be inlined.
void summarize_function(Editor *editor, Definition *definition);
