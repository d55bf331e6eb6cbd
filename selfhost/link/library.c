#include "link/library.h"

#include "object/symbol.h"

#include <string.h>

static void read_dynamic_section(Library *library, const ElfSection *section) {
  View entries = elf_contents(&library->file, section);
  View strings = elf_strings(&library->file, section->link);
  for (uint64_t offset = 0; offset < entries.size; offset += sizeof(ElfDynamic)) {
    ElfDynamic entry;
    view_read(&entries, offset, &entry, sizeof entry);
    if (entry.tag == TAG_SONAME)
      library->soname = view_string(&strings, entry.value);
    if (entry.tag == TAG_NEEDED)
      PUSH(library->dependencies, view_string(&strings, entry.value));
    if (entry.tag == TAG_RUNPATH || (entry.tag == TAG_RPATH && !library->run_path))
      library->run_path = view_string(&strings, entry.value);
    if (entry.tag == TAG_END)
      return;
  }
}

static void read_section(Library *library, const ElfSection *section) {
  const ElfFile *file = &library->file;
  switch (section->kind) {
  case SECTION_DYNAMIC: read_dynamic_section(library, section); break;
  case SECTION_GNU_HASH: library->hash_table = elf_contents(file, section); break;
  case SECTION_SYMBOL_VERSIONS: library->symbol_versions = elf_contents(file, section); break;
  case SECTION_VERSION_DEFINITIONS:
    library->version_definitions = elf_contents(file, section);
    break;
  case SECTION_DYNAMIC_SYMBOLS:
    library->symbols = elf_contents(file, section);
    library->strings = elf_strings(file, section->link);
    library->symbol_count = (uint32_t)(section->size / sizeof(ElfSymbol));
    break;
  default: break;
  }
}

const char *library_symbol_name(const Library *library, const ElfSymbol *symbol) {
  return view_string(&library->strings, symbol->name);
}

static void index_symbols(Library *library) {
  Arena *arena = &library->file.view.context->arena;
  const char **names = NEW_ARRAY(arena, const char *, library->symbol_count);
  for (uint32_t i = 0; i < library->symbol_count; i++) {
    ElfSymbol symbol = elf_symbol_at(&library->symbols, i);
    names[i] = library_symbol_name(library, &symbol);
  }
  library->index = index_texts(arena, names, (int)library->symbol_count);
  library->first_hashed = library->symbol_count;
}

static ElfGnuHash hash_header(const Library *library) {
  ElfGnuHash header;
  view_read(&library->hash_table, 0, &header, sizeof header);
  return header;
}

Library *open_library(const ElfFile *file, const char *name) {
  Library *library = NEW(&file->view.context->arena, Library);
  View empty = view_part(&file->view, 0, 0);
  *library = (Library){.soname = name,
                       .file = *file,
                       .symbols = empty,
                       .strings = empty,
                       .version_definitions = empty};
  for (uint32_t i = 1; i < file->section_count; i++) {
    ElfSection section = elf_section(file, i);
    read_section(library, &section);
  }
  // The table of a library that exports nothing does not say where its references end.
  if (library->hash_table.size == 0 || hash_header(library).bucket_count <= 1)
    index_symbols(library);
  else
    library->first_hashed = MINIMUM(hash_header(library).first_hashed, library->symbol_count);
  return library;
}

static uint16_t version_field(const Library *library, uint32_t index) {
  uint16_t field = VERSION_NONE;
  if (library->symbol_versions.size > 0)
    view_read(&library->symbol_versions, index * sizeof field, &field, sizeof field);
  return field;
}

static bool is_versioned(const Library *library, uint32_t index) {
  return (version_field(library, index) & ~VERSION_HIDDEN) > VERSION_NONE;
}

bool is_open_reference(const Library *library, uint32_t index) {
  ElfSymbol symbol = elf_symbol_at(&library->symbols, index);
  return symbol.section_index == INDEX_UNDEFINED &&
         symbol.linkage_and_kind >> LINKAGE_SHIFT == LINKAGE_GLOBAL &&
         !is_versioned(library, index);
}

ElfSection section_in_library(const Library *library, const ElfSymbol *symbol) {
  if (symbol->section_index >= INDEX_FIRST_RESERVED)
    return (ElfSection){0};
  return elf_section(&library->file, symbol->section_index);
}

bool is_read_only_in_library(const Library *library, const ElfSymbol *symbol) {
  const ElfFile *file = &library->file;
  for (uint32_t i = 0; i < file->header.segment_count; i++) {
    ElfSegment segment;
    view_read(&file->view, file->header.segments_offset + i * sizeof segment, &segment,
              sizeof segment);
    if ((segment.kind == SEGMENT_RELRO ||
         (segment.kind == SEGMENT_LOAD && !(segment.flags & SEGMENT_WRITABLE))) &&
        symbol->value - segment.address < segment.memory_size)
      return true;
  }
  return false;
}

const char *defined_version(const Library *library, uint32_t index) {
  if (!is_versioned(library, index))
    return NULL;
  int wanted = version_field(library, index) & ~VERSION_HIDDEN;
  ElfVersionDefinition definition;
  for (uint64_t offset = 0;; offset += definition.next_offset) {
    view_read(&library->version_definitions, offset, &definition, sizeof definition);
    if (definition.index == wanted) {
      ElfVersionName name;
      view_read(&library->version_definitions, offset + definition.names_offset, &name,
                sizeof name);
      return view_string(&library->strings, name.name);
    }
    if (definition.next_offset == 0)
      report_damage(&library->file.view, "a symbol's version is not defined");
  }
}

static bool defines(const Library *library, uint32_t index, const char *name, const char *version) {
  ElfSymbol symbol = elf_symbol_at(&library->symbols, index);
  if (symbol.section_index == INDEX_UNDEFINED ||
      symbol.linkage_and_kind >> LINKAGE_SHIFT == LINKAGE_LOCAL ||
      strcmp(library_symbol_name(library, &symbol), name) != 0)
    return false;
  if (!version)
    return !(version_field(library, index) & VERSION_HIDDEN);
  const char *defined = defined_version(library, index);
  return defined && strcmp(defined, version) == 0;
}

// A bucket names the first of a run of symbols. The lowest bit of a symbol's hash ends the run.
static uint32_t find_by_hash(const Library *library, const char *name, const char *version) {
  const View *table = &library->hash_table;
  ElfGnuHash header = hash_header(library);
  uint64_t buckets = (sizeof header + header.filter_size * sizeof(uint64_t)) / sizeof(uint32_t);
  uint32_t hash = gnu_hash(name);
  uint32_t index = view_word(table, buckets + hash % header.bucket_count);
  for (bool is_last = index == 0; !is_last; index++) {
    uint32_t other = view_word(table, buckets + header.bucket_count + index - header.first_hashed);
    if ((other | 1) == (hash | 1) && defines(library, index, name, version))
      return index;
    is_last = other & 1;
  }
  return 0;
}

uint32_t find_in_library(const Library *library, const char *name, const char *version) {
  if (!library->index.texts)
    return find_by_hash(library, name, version);
  int index = find_text(&library->index, name, NOT_FOUND);
  while (index != NOT_FOUND && !defines(library, (uint32_t)index, name, version))
    index = find_text(&library->index, name, index);
  return index == NOT_FOUND ? 0 : (uint32_t)index;
}
