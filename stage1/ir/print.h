// Prints the IR's text form, which docs/ir.md specifies.
#pragma once

#include "base/buffer.h"
#include "base/context.h"
#include "ir/backend.h"
#include "object/object.h"

// Prints the source's types, of which the IR itself knows nothing. It is the first member of a
// struct with its state.
typedef struct TypePrinter TypePrinter;
struct TypePrinter {
  int (*number)(TypePrinter *printer, const struct Type *type);
  // Prints the types that have been given numbers, and frees the printer.
  void (*finish)(TypePrinter *printer, Buffer *output);
};

// A back end that appends the text of a unit to `output`. With -g the text has positions, and
// types unless `types` is null.
Backend *create_ir_printer(const Object *object, Buffer *output, TypePrinter *types);

// What to print besides the function itself. All zeros is nothing.
typedef struct {
  Value marked;             // To point at, in a comment.
  const Buffer *notes;      // A comment for each value.
  SourceMap *sources;       // To give positions.
  struct UnitPrinter *unit; // If the function is part of a unit's text.
} Remarks;

static inline SourceMap *sources_to_cite(const Context *context) {
  return context->options.emits_debug_information ? context->sources : NULL;
}

void print_function(Buffer *output, const Function *function, Remarks remarks);
void print_string(Buffer *output, const char *text, size_t length);

// Prints ` WORD "TEXT"`, or nothing if the text is null.
void print_labelled_string(Buffer *output, const char *word, const char *text);

// The rest is for print_function.c.

void print_symbol(Buffer *output, const Remarks *remarks, const Symbol *symbol, int64_t offset);

// For the line that defines a symbol, whose first word implies a kind.
void print_attributes(Buffer *output, const Remarks *remarks, const Symbol *symbol,
                      SymbolKind implied);

// Prints the words of the bits that are set.
void print_bits(Buffer *output, const char *const *words, uint32_t bits);

// What debug information needs: a position and a type, either of which may be missing.
void print_origin(Buffer *output, const Remarks *remarks, Position position,
                  const struct Type *type);
