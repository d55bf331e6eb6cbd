// The text of an item: its words, its lines, and what has to stand ahead of it.
#include "text/c/state.h"

#include <string.h>

enum { INDENTATION_WIDTH = 2, DEEPEST_INDENTATION = 40 };

void begin_draft(CPrinter *printer, Draft *draft) {
  *draft = (Draft){.outer = printer->draft};
  printer->draft = draft;
}

// Leaves an empty line ahead of an item, unless it and the last are short ones of one kind.
static void separate_items(CPrinter *printer, UnitItemKind kind) {
  if (printer->output->size > printer->start &&
      (kind != printer->latest_kind || kind == ITEM_FUNCTION))
    buffer_append_byte(printer->output, '\n');
  printer->latest_kind = kind;
}

static void declare_tags(CPrinter *printer, const Draft *draft) {
  for (int i = 0; i < draft->tags.count; i++) {
    const Type *type = draft->tags.items[i];
    Identity *tag = tag_identity(printer, type->tag);
    if (tag->declared_pass != printer->pass)
      buffer_format(printer->output, "%s %s;\n", tag_keyword(type), tag->spelling->text);
    tag->declared_pass = printer->pass;
  }
}

void finish_draft(CPrinter *printer) {
  Draft *draft = printer->draft;
  if (draft->text.size) {
    separate_items(printer, draft->is_include       ? ITEM_INCLUDE
                            : draft->line_count > 1 ? ITEM_FUNCTION
                                                    : ITEM_DECLARATION);
    for (int i = 0; i < draft->macros.count; i++)
      print_undefinition(printer->headers, draft->macros.items[i], printer->output);
    declare_tags(printer, draft);
    buffer_format(printer->output, draft->is_include ? "%s" : "%s\n", buffer_text(&draft->text));
  }
  buffer_free(&draft->text);
  printer->draft = draft->outer;
}

void put(CPrinter *printer, const char *text) {
  buffer_append_text(&printer->draft->text, text);
}

void put_format(CPrinter *printer, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  buffer_format_list(&printer->draft->text, format, arguments);
  va_end(arguments);
}

void put_name(CPrinter *printer, const Name *name) {
  Name *spelling = public_name(&printer->context->names, (Name *)name);
  if (would_be_replaced(printer->headers, spelling))
    ARENA_PUSH(&printer->arena, printer->draft->macros, spelling);
  put(printer, name->text);
}

void insert_character(CPrinter *printer, size_t offset, char character) {
  Buffer *text = &printer->draft->text;
  buffer_append_byte(text, 0);
  memmove(text->bytes + offset + 1, text->bytes + offset, text->size - offset - 1);
  text->bytes[offset] = (uint8_t)character;
}

void separate(CPrinter *printer) {
  const Buffer *text = &printer->draft->text;
  if (text->size && !strchr(" *(\n", text->bytes[text->size - 1]))
    put(printer, " ");
}

static void mark_line(CPrinter *printer, Position position) {
  Draft *draft = printer->draft;
  Location place = locate(printer->context->sources, position);
  if (place.line < 1 || (place.path == draft->line.path && place.line == draft->line.line))
    return;
  put_format(printer, "#line %d", place.line);
  if (place.path != draft->line.path) {
    put(printer, " ");
    print_quoted(&draft->text, place.path);
  }
  put(printer, "\n");
  draft->line = place;
}

// With NO_POSITION, it does not matter which line a compiler takes this to be.
void begin_line(CPrinter *printer, Position position) {
  Draft *draft = printer->draft;
  if (draft->text.size)
    put(printer, "\n");
  draft->line.line += draft->line.line < INT32_MAX;
  draft->line_count++;
  if (printer->marks_lines)
    mark_line(printer, position);
  for (int i = 0; i < MINIMUM(draft->indentation, DEEPEST_INDENTATION) * INDENTATION_WIDTH; i++)
    buffer_append_byte(&draft->text, ' ');
}

int current_column(const CPrinter *printer) {
  const Buffer *text = &printer->draft->text;
  size_t start = text->size;
  while (start > 0 && text->bytes[start - 1] != '\n')
    start--;
  return (int)(text->size - start);
}
