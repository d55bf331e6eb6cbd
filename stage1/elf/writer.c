#include "elf/writer.h"

#include <stdlib.h>
#include <string.h>

uint32_t elf_add_string(Buffer *table, const char *text) {
  if (table->size == 0)
    buffer_append_byte(table, 0); // Offset zero means no name.
  size_t offset = table->size;
  buffer_append(table, text, strlen(text) + 1);
  return (uint32_t)offset;
}

ElfSymbol elf_symbol(const Symbol *symbol, int section_index, uint64_t value) {
  if (symbol->is_common)
    section_index = INDEX_COMMON;
  else if (!symbol->section)
    section_index = symbol->is_absolute ? INDEX_ABSOLUTE : INDEX_UNDEFINED;
  return (ElfSymbol){
      .linkage_and_kind = (uint8_t)(symbol->linkage << LINKAGE_SHIFT | symbol->kind),
      .visibility = symbol->visibility,
      .section_index = (uint16_t)section_index,
      .value = value,
      .size = symbol->size,
  };
}

ElfWriter elf_begin(Context *context, Buffer *file, size_t size) {
  ElfWriter writer = {.context = context, .file = file};
  buffer_append_zeros(file, size);
  PUSH(writer.sections, (ElfSection){0});
  elf_add_symbol(&writer, NULL, (ElfSymbol){0});
  buffer_append_byte(&writer.symbol_names, 0);
  return writer;
}

void elf_list_section(ElfWriter *writer, const char *name, ElfSection section) {
  if (writer->sections.count == INDEX_FIRST_RESERVED - 1)
    report_fatal(writer->context, NO_POSITION, "the output has more than %d sections",
                 writer->sections.count);
  section.name = elf_add_string(&writer->section_names, name);
  PUSH(writer->sections, section);
}

static void append_contents(ElfWriter *writer, ElfSection *section, const void *contents) {
  buffer_align(writer->file, ELF_TABLE_ALIGNMENT);
  section->offset = writer->file->size;
  if (section->kind != SECTION_ZEROS)
    buffer_append(writer->file, contents, section->size);
}

void elf_add_section(ElfWriter *writer, const char *name, ElfSection section,
                     const void *contents) {
  append_contents(writer, &section, contents);
  elf_list_section(writer, name, section);
}

int elf_add_symbol(ElfWriter *writer, const Name *name, ElfSymbol symbol) {
  if (name)
    symbol.name = elf_add_string(&writer->symbol_names, name->text);
  if (symbol.linkage_and_kind >> LINKAGE_SHIFT == LINKAGE_LOCAL)
    writer->local_count++;
  PUSH(writer->symbols, symbol);
  return writer->symbols.count - 1;
}

void elf_add_symbol_table(ElfWriter *writer) {
  ElfSection symbols = {
      .kind = SECTION_SYMBOLS,
      .size = (size_t)writer->symbols.count * sizeof(ElfSymbol),
      .link = (uint32_t)writer->sections.count + 1,
      .info = (uint32_t)writer->local_count,
      .alignment = ELF_TABLE_ALIGNMENT,
      .entry_size = sizeof(ElfSymbol),
  };
  ElfSection names = {.kind = SECTION_STRINGS, .size = writer->symbol_names.size, .alignment = 1};
  elf_add_section(writer, ".symtab", symbols, writer->symbols.items);
  elf_add_section(writer, ".strtab", names, writer->symbol_names.bytes);
}

// Returns the table's offset.
static uint64_t add_section_table(ElfWriter *writer) {
  elf_list_section(writer, ".shstrtab", (ElfSection){.kind = SECTION_STRINGS, .alignment = 1});
  LAST(writer->sections).size = writer->section_names.size;
  append_contents(writer, &LAST(writer->sections), writer->section_names.bytes);
  ElfSection table = {.size = (size_t)writer->sections.count * sizeof(ElfSection)};
  append_contents(writer, &table, writer->sections.items);
  return table.offset;
}

void elf_finish(ElfWriter *writer, ElfFileKind kind, uint64_t entry, const ElfSegment *segments,
                int segment_count) {
  uint64_t sections_offset = add_section_table(writer);
  ElfHeader header = {
      .identity = ELF_IDENTITY,
      .kind = (uint16_t)kind,
      .machine = writer->context->target->relocator->machine,
      .version = ELF_VERSION,
      .entry = entry,
      .segments_offset = segment_count ? sizeof(ElfHeader) : 0,
      .sections_offset = sections_offset,
      .header_size = sizeof(ElfHeader),
      .segment_size = segment_count ? sizeof(ElfSegment) : 0,
      .segment_count = (uint16_t)segment_count,
      .section_size = sizeof(ElfSection),
      .section_count = (uint16_t)writer->sections.count,
      .section_names_index = (uint16_t)(writer->sections.count - 1),
  };
  memcpy(writer->file->bytes, &header, sizeof header);
  if (segment_count)
    memcpy(writer->file->bytes + sizeof header, segments, (size_t)segment_count * sizeof *segments);
  free(writer->sections.items);
  free(writer->symbols.items);
  buffer_free(&writer->section_names);
  buffer_free(&writer->symbol_names);
}
