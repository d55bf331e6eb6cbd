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

// Read-only memory that holds these bits. Equal constants share it.
Operand constant_in_memory(Emitter *emitter, IrType type, int64_t bits);

// Whether the symbol is sure to lie in the module that this code is linked into.
bool is_in_this_module(const Emitter *emitter, const Symbol *symbol);

// Whether memory_at_symbol may name this place. Otherwise its address must first be loaded.
bool is_reached_directly(const Emitter *emitter, const Symbol *symbol, int64_t addend);
