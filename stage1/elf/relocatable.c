// An object's sections keep their order, and section N of the file has symbol N standing for it. A
// symbol without a name is left out: relocations count from the start of its section instead.
#include "elf/relocatable.h"

#include "elf/writer.h"

#include <stdlib.h>
#include <string.h>

// Without an empty section of this name, GNU ld makes the stack executable.
static const char stack_note_name[] = ".note.GNU-stack";

typedef struct {
  ElfWriter elf;
  const Object *object;
  int *symbol_indices; // In the file, by a symbol's own index. Zero for one that is left out.
} ObjectWriter;

static int file_index(const Section *section) {
  return section ? section->index + 1 : INDEX_UNDEFINED;
}

static void write_sections(ObjectWriter *writer) {
  bool has_stack_note = false;
  for (int i = 0; i < writer->object->sections.count; i++) {
    const Section *section = writer->object->sections.items[i];
    ElfSection header = {.kind = section->kind,
                         .flags = section->flags,
                         .size = section_size(section),
                         .alignment = section->alignment};
    ElfSymbol symbol = {.linkage_and_kind = SYMBOL_SECTION,
                        .section_index = (uint16_t)(file_index(section) < INDEX_FIRST_RESERVED
                                                        ? file_index(section)
                                                        : INDEX_ELSEWHERE)};
    elf_add_section(&writer->elf, section->name->text, header, section->contents.bytes);
    elf_add_symbol(&writer->elf, NULL, symbol, file_index(section));
    has_stack_note |= strcmp(section->name->text, stack_note_name) == 0;
  }
  if (!has_stack_note)
    elf_add_section(&writer->elf, stack_note_name,
                    (ElfSection){.kind = SECTION_BYTES, .alignment = 1}, NULL);
}

static void write_symbol(ObjectWriter *writer, const Symbol *symbol) {
  ElfSymbol entry = elf_symbol(symbol, file_index(symbol->section), symbol->offset);
  if (!writer->symbol_indices[symbol->index])
    writer->symbol_indices[symbol->index] =
        elf_add_symbol(&writer->elf, symbol->name, entry, file_index(symbol->section));
}

static void write_named_symbols(ObjectWriter *writer, bool are_local) {
  for (int i = 0; i < writer->object->symbols.count; i++) {
    const Symbol *symbol = writer->object->symbols.items[i];
    if (symbol->name && (symbol->linkage == LINKAGE_LOCAL) == are_local)
      write_symbol(writer, symbol);
  }
}

static RelocationType type_of(const ObjectWriter *writer, const Relocation *relocation) {
  return relocation_type(writer->elf.context->target->relocator, relocation->kind);
}

static void write_indispensable_unnamed_symbols(ObjectWriter *writer, const Section *section) {
  for (int i = 0; i < section->relocations.count; i++) {
    const Relocation *relocation = &section->relocations.items[i];
    if (!relocation->symbol->name && !is_direct_reference(type_of(writer, relocation).referent))
      write_symbol(writer, relocation->symbol);
  }
}

static ElfRelocation encode_relocation(const ObjectWriter *writer, const Relocation *relocation) {
  const Symbol *symbol = relocation->symbol;
  int index = writer->symbol_indices[symbol->index];
  uint64_t addend = (uint64_t)relocation->addend;
  if (index == 0) {
    index = file_index(symbol->section);
    addend += symbol->offset;
  }
  return (ElfRelocation){relocation->offset, type_of(writer, relocation).number, (uint32_t)index,
                         (int64_t)addend};
}

static void write_relocations(ObjectWriter *writer, const Section *section, int symbols_index) {
  ElfSection header = {
      .kind = SECTION_RELOCATIONS,
      .flags = SECTION_INFO_IS_INDEX,
      .size = (size_t)section->relocations.count * sizeof(ElfRelocation),
      .link = (uint32_t)symbols_index,
      .info = (uint32_t)file_index(section),
      .alignment = ELF_TABLE_ALIGNMENT,
      .entry_size = sizeof(ElfRelocation),
  };
  ElfRelocation *entries = allocate(header.size);
  for (int i = 0; i < section->relocations.count; i++)
    entries[i] = encode_relocation(writer, &section->relocations.items[i]);
  Buffer name = {0};
  buffer_format(&name, ".rela%s", section->name->text);
  elf_add_section(&writer->elf, buffer_text(&name), header, entries);
  buffer_free(&name);
  free(entries);
}

void write_relocatable(const Object *object, Buffer *file) {
  ObjectWriter writer = {.elf = elf_begin(object->context, file, sizeof(ElfHeader)),
                         .object = object};
  writer.symbol_indices = allocate_zeroed((size_t)object->symbols.count * sizeof(int));
  write_sections(&writer);
  for (int i = 0; i < object->sections.count; i++)
    write_indispensable_unnamed_symbols(&writer, object->sections.items[i]);
  write_named_symbols(&writer, true);
  write_named_symbols(&writer, false);
  int symbols_index = writer.elf.sections.count;
  elf_add_symbol_table(&writer.elf);
  for (int i = 0; i < object->sections.count; i++)
    if (object->sections.items[i]->relocations.count > 0)
      write_relocations(&writer, object->sections.items[i], symbols_index);
  elf_finish(&writer.elf, ELF_RELOCATABLE, 0, NULL, 0);
  free(writer.symbol_indices);
}
