// For --track-origins: keeps what the optimizer otherwise forgets about the source, so that its
// listings can say which call brought inlined code, and which variable a value is. It changes no
// instruction, and without the option these functions do nothing.
#pragma once

#include "base/context.h"
#include "ir/ir.h"

void track_origins(Context *context);

// The instructions from `first` on are a copy of `callee`, made for `call`. Their file becomes
// "FILE:LINE inlines CALLEE from FILE", which every listing then cites in its usual way.
void note_inlining(Context *context, Function *function, Value first, Value call,
                   const Symbol *callee);

// What `Instruction.variable` is for a slot's contents, and the name that it stands for, if any.
int32_t number_variable(Context *context, const Slot *slot);
const Name *variable_name(const Context *context, int32_t variable);

// Marks the phis from `first` on, which were made to merge the definitions of `variable`.
void mark_new_phis(Function *function, Value first, int32_t variable);

// A value keeps the first variable that it is given to.
static inline void mark_value(Function *function, Value value, int32_t variable) {
  Instruction *instruction = definition_of(function, value);
  if (variable && !instruction->variable && !is_literal(instruction->opcode))
    instruction->variable = variable;
}
