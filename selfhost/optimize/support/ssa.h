// SSA construction, for one variable at a time: say what it holds at the end of each block that
// sets it, and then ask what it holds anywhere. Phis are made only where an answer needs them.
#pragma once

#include "optimize/support/editor.h"

typedef struct SsaBuilder SsaBuilder;

// Lasts for the pass, which must leave the flow graph alone from here on. With
// `is_always_set`, every path to a question about a variable passes one of its definitions.
SsaBuilder *create_ssa_builder(Editor *editor, bool is_always_set);

void begin_variable(SsaBuilder *builder, IrType type);

// A later definition in a block overrides an earlier one.
void define_variable(SsaBuilder *builder, BlockId block, Value value);

// Announces a question about the entry of a block. All definitions and announcements come before
// the first question.
void need_variable(SsaBuilder *builder, BlockId block);

// Zero where the variable has not been set.
Value value_on_entry(SsaBuilder *builder, BlockId block);
// NO_VALUE if the block does not set it.
Value value_defined_in(const SsaBuilder *builder, BlockId block);
