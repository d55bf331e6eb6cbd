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
  int linkage = symbol->is_unique && symbol->section ? LINKAGE_UNIQUE : symbol->linkage;
  if (section_index >= INDEX_FIRST_RESERVED)
    section_index = INDEX_ELSEWHERE;
  if (symbol->is_common)
    section_index = INDEX_COMMON;
  else if (!symbol->section)
    section_index = symbol->is_absolute ? INDEX_ABSOLUTE : INDEX_UNDEFINED;
  return (ElfSymbol){
      .linkage_and_kind = (uint8_t)(linkage << LINKAGE_SHIFT | symbol->kind),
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
  elf_add_symbol(&writer, NULL, (ElfSymbol){0}, 0);
  buffer_append_byte(&writer.symbol_names, 0);
  return writer;
}

void elf_list_section(ElfWriter *writer, const char *name, ElfSection section) {
  writer->uses_gnu_extensions |= (section.flags & SECTION_RETAINED) != 0;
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

static void pad_large_indices(ElfWriter *writer) {
  size_t size = (size_t)writer->symbols.count * sizeof(uint32_t);
  buffer_append_zeros(&writer->large_indices, size - writer->large_indices.size);
}

int elf_add_symbol(ElfWriter *writer, const Name *name, ElfSymbol symbol, int section_index) {
  if (symbol.section_index == INDEX_ELSEWHERE) {
    pad_large_indices(writer);
    buffer_append_integer(&writer->large_indices, (uint64_t)section_index, sizeof(uint32_t));
  }
  writer->uses_gnu_extensions |=
      symbol.linkage_and_kind >> LINKAGE_SHIFT == LINKAGE_UNIQUE ||
      (symbol.linkage_and_kind & SYMBOL_KIND_MASK) == SYMBOL_INDIRECT_FUNCTION;
  if (name)
    symbol.name = elf_add_string(&writer->symbol_names, name->text);
  if (symbol.linkage_and_kind >> LINKAGE_SHIFT == LINKAGE_LOCAL)
    writer->local_count++;
  PUSH(writer->symbols, symbol);
  return writer->symbols.count - 1;
}

static void add_large_indices(ElfWriter *writer, uint32_t symbols_index) {
  pad_large_indices(writer);
  ElfSection header = {.kind = SECTION_LARGE_INDICES,
                       .size = writer->large_indices.size,
                       .link = symbols_index,
                       .alignment = sizeof(uint32_t),
                       .entry_size = sizeof(uint32_t)};
  elf_add_section(writer, ".symtab_shndx", header, writer->large_indices.bytes);
  buffer_free(&writer->large_indices);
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
  if (writer->large_indices.size > 0)
    add_large_indices(writer, symbols.link - 1);
}

// Numbers that are too large for the file's header stand in the first section's.
static bool has_many_sections(const ElfWriter *writer) {
  return writer->sections.count >= INDEX_FIRST_RESERVED;
}

// Returns the table's offset.
static uint64_t add_section_table(ElfWriter *writer) {
  elf_list_section(writer, ".shstrtab", (ElfSection){.kind = SECTION_STRINGS, .alignment = 1});
  LAST(writer->sections).size = writer->section_names.size;
  append_contents(writer, &LAST(writer->sections), writer->section_names.bytes);
  if (has_many_sections(writer)) {
    writer->sections.items[0].size = (uint64_t)writer->sections.count;
    writer->sections.items[0].link = (uint32_t)writer->sections.count - 1;
  }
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
      .section_count = (uint16_t)(has_many_sections(writer) ? 0 : writer->sections.count),
      .section_names_index =
          (uint16_t)(has_many_sections(writer) ? INDEX_ELSEWHERE : writer->sections.count - 1),
  };
  header.identity[ELF_SYSTEM_BYTE] = writer->uses_gnu_extensions ? ELF_SYSTEM_GNU : 0;
  memcpy(writer->file->bytes, &header, sizeof header);
  if (segment_count)
    memcpy(writer->file->bytes + sizeof header, segments, (size_t)segment_count * sizeof *segments);
  free(writer->sections.items);
  free(writer->symbols.items);
  buffer_free(&writer->section_names);
  buffer_free(&writer->symbol_names);
}
