#include "debug/lines.h"

#include "debug/entries.h"

#include <stdlib.h>
#include <string.h>

// One special instruction advances the address, and the line by one of these steps, and adds a row.
enum { LOWEST_STEP = -3, STEP_COUNT = 10, LAST_SPECIAL = 255 };

int file_number(LineTable *table, const char *path) {
  for (int i = table->files.count; i > 0; i--)
    if (table->files.items[i - 1] == path)
      return i;
  PUSH(table->files, path);
  return table->files.count;
}

static void append_extended(Buffer *program, int instruction, int operand_size) {
  buffer_append_byte(program, LINE_EXTENDED);
  buffer_append_byte(program, 1 + operand_size);
  buffer_append_byte(program, instruction);
}

static void append_command(Buffer *program, int instruction, uint64_t operand) {
  buffer_append_byte(program, instruction);
  buffer_append_leb128(program, operand);
}

void begin_sequence(LineTable *table, Symbol *function) {
  append_extended(&table->program.contents, LINE_SET_ADDRESS, ADDRESS_SIZE);
  append_address(&table->program, RELOCATION_ABSOLUTE_64, function, 0);
  table->offset = 0;
  table->file = table->line = 1;
}

static void advance(Buffer *program, uint64_t distance, int64_t step) {
  if (step < LOWEST_STEP || step >= LOWEST_STEP + STEP_COUNT) {
    buffer_append_byte(program, LINE_ADVANCE_LINE);
    buffer_append_signed_leb128(program, step);
    step = 0;
  }
  uint64_t special = (uint64_t)(LINE_FIRST_SPECIAL + step - LOWEST_STEP);
  if (special + distance * STEP_COUNT > LAST_SPECIAL) {
    append_command(program, LINE_ADVANCE_ADDRESS, distance);
    distance = 0;
  }
  buffer_append_byte(program, (int)(special + distance * STEP_COUNT));
}

void add_row(LineTable *table, uint64_t offset, Location location, bool ends_prologue) {
  Buffer *program = &table->program.contents;
  int file = file_number(table, location.path);
  if (file != table->file)
    append_command(program, LINE_SET_FILE, (uint64_t)file);
  if (ends_prologue)
    buffer_append_byte(program, LINE_END_PROLOGUE);
  advance(program, offset - table->offset, (int64_t)location.line - table->line);
  table->offset = offset;
  table->file = file;
  table->line = location.line;
}

void end_sequence(LineTable *table, uint64_t offset) {
  append_command(&table->program.contents, LINE_ADVANCE_ADDRESS, offset - table->offset);
  append_extended(&table->program.contents, LINE_END_SEQUENCE, 0);
}

// clang-format off
static const uint8_t machine_description[] = {
    1, 1, 1, // Instructions of any length, each one operation; every row starts a statement.
    (uint8_t)LOWEST_STEP, STEP_COUNT, LINE_FIRST_SPECIAL,
    0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 1, // How many operands each standard instruction has.
    0, // No list of folders.
};
// clang-format on

static void write_header(const LineTable *table, Section *section) {
  enum { UNKNOWN_FILE_FACTS = 3 }; // Its folder, time and size.
  Buffer *contents = &section->contents;
  buffer_append_integer(contents, DWARF_VERSION, 2);
  size_t length_field = contents->size;
  buffer_append_zeros(contents, OFFSET_SIZE);
  buffer_append(contents, machine_description, sizeof machine_description);
  for (int i = 0; i < table->files.count; i++) {
    const char *path = table->files.items[i];
    buffer_append_text(contents, path[0] ? path : "?"); // An empty name would end the list.
    buffer_append_zeros(contents, 1 + UNKNOWN_FILE_FACTS);
  }
  buffer_append_byte(contents, 0);
  store_length(section, length_field);
}

void write_line_table(LineTable *table, Section *section) {
  Section *program = &table->program;
  buffer_append_zeros(&section->contents, OFFSET_SIZE);
  write_header(table, section);
  for (int i = 0; i < program->relocations.count; i++)
    program->relocations.items[i].offset += (uint32_t)section->contents.size;
  section->relocations = program->relocations;
  buffer_append(&section->contents, program->contents.bytes, program->contents.size);
  store_length(section, 0);
  buffer_free(&program->contents);
  free(table->files.items);
}
