// Prints a unit as text: each definition as it arrives, and at the end a declaration for each
// symbol that was used but not defined.
#include "ir/print.h"

#include <stdlib.h>
#include <string.h>

enum { TEXT_VERSION = 1, BYTES_PER_LINE = 32 };

typedef struct {
  const Symbol *symbol; // Null if the text has not mentioned it.
  bool is_defined;
} Mention;

typedef struct {
  Backend backend;
  Buffer *output;
  SourceMap *sources;
  ARRAY(Mention) mentions; // By symbol index.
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

static bool is_plain_name(const Name *name) {
  for (const char *next = name->text; *next; next++) {
    bool is_letter = (*next >= 'a' && *next <= 'z') || (*next >= 'A' && *next <= 'Z');
    if (!is_letter && !(*next >= '0' && *next <= '9') && *next != '_' && *next != '.')
      return false;
  }
  return true;
}

void print_symbol(Buffer *output, const Symbol *symbol, int64_t offset) {
  const Name *name = symbol->name;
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

void print_symbol_attributes(Buffer *output, const Symbol *symbol, const char *section_name) {
  static const char *const linkages[] = {" local", " global", " weak"};
  static const char *const visibilities[] = {"", " internal", " hidden", " protected"};
  buffer_append_text(output, linkages[symbol->linkage]);
  buffer_append_text(output, symbol->linkage ? visibilities[symbol->visibility] : "");
  buffer_append_text(output, symbol->kind == SYMBOL_THREAD_DATA ? " thread" : "");
  buffer_append_text(output, symbol->is_common ? " common" : "");
  buffer_append_text(output, symbol->traits & TRAIT_READ_ONLY ? " read_only" : "");
  if (section_name) {
    buffer_append_text(output, " section ");
    print_string(output, section_name, strlen(section_name));
  }
}

static Mention *mention(UnitPrinter *printer, const Symbol *symbol) {
  while (printer->mentions.count <= symbol->index)
    PUSH(printer->mentions, (Mention){0});
  printer->mentions.items[symbol->index].symbol = symbol;
  return &printer->mentions.items[symbol->index];
}

static void mention_operands(UnitPrinter *printer, const Function *function) {
  for (Value value = 1; value < function->instructions.count; value++) {
    const Instruction *instruction = definition_of(function, value);
    if (instruction->opcode == OP_THREAD_ADDRESS)
      mention(printer, instruction->symbol);
    for (int i = 0; i < instruction->operand_count; i++) {
      const Instruction *operand = definition_of(function, instruction->operands[i]);
      if (operand->opcode == OP_SYMBOL)
        mention(printer, operand->symbol);
    }
  }
}

static void define_function(Backend *backend, Function *function) {
  UnitPrinter *printer = (UnitPrinter *)backend;
  mention(printer, function->symbol)->is_defined = true;
  for (BlockId block = 0; block < function->blocks.count; block++)
    if (block_at(function, block)->label)
      mention(printer, block_at(function, block)->label)->is_defined = true;
  mention_operands(printer, function);
  buffer_append_byte(printer->output, '\n');
  print_function(printer->output, function, (Remarks){.sources = printer->sources});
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
  mention(printer, reference->symbol);
  buffer_format(printer->output, "  at %ld address ", reference->offset);
  print_symbol(printer->output, reference->symbol, reference->addend);
  if (reference->base) {
    buffer_append_text(printer->output, " minus ");
    print_symbol(printer->output, reference->base, 0);
    buffer_format(printer->output, " size %d", reference->size);
  }
  buffer_append_byte(printer->output, '\n');
}

static void define_data(Backend *backend, const Data *data) {
  UnitPrinter *printer = (UnitPrinter *)backend;
  mention(printer, data->symbol)->is_defined = true;
  buffer_append_text(printer->output, "\ndata ");
  print_symbol(printer->output, data->symbol, 0);
  buffer_format(printer->output, " size %ld align %ld", data->size, data->alignment);
  print_symbol_attributes(printer->output, data->symbol, data->section_name);
  buffer_append_text(printer->output, " {\n");
  if (data->bytes)
    print_bytes(printer->output, data);
  for (int i = 0; i < data->reference_count; i++)
    print_reference(printer, &data->references[i]);
  buffer_append_text(printer->output, "}\n");
}

static void define_alias(Backend *backend, Symbol *alias, Symbol *target) {
  UnitPrinter *printer = (UnitPrinter *)backend;
  mention(printer, alias)->is_defined = true;
  mention(printer, target);
  buffer_append_text(printer->output, "\nalias ");
  print_symbol(printer->output, alias, 0);
  buffer_append_text(printer->output, " = ");
  print_symbol(printer->output, target, 0);
  print_symbol_attributes(printer->output, alias, NULL);
  buffer_append_byte(printer->output, '\n');
}

static void define_assembly(Backend *backend, const char *text, Position position) {
  (void)position;
  Buffer *output = ((UnitPrinter *)backend)->output;
  buffer_append_text(output, "\nassembly ");
  print_string(output, text, strlen(text));
  buffer_append_byte(output, '\n');
}

static void finish(Backend *backend) {
  UnitPrinter *printer = (UnitPrinter *)backend;
  const char *separator = "\n";
  for (int i = 0; i < printer->mentions.count; i++) {
    const Mention *item = &printer->mentions.items[i];
    if (!item->symbol || item->is_defined)
      continue;
    buffer_format(printer->output, "%sdeclare ", separator);
    print_symbol(printer->output, item->symbol, 0);
    print_symbol_attributes(printer->output, item->symbol, NULL);
    buffer_append_byte(printer->output, '\n');
    separator = "";
  }
  free(printer->mentions.items);
  free(printer);
}

Backend *create_ir_printer(Context *context, Buffer *output) {
  UnitPrinter *printer = allocate_zeroed(sizeof *printer);
  printer->backend = (Backend){define_function, define_data, define_alias, define_assembly, finish};
  printer->output = output;
  printer->sources = sources_to_cite(context);
  buffer_format(output, "selfsame-ir %d\n", TEXT_VERSION);
  return &printer->backend;
}
