#include "debug/entries.h"
#include "base/version.h"
#include "emit/architecture.h"
#include "target/target.h"

#include <stdlib.h>
#include <string.h>

Symbol *section_start(Section *section) {
  Symbol *symbol = object_add_local_symbol(section->object, NULL);
  symbol->section = section;
  return symbol;
}

void append_address(Section *section, RelocationKind kind, Symbol *symbol, uint64_t offset) {
  PUSH(section->relocations,
       (Relocation){(uint32_t)section->contents.size, kind, symbol, (int64_t)offset});
  buffer_append_zeros(&section->contents,
                      kind == RELOCATION_ABSOLUTE_32 ? OFFSET_SIZE : ADDRESS_SIZE);
}

void store_length(Section *section, size_t offset) {
  Buffer *contents = &section->contents;
  store_integer(contents->bytes + offset, contents->size - offset - OFFSET_SIZE, OFFSET_SIZE);
}

EntryWriter begin_entries(Object *object) {
  EntryWriter writer = {.info = object_section(object, ".debug_info")};
  writer.abbreviations = object_section(object, ".debug_abbrev");
  buffer_append_zeros(&writer.info->contents, OFFSET_SIZE);
  buffer_append_integer(&writer.info->contents, DWARF_VERSION, 2);
  append_address(writer.info, RELOCATION_ABSOLUTE_32, section_start(writer.abbreviations), 0);
  buffer_append_byte(&writer.info->contents, ADDRESS_SIZE);
  return writer;
}

void end_entries(EntryWriter *writer) {
  store_length(writer->info, 0);
  buffer_append_byte(&writer->abbreviations->contents, 0);
  free(writer->shapes.items);
  buffer_free(&writer->shape);
}

// The compiler writes fewer than 128 shapes, so a shape's number takes one byte.
void begin_entry(EntryWriter *writer, EntryKind kind, bool has_children) {
  writer->entry_offset = writer->info->contents.size;
  buffer_append_byte(&writer->info->contents, 0);
  writer->shape.size = 0;
  buffer_append_byte(&writer->shape, kind);
  buffer_append_byte(&writer->shape, has_children);
}

static int shape_number(EntryWriter *writer) {
  Buffer *known = &writer->abbreviations->contents;
  const Buffer *shape = &writer->shape;
  for (int i = 0; i < writer->shapes.count; i++) {
    size_t start = writer->shapes.items[i];
    if (known->bytes[start] == shape->bytes[0] && known->size - start >= shape->size &&
        memcmp(known->bytes + start, shape->bytes, shape->size) == 0)
      return i + 1;
  }
  buffer_append_byte(known, writer->shapes.count + 1);
  PUSH(writer->shapes, known->size);
  buffer_append(known, shape->bytes, shape->size);
  return writer->shapes.count;
}

void end_entry(EntryWriter *writer) {
  buffer_append_zeros(&writer->shape, 2);
  writer->info->contents.bytes[writer->entry_offset] = (uint8_t)shape_number(writer);
}

void end_children(EntryWriter *writer) {
  buffer_append_byte(&writer->info->contents, 0);
}

Buffer *add_entry_attribute(EntryWriter *writer, DwarfAttribute attribute, DwarfForm form) {
  buffer_append_byte(&writer->shape, attribute);
  buffer_append_byte(&writer->shape, form);
  return &writer->info->contents;
}

void add_text(EntryWriter *writer, DwarfAttribute attribute, const char *text) {
  buffer_append(add_entry_attribute(writer, attribute, FORM_STRING), text, strlen(text) + 1);
}

void add_number(EntryWriter *writer, DwarfAttribute attribute, uint64_t number) {
  buffer_append_leb128(add_entry_attribute(writer, attribute, FORM_UNSIGNED), number);
}

void add_section_offset(EntryWriter *writer, DwarfAttribute attribute, Section *section) {
  add_entry_attribute(writer, attribute, FORM_SECTION_OFFSET);
  append_address(writer->info, RELOCATION_ABSOLUTE_32, section_start(section), 0);
}

void add_code_range(EntryWriter *writer, Symbol *function, uint64_t start, uint64_t end) {
  add_entry_attribute(writer, AT_LOW_ADDRESS, FORM_ADDRESS);
  append_address(writer->info, RELOCATION_ABSOLUTE_64, function, start);
  add_number(writer, AT_CODE_SIZE, end - start);
}

void add_name(EntryWriter *writer, const Name *name) {
  if (name)
    add_text(writer, AT_NAME, name->text);
}

void add_flag(EntryWriter *writer, DwarfAttribute attribute, bool flag) {
  if (flag)
    add_entry_attribute(writer, attribute, FORM_PRESENT);
}

size_t begin_expression(EntryWriter *writer, DwarfAttribute attribute) {
  Buffer *contents = add_entry_attribute(writer, attribute, FORM_EXPRESSION);
  size_t start = contents->size;
  buffer_append_byte(contents, 0);
  return start;
}

void end_expression(EntryWriter *writer, size_t start) {
  Buffer *contents = &writer->info->contents;
  contents->bytes[start] = (uint8_t)(contents->size - start - 1);
}

void append_place(EntryWriter *writer, Operand memory) {
  const Architecture *arch = writer->info->object->context->target->architecture;
  Buffer *steps = &writer->info->contents;
  buffer_append_byte(steps, STEP_REGISTER_PLUS);
  buffer_append_leb128(steps, (uint64_t)arch->dwarf_register_number(operand_base(memory)));
  buffer_append_signed_leb128(steps, operand_number(memory));
}

void write_unit_entry(EntryWriter *entries, const char *path, int language, Section *lines,
                      Section *ranges) {
  begin_entry(entries, ENTRY_UNIT, true);
  add_text(entries, AT_PRODUCER, "sscc " SELFSAME_VERSION);
  add_number(entries, AT_LANGUAGE, (uint64_t)language);
  add_text(entries, AT_NAME, path);
  add_section_offset(entries, AT_LINES, lines);
  buffer_append_zeros(add_entry_attribute(entries, AT_LOW_ADDRESS, FORM_ADDRESS), ADDRESS_SIZE);
  add_section_offset(entries, AT_RANGES, ranges);
  end_entry(entries);
}

void append_range(Section *ranges, Symbol *first, Symbol *last, uint64_t last_size) {
  append_address(ranges, RELOCATION_ABSOLUTE_64, first, 0);
  append_address(ranges, RELOCATION_ABSOLUTE_64, last, last_size);
}

void end_ranges(Section *ranges) {
  buffer_append_zeros(&ranges->contents, (size_t)2 * ADDRESS_SIZE);
}
