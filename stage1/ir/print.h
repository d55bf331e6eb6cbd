// The IR's text form, which docs/ir.md specifies.
#pragma once

#include "base/buffer.h"
#include "base/context.h"
#include "ir/backend.h"

// A back end that appends the text of a unit to `output`.
Backend *create_ir_printer(Context *context, Buffer *output);

// What to say of instructions in comments. All zeros is nothing.
typedef struct {
  Value marked;        // To point at.
  const Buffer *notes; // One for each value.
  SourceMap *sources;  // To give each one's file and line.
} Remarks;

static inline SourceMap *sources_to_cite(const Context *context) {
  return context->options.emits_debug_information ? context->sources : NULL;
}

void print_function(Buffer *output, const Function *function, Remarks remarks);

void print_symbol(Buffer *output, const Symbol *symbol, int64_t offset);
void print_symbol_attributes(Buffer *output, const Symbol *symbol, const char *section_name);
void print_string(Buffer *output, const char *text, size_t length);
