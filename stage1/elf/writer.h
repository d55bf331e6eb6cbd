// Writes an ELF file of any kind, front to back: room for the headers, the sections' contents, the
// symbols, and the table of sections.
#pragma once

#include "elf/format.h"
#include "elf/relocator.h"
#include "target/target.h"

typedef struct {
  Context *context;
  Buffer *file;
  ARRAY(ElfSection) sections;
  Buffer section_names;
  ARRAY(ElfSymbol) symbols;
  Buffer symbol_names;
  Buffer large_indices; // Of the symbols' sections. Empty until one does not fit in its record.
  int local_count;
  bool uses_gnu_extensions;
} ElfWriter;

// Appends a string to a table of strings, and returns its offset.
uint32_t elf_add_string(Buffer *table, const char *text);

// A symbol's record, but for its name. Here and below, the section index counts only if the
// symbol has a section.
ElfSymbol elf_symbol(const Symbol *symbol, int section_index, uint64_t value);

// Starts `file` with `size` zeros, which must at least cover the headers.
ElfWriter elf_begin(Context *context, Buffer *file, size_t size);

// Lists a section whose contents are in place. Sections are numbered from 1.
void elf_list_section(ElfWriter *writer, const char *name, ElfSection section);

// Appends a section's contents to the file, and lists it.
void elf_add_section(ElfWriter *writer, const char *name, ElfSection section, const void *contents);

// Returns the symbol's index. Local symbols come first. The name may be null.
int elf_add_symbol(ElfWriter *writer, const Name *name, ElfSymbol symbol, int section_index);

// Adds the symbols as the next section, and their names as the one after it.
void elf_add_symbol_table(ElfWriter *writer);

// Completes the file and frees the writer's memory.
void elf_finish(ElfWriter *writer, ElfFileKind kind, uint64_t entry, const ElfSegment *segments,
                int segment_count);
