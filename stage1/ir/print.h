// The IR's text form, which docs/ir.md specifies.
#pragma once

#include "base/buffer.h"
#include "ir/backend.h"

// A back end that appends the text of a unit to `output`.
Backend *create_ir_printer(Buffer *output);

// Points at the instruction `marked`, unless that is NO_VALUE.
void print_function(Buffer *output, const Function *function, Value marked);

void print_symbol(Buffer *output, const Symbol *symbol, int64_t offset);
void print_symbol_attributes(Buffer *output, const Symbol *symbol, const char *section_name);
void print_string(Buffer *output, const char *text, size_t length);
