// Prints a unit as text: each definition as it arrives, and at the end a declaration for each
// symbol that was used but not defined.
#include "ir/print.h"

#include "ir/words.h"
#include "target/target.h"

#include <stdlib.h>
#include <string.h>

enum { BYTES_PER_LINE = 32 };

typedef enum { SYMBOL_IS_UNSEEN, SYMBOL_IS_USED, SYMBOL_IS_DEFINED } SymbolState;

// A declaration may add to a symbol's attributes after its definition has been printed, so the
// text is left with a gap for them until the unit ends.
typedef struct {
  size_t offset;
  const Symbol *symbol;
  SymbolKind implied;
} Gap;

typedef struct UnitPrinter {
  Backend backend;
  const Object *object;
  Buffer *output;
  Buffer text; // With gaps.
  ARRAY(Gap) gaps;
  Remarks remarks;
  TypePrinter *types;
  ARRAY(uint8_t) states;         // By symbol index.
  ARRAY(const Symbol *) symbols; // In the order of their first appearance.
} UnitPrinter;

void print_string(Buffer *output, const char *text, size_t length) {
  buffer_append_byte(output, '"');
  for (size_t i = 0; i < length; i++) {
    uint8_t byte = (uint8_t)text[i];
    if (byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\')
      buffer_append_byte(output, byte);
    else
      buffer_format(output, "\\%02x", byte);
  }
  buffer_append_byte(output, '"');
}

void print_labelled_string(Buffer *output, const char *word, const char *text) {
  if (!text)
    return;
  buffer_format(output, " %s ", word);
  print_string(output, text, strlen(text));
}

void print_bits(Buffer *output, const char *const *words, uint32_t bits) {
  for (int i = 0; words[i]; i++)
    if (bits >> i & 1 && *words[i])
      buffer_format(output, " %s", words[i]);
}

void print_origin(Buffer *output, const Remarks *remarks, Position position,
                  const struct Type *type) {
  if (!remarks->sources)
    return;
  if (position != NO_POSITION) {
    Location place = locate(remarks->sources, position);
    print_labelled_string(output, "at", place.path);
    buffer_format(output, ":%d:%d", place.line, place.column);
  }
  TypePrinter *types = remarks->unit ? remarks->unit->types : NULL;
  if (type && types)
    buffer_format(output, " type #%d", types->number(types, type));
}

static void note_symbol(UnitPrinter *printer, const Symbol *symbol, SymbolState state) {
  while (printer->states.count <= symbol->index)
    PUSH(printer->states, SYMBOL_IS_UNSEEN);
  uint8_t *known = &printer->states.items[symbol->index];
  if (*known == SYMBOL_IS_UNSEEN)
    PUSH(printer->symbols, symbol);
  *known = (uint8_t)MAXIMUM(*known, state);
}

static bool is_plain_name(const Name *name) {
  for (const char *next = name->text; *next; next++) {
    bool is_letter = (*next >= 'a' && *next <= 'z') || (*next >= 'A' && *next <= 'Z');
    if (!is_letter && !(*next >= '0' && *next <= '9') && *next != '_')
      return false;
  }
  return name->length > 0;
}

void print_symbol(Buffer *output, const Remarks *remarks, const Symbol *symbol, int64_t offset) {
  const Name *name = symbol->name;
  if (remarks->unit)
    note_symbol(remarks->unit, symbol, SYMBOL_IS_USED);
  buffer_append_byte(output, '@');
  if (name && is_plain_name(name))
    buffer_append_text(output, name->text);
  else if (name)
    print_string(output, name->text, name->length);
  if (!name || (symbol->linkage == LINKAGE_LOCAL && name->symbol != symbol))
    buffer_format(output, ".%d", symbol->index);
  if (offset)
    buffer_format(output, offset > 0 ? "+%ld" : "%ld", offset);
}

static void print_attributes_now(Buffer *output, const Symbol *symbol, SymbolKind implied) {
  buffer_format(output, " %s", linkage_words[symbol->linkage]);
  if (symbol->linkage != LINKAGE_LOCAL)
    print_bits(output, visibility_words, 1U << symbol->visibility);
  if (symbol->kind != implied)
    print_bits(output, symbol_kind_words, 1U << symbol->kind);
  buffer_append_text(output, symbol->is_common ? " common" : "");
  print_bits(output, trait_words, symbol->traits);
}

void print_attributes(Buffer *output, const Remarks *remarks, const Symbol *symbol,
                      SymbolKind implied) {
  if (remarks->unit)
    PUSH(remarks->unit->gaps, (Gap){output->size, symbol, implied});
  else
    print_attributes_now(output, symbol, implied);
}

static void define_function(Backend *backend, Function *function) {
  UnitPrinter *printer = (UnitPrinter *)backend;
  note_symbol(printer, function->symbol, SYMBOL_IS_DEFINED);
  buffer_append_byte(&printer->text, '\n');
  print_function(&printer->text, function, printer->remarks);
  for (BlockId block = 0; block < function->blocks.count; block++)
    if (block_at(function, block)->label)
      note_symbol(printer, block_at(function, block)->label, SYMBOL_IS_DEFINED);
}

// Zeros at the end of a line are left out, and so are lines of zeros.
static void print_bytes(Buffer *output, const Data *data) {
  for (int64_t offset = 0; offset < data->size; offset += BYTES_PER_LINE) {
    const uint8_t *bytes = data->bytes + offset;
    size_t length = (size_t)MINIMUM(data->size - offset, BYTES_PER_LINE);
    while (length > 0 && !bytes[length - 1])
      length--;
    if (length == 0)
      continue;
    buffer_format(output, "  at %ld bytes ", offset);
    print_string(output, (const char *)bytes, length);
    buffer_append_byte(output, '\n');
  }
}

static void print_reference(UnitPrinter *printer, const Reference *reference) {
  Buffer *text = &printer->text;
  buffer_format(text, "  at %ld address ", reference->offset);
  print_symbol(text, &printer->remarks, reference->symbol, reference->addend);
  if (reference->base) {
    buffer_append_text(text, " minus ");
    print_symbol(text, &printer->remarks, reference->base, 0);
    buffer_format(text, " size %d", reference->size);
  }
  buffer_append_byte(text, '\n');
}

static void begin_definition(UnitPrinter *printer, const char *word, const Symbol *symbol) {
  note_symbol(printer, symbol, SYMBOL_IS_DEFINED);
  buffer_format(&printer->text, "\n%s ", word);
  print_symbol(&printer->text, &printer->remarks, symbol, 0);
}

static void print_variable(UnitPrinter *printer, const Data *data) {
  print_labelled_string(&printer->text, "name", data->name->text);
  if (data->enclosing_function) {
    buffer_append_text(&printer->text, " within ");
    print_symbol(&printer->text, &printer->remarks, data->enclosing_function, 0);
  }
}

static void define_data(Backend *backend, const Data *data) {
  UnitPrinter *printer = (UnitPrinter *)backend;
  Buffer *text = &printer->text;
  begin_definition(printer, "data", data->symbol);
  buffer_format(text, " size %ld align %ld", data->size, MAXIMUM(data->alignment, 1));
  print_attributes(text, &printer->remarks, data->symbol, SYMBOL_DATA);
  print_labelled_string(text, "section", data->section_name);
  if (printer->remarks.sources && data->name)
    print_variable(printer, data);
  print_origin(text, &printer->remarks, data->position, data->source_type);
  buffer_append_text(text, " {\n");
  if (data->bytes)
    print_bytes(text, data);
  for (int i = 0; i < data->reference_count; i++)
    print_reference(printer, &data->references[i]);
  buffer_append_text(text, "}\n");
}

static void define_alias(Backend *backend, Symbol *alias, Symbol *target) {
  UnitPrinter *printer = (UnitPrinter *)backend;
  begin_definition(printer, "alias", alias);
  buffer_append_text(&printer->text, " = ");
  print_symbol(&printer->text, &printer->remarks, target, 0);
  print_attributes(&printer->text, &printer->remarks, alias, SYMBOL_UNTYPED);
  buffer_append_byte(&printer->text, '\n');
}

static void define_assembly(Backend *backend, const char *text, Position position) {
  UnitPrinter *printer = (UnitPrinter *)backend;
  buffer_append_text(&printer->text, "\nassembly ");
  print_string(&printer->text, text, strlen(text));
  print_origin(&printer->text, &printer->remarks, position, NULL);
  buffer_append_byte(&printer->text, '\n');
}

static void print_forbidden_calls(UnitPrinter *printer) {
  for (int i = 0; i < printer->object->forbidden_calls.count; i++) {
    const ForbiddenCall *call = &printer->object->forbidden_calls.items[i];
    buffer_append_text(&printer->text, i ? "forbid " : "\nforbid ");
    print_symbol(&printer->text, &printer->remarks, call->callee, 0);
    print_labelled_string(&printer->text, call->is_error ? "error" : "warning", call->message);
    buffer_append_byte(&printer->text, '\n');
  }
}

static void print_declarations(UnitPrinter *printer) {
  const char *separator = "\n";
  for (int i = 0; i < printer->symbols.count; i++) {
    const Symbol *symbol = printer->symbols.items[i];
    if (printer->states.items[symbol->index] == SYMBOL_IS_DEFINED)
      continue;
    buffer_format(&printer->text, "%sdeclare ", separator);
    print_symbol(&printer->text, &printer->remarks, symbol, 0);
    print_attributes_now(&printer->text, symbol, SYMBOL_UNTYPED);
    buffer_append_byte(&printer->text, '\n');
    separator = "";
  }
}

static void copy_with_gaps_filled(const UnitPrinter *printer) {
  size_t done = 0;
  for (int i = 0; i < printer->gaps.count; i++) {
    const Gap *gap = &printer->gaps.items[i];
    buffer_append(printer->output, printer->text.bytes + done, gap->offset - done);
    print_attributes_now(printer->output, gap->symbol, gap->implied);
    done = gap->offset;
  }
  buffer_append(printer->output, printer->text.bytes + done, printer->text.size - done);
}

static void finish(Backend *backend) {
  UnitPrinter *printer = (UnitPrinter *)backend;
  print_forbidden_calls(printer);
  print_declarations(printer);
  copy_with_gaps_filled(printer);
  if (printer->types)
    printer->types->finish(printer->types, printer->output);
  buffer_free(&printer->text);
  free(printer->gaps.items);
  free(printer->states.items);
  free(printer->symbols.items);
  free(printer);
}

Backend *create_ir_printer(const Object *object, Buffer *output, TypePrinter *types) {
  const Context *context = object->context;
  UnitPrinter *printer = allocate_zeroed(sizeof *printer);
  printer->backend = (Backend){define_function, define_data, define_alias, define_assembly, finish};
  printer->object = object;
  printer->output = output;
  printer->remarks = (Remarks){.sources = sources_to_cite(context), .unit = printer};
  printer->types = types;
  buffer_format(&printer->text, "selfsame-ir %d\ntarget %s\n", TEXT_VERSION,
                context->target->processor);
  return &printer->backend;
}
