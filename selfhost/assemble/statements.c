// Statements: labels, assignments, and the way to directives, macros and instructions.
#include "assemble/syntax.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST_EXPANSION = 100 };

static const Directive *find_directive(const Assembler *assembler, const Name *name) {
  const Directive *tables[] = {assembler->syntax->directives,
                               data_directives,
                               section_directives,
                               unwind_directives,
                               macro_directives,
                               line_directives};
  for (int i = 0; i < COUNT_OF(tables); i++)
    for (const Directive *directive = tables[i]; directive->name; directive++)
      if (directive->name[1] == name->text[1] && is_named(name, directive->name))
        return directive;
  return NULL;
}

static bool accept_numeric_label(Assembler *assembler) {
  char *end;
  if (!isdigit((uint8_t)peek_character(assembler)))
    return false;
  int64_t number = strtoll(assembler->cursor, &end, 10);
  assembler->cursor = end;
  if (expect_character(assembler, ':'))
    define_numeric_label(assembler, number);
  return true;
}

// Takes a label or an assignment.
static bool accept_definition(Assembler *assembler) {
  const char *start = assembler->cursor;
  Name *name = accept_name(assembler);
  if (name && accept(assembler, ':')) {
    define_label(assembler, name);
  } else if (name && accept(assembler, '=')) {
    define_quantity(assembler, name, scan_expression(assembler));
  } else if (!assembler->has_failed) {
    assembler->cursor = start;
    return false;
  }
  return true;
}

static void read_instruction(Assembler *assembler, Name *mnemonic) {
  if (assembler->is_final && assembler->describes_own_lines)
    note_position(assembler->emitter, assembler->position);
  assembler->syntax->assemble_instruction(assembler, mnemonic);
}

static void read_operation(Assembler *assembler) {
  Name *word = accept_word(assembler);
  if (!word) {
    fail(assembler, "expected an instruction or a directive");
    return;
  }
  const struct AssemblyMacro *macro = entry_for(assembler, word)->now.macro;
  const Directive *directive = word->text[0] == '.' ? find_directive(assembler, word) : NULL;
  if (directive)
    directive->handle(assembler, directive->argument);
  else if (macro)
    expand_macro(assembler, macro);
  else if (word->text[0] == '.')
    fail(assembler, "the directive '%s' is not supported", word->text);
  else
    read_instruction(assembler, word);
}

static void read_statement(Assembler *assembler) {
  while (accept_numeric_label(assembler) || accept_definition(assembler))
    if (!peek_character(assembler))
      return;
  read_operation(assembler);
  if (peek_character(assembler))
    fail(assembler, "unexpected '%s' at the end of the statement", assembler->cursor);
}

void read_statements(Assembler *assembler, Reader reader) {
  if (assembler->depth == DEEPEST_EXPANSION) {
    assembler->is_final = true; // It would go on for ever, so this is the last chance to say so.
    fail(assembler, "macros and included files nest more than %d deep", DEEPEST_EXPANSION);
    assembler->is_abandoned = true;
    return;
  }
  Reader *outer = assembler->reader;
  reader.next = reader.start;
  assembler->reader = &reader;
  assembler->depth++;
  while (scan_next_statement(assembler))
    if (peek_character(assembler))
      read_statement(assembler);
  if (reader.open_conditionals && !reader.is_finished)
    fail(assembler, "'.endif' is missing");
  assembler->depth--;
  assembler->reader = outer;
  assembler->cursor = "";
  buffer_free(&reader.statement);
}

Reader reader_of_expansion(const Assembler *assembler, const Buffer *text) {
  const char *start = text->size ? (const char *)text->bytes : "";
  return (Reader){.start = start, .end = start + text->size, .position = assembler->position};
}

// Files.

// Takes `# 12 "path"`, which says where the line after it came from.
static void read_line_marker(Assembler *assembler, Source *source, const char *line, int number) {
  char *rest;
  long shown = strtol(line + 1, &rest, 10);
  const char *end = strchr(line, '\n');
  if (!end || rest >= end || strncmp(rest, " \"", 2) != 0 || shown < 0 || shown > INT32_MAX)
    return;
  const char *path = rest + 2;
  Name *name = intern(&assembler->context->names, path, strcspn(path, "\"\n"));
  add_region(source, (Region){.offset = (uint32_t)(end + 1 - source->text),
                              .line_shift = (int)shown - (number + 1),
                              .path = name->text});
}

static void read_line_markers(Assembler *assembler, Source *source) {
  const char *end = source->text + source->size;
  int number = 1;
  for (const char *line = source->text; line < end; number++) {
    if (line[0] == '#' && line[1] == ' ' && isdigit((uint8_t)line[2]))
      read_line_marker(assembler, source, line, number);
    line = (const char *)memchr(line, '\n', (size_t)(end - line)) + 1;
  }
}

Reader reader_of_file(Assembler *assembler, const char *path, const char *text, size_t size) {
  static const char byte_order_mark[] = "\xef\xbb\xbf";
  Context *context = assembler->context;
  Source *source = NEW(&context->arena, Source);
  source->size = (uint32_t)MINIMUM(size + 1, UINT32_MAX);
  if (!add_source(context->sources, source))
    report_fatal(context, NO_POSITION, "'%s' is too large", path);
  source->text = arena_allocate(&context->arena, size + 2);
  memcpy(source->text, size ? text : "", size);
  source->text[size] = '\n';
  if (strncmp(source->text, byte_order_mark, strlen(byte_order_mark)) == 0)
    memset(source->text, ' ', strlen(byte_order_mark));
  add_region(source, (Region){.path = intern_text(&context->names, path)->text});
  read_line_markers(assembler, source);
  return (Reader){.start = source->text,
                  .end = source->text + size,
                  .position = source->start,
                  .is_source = true};
}
