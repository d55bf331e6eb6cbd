// The layout of a function's code: its labels, jumps, padding and jump tables. Code generators use
// the part of it that emitter.h declares.
#pragma once

#include "emit/emitter.h"

typedef struct Layout Layout;

Layout *layout_create(void);
void layout_free(Layout *layout);

// Forgets the last function's labels, and makes one for each block of the next.
void begin_layout(Emitter *emitter);

// Gives every jump its size and distance, and every label and symbol its final offset.
void settle_layout(Emitter *emitter);

// A label at the next instruction, which is left out of the listing.
CodeLabel mark_place(Emitter *emitter);

// Starts a table of 32-bit distances from the table itself to labels, and returns its symbol.
Symbol *begin_jump_table(Emitter *emitter);
void add_jump_table_entry(Emitter *emitter, CodeLabel target);

// Writes the function's tables behind its settled code.
void write_jump_tables(Emitter *emitter);
