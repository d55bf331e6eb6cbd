// SSA construction, for one variable at a time: say what it holds at the end of each block that
// sets it, and then ask what it holds anywhere. Phis are made only where an answer needs them.
#pragma once

#include "optimize/support/editor.h"

typedef struct SsaBuilder SsaBuilder;

// Lasts for the pass, which must leave the flow graph alone from here on.
SsaBuilder *create_ssa_builder(Editor *editor);

void begin_variable(SsaBuilder *builder, IrType type);

// A later definition in a block overrides an earlier one. All come before the first question.
void define_variable(SsaBuilder *builder, BlockId block, Value value);

// Zero where the variable has not been set.
Value value_on_entry(SsaBuilder *builder, BlockId block);
Value value_on_exit(SsaBuilder *builder, BlockId block);
