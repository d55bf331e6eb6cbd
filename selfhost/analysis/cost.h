// About how many machine instructions a piece of code will take.
#pragma once

#include "analysis/loops.h"

int instruction_cost(const Instruction *instruction);
int block_cost(const Function *function, BlockId block);
int loop_cost(const Function *function, const Loop *loop);
bool has_calls(const Function *function, const Loop *loop);
