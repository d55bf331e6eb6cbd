// Places variables and constants in their sections.
#pragma once

#include "emit/emitter.h"

typedef struct DataPool DataPool;

DataPool *data_pool_create(void);

// Settles what had to wait for every symbol to be placed, and frees the pool.
void data_pool_finish(DataPool *pool);

void place_data(Emitter *emitter, const Data *data);
void place_alias(Emitter *emitter, Symbol *alias, Symbol *target);

// The section for a function's code.
Section *code_section(Emitter *emitter, const Function *function);

// Read-only memory of `size` bytes, aligned to that size, that holds these bits and then zeros.
Operand pooled_constant(Emitter *emitter, uint64_t bits, int size);
