// Checked access to the bytes of an input file. Nothing in a file is trusted: whatever points
// outside it ends the run with an error that names the file.
#pragma once

#include "base/context.h"
#include "link/format.h"

typedef struct {
  Context *context;
  const char *path;
  uint8_t *bytes;
  uint64_t size;
} View;

// Reads or maps a file for the rest of the run. Changes to its bytes stay in memory. Returns zero,
// or else an `errno` value.
int open_view(Context *context, const char *path, View *view);

_Noreturn void report_damage(const View *view, const char *problem);

bool view_starts_with(const View *view, const char *prefix);
View view_part(const View *view, uint64_t offset, uint64_t size);

// Copies, because the members of an archive are not aligned.
void view_read(const View *view, uint64_t offset, void *record, size_t size);
uint32_t view_word(const View *view, uint64_t index);

// A string in a table that elf_strings has returned.
const char *view_string(const View *strings, uint64_t offset);

typedef struct {
  View view;
  ElfHeader header;
  uint32_t section_count;
} ElfFile;

// Whether an ELF file is for the processor that is being linked for.
bool is_for_target(const View *view);

// Refuses a file for another processor.
ElfFile open_elf(const View *view);
ElfSection elf_section(const ElfFile *file, uint32_t index);
View elf_contents(const ElfFile *file, const ElfSection *section);
View elf_strings(const ElfFile *file, uint32_t index);
ElfSymbol elf_symbol_at(const View *symbols, uint64_t index);

// Whether a symbol defines something other than a function, and is neither weak nor common.
bool is_strong_data(const ElfSymbol *symbol);
