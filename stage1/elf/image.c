// Writes a linked program: copies each section to its place, stores the addresses that its
// relocations ask for, and adds the symbol table and the headers.
#include "elf/linker.h"
#include "elf/writer.h"

#include <string.h>

enum { OPCODE_MOV = 0x8b, OPCODE_LEA = 0x8d, OPCODE_NOP = 0x90 };

bool relax_got_load(Section *section, Relocation *relocation) {
  enum { OPCODE_DISTANCE = 2, ADDEND_AT_INSTRUCTION_END = -4 }; // The ModRM byte lies between.
  if (relocation->offset < OPCODE_DISTANCE || relocation->addend != ADDEND_AT_INSTRUCTION_END)
    return false;
  uint8_t *opcode = &section->contents.bytes[relocation->offset - OPCODE_DISTANCE];
  if (*opcode != OPCODE_MOV)
    return false;
  *opcode = OPCODE_LEA;
  relocation->kind = RELOCATION_RELATIVE_32;
  return true;
}

static bool fits(AddressField field, uint64_t value) {
  if (field.size == sizeof value)
    return true;
  uint64_t range = (uint64_t)1 << (8 * field.size);
  return (field.may_be_signed && value + range / 2 < range) ||
         (field.may_be_unsigned && value < range);
}

// `place` is the section's copy in the file.
static void relocate(const Section *section, const Relocation *relocation, uint8_t *place) {
  const Symbol *symbol = resolve(relocation->symbol);
  if (!symbol->section && section->flags & SECTION_LOADED)
    require_definition(section, relocation);
  bool is_call = relocation->kind == RELOCATION_CALL_32;
  AddressField field = address_field(is_call ? RELOCATION_RELATIVE_32 : relocation->kind);
  uint64_t value = address_of(symbol) + (uint64_t)relocation->addend;
  if (field.is_relative)
    value -= section->address + relocation->offset;
  if (field.size == 0)
    report_relocation(section, relocation, "is of a kind that cannot be linked here");
  else if (!fits(field, value))
    report_relocation(section, relocation, "is out of range");
  else
    store_integer(place + relocation->offset, value, field.size);
}

static void write_output(const OutputSection *output, uint8_t *place) {
  if (output->rank == RANK_CODE) // The parts of `.init` run on into each other.
    memset(place, OPCODE_NOP, output->header.size);
  for (int i = 0; i < output->members.count; i++) {
    const Section *section = output->members.items[i];
    uint8_t *copy = place + (section->address - output->header.address);
    if (section->contents.size > 0)
      memcpy(copy, section->contents.bytes, section->contents.size);
    for (int j = 0; j < section->relocations.count; j++)
      if (section->relocations.items[j].kind != RELOCATION_NONE)
        relocate(section, &section->relocations.items[j], copy);
  }
}

ElfSymbol linked_symbol(const Linker *linker, const Symbol *symbol) {
  if (!symbol->section || !symbol->section->output)
    return elf_symbol(symbol, INDEX_UNDEFINED, symbol->offset);
  uint64_t origin = symbol->section->flags & SECTION_THREAD_LOCAL ? linker->thread_data_address : 0;
  return elf_symbol(symbol, symbol->section->output->index, address_of(symbol) - origin);
}

static void write_symbol(const Linker *linker, ElfWriter *writer, const Symbol *symbol) {
  bool is_present = symbol->section ? symbol->section->output != NULL
                                    : symbol->is_absolute || symbol->is_referenced;
  if (symbol->name && is_present)
    elf_add_symbol(writer, symbol->name, linked_symbol(linker, symbol));
}

static void write_symbols(const Linker *linker, ElfWriter *writer) {
  for (int i = 0; i < linker->objects.count; i++) {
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
      write_output(output, file->bytes + output->header.offset);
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
