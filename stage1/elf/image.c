// Writes a linked program: copies each section to its place, stores the addresses that its
// relocations ask for, and adds the symbol table and the headers.
#include "elf/linker.h"
#include "elf/writer.h"

#include <string.h>

// `place` is the section's copy in the file.
static void relocate(const Linker *linker, const Section *section, const Relocation *relocation,
                     uint8_t *place) {
  const Symbol *symbol = resolve(relocation->symbol);
  if (!symbol->section && section->flags & SECTION_LOADED)
    require_definition(section, relocation);
  RelocationType type = relocation_type(linker->relocator, relocation->kind);
  uint64_t address = address_of(symbol) + (uint64_t)relocation->addend;
  uint64_t origin = type.origin == ORIGIN_FIELD ? section->address + relocation->offset
                                                : linker->origins[type.origin];
  if (type.referent == REFERENT_UNKNOWN)
    report_relocation(section, relocation, "is of a kind that cannot be linked here");
  else if (!linker->relocator->apply(type, place + relocation->offset, address, origin))
    report_relocation(section, relocation, "is out of range, or misaligned");
}

static void write_output(const Linker *linker, const OutputSection *output, uint8_t *place) {
  if (output->rank == RANK_CODE)
    memset(place, linker->relocator->code_padding, output->header.size);
  for (int i = 0; i < output->members.count; i++) {
    const Section *section = output->members.items[i];
    uint8_t *copy = place + (section->address - output->header.address);
    if (section->contents.size > 0)
      memcpy(copy, section->contents.bytes, section->contents.size);
    for (int j = 0; j < section->relocations.count; j++)
      if (section->relocations.items[j].kind != RELOCATION_NONE)
        relocate(linker, section, &section->relocations.items[j], copy);
  }
}

ElfSymbol linked_symbol(const Linker *linker, const Symbol *symbol) {
  if (!symbol->section || !symbol->section->output)
    return elf_symbol(symbol, INDEX_UNDEFINED, symbol->offset);
  uint64_t origin =
      symbol->section->flags & SECTION_THREAD_LOCAL ? linker->origins[ORIGIN_TLS_BLOCK] : 0;
  return elf_symbol(symbol, symbol->section->output->index, address_of(symbol) - origin);
}

static void write_symbol(const Linker *linker, ElfWriter *writer, const Symbol *symbol) {
  bool is_present = symbol->section ? symbol->section->output != NULL
                                    : symbol->is_absolute || symbol->is_referenced;
  if (symbol->name && is_present)
    elf_add_symbol(writer, symbol->name, linked_symbol(linker, symbol),
                   symbol->section ? symbol->section->output->index : 0);
}

static void write_symbols(const Linker *linker, ElfWriter *writer) {
  for (int i = 0; i < linker->objects.count && !linker->omits_local_symbols; i++) {
    const Object *object = linker->objects.items[i];
    for (int j = 0; j < object->symbols.count; j++)
      if (object->symbols.items[j]->linkage == LINKAGE_LOCAL)
        write_symbol(linker, writer, object->symbols.items[j]);
  }
  for (int i = 0; i < linker->globals.count; i++)
    write_symbol(linker, writer, linker->globals.items[i]->symbol);
  elf_add_symbol_table(writer);
}

static uint64_t entry_address(const Linker *linker) {
  if (!linker->entry_name)
    return 0;
  const Symbol *entry = find_global(linker, linker->entry_name);
  if (entry && has_definition(entry))
    return address_of(entry);
  report_error(linker->context, NO_POSITION, "the entry point '%s' is not defined",
               linker->entry_name);
  return 0;
}

void write_image(Linker *linker, Buffer *file) {
  ElfWriter writer = elf_begin(linker->context, file, linker->contents_size);
  for (int i = 0; i < linker->outputs.count; i++) {
    const OutputSection *output = linker->outputs.items[i];
    if (output->header.kind != SECTION_ZEROS)
      write_output(linker, output, file->bytes + output->header.offset);
    elf_list_section(&writer, output->name, output->header);
  }
  if (!linker->omits_symbol_table)
    write_symbols(linker, &writer);
  ElfSegment *segments = NEW_ARRAY(&linker->own->arena, ElfSegment, linker->segments.count);
  for (int i = 0; i < linker->segments.count; i++)
    segments[i] = measure_segment(linker, &linker->segments.items[i]);
  elf_finish(&writer, linker->base_address ? ELF_EXECUTABLE : ELF_SHARED, entry_address(linker),
             segments, linker->segments.count);
}
