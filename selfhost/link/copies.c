// Copy relocations. Code that is not position independent takes a library's variable for its own,
// so the executable gets room for it, and the loader copies the initial value there.
#include "link/state.h"

// A library does not say how a variable must be aligned, but it is aligned well enough there.
static uint64_t alignment_in_library(const Library *library, const ElfSymbol *entry) {
  uint64_t bits = entry->value | MAXIMUM(section_in_library(library, entry).alignment, 1);
  return MINIMUM(bits & (0 - bits), LARGEST_SECTION_ALIGNMENT);
}

static void define_as_copy(Link *link, Symbol *symbol, const ElfSymbol *entry,
                           const Symbol *place) {
  symbol->kind = SYMBOL_DATA;
  symbol->section = place->section;
  symbol->offset = place->offset;
  symbol->size = entry->size;
  make_dynamic_symbol(link, symbol);
}

// The library may know the variable by other names, as `environ` is also `__environ`.
static void redirect_aliases(Link *link, const Library *library, const ElfSymbol *original,
                             const Symbol *copy) {
  for (uint32_t i = 1; i < library->symbol_count; i++) {
    ElfSymbol entry = elf_symbol_at(&library->symbols, i);
    if (entry.value != original->value || entry.section_index != original->section_index)
      continue;
    Symbol *alias = global_symbol(link, library_symbol_name(library, &entry), LINKAGE_WEAK);
    if (is_imported(alias) && alias->links->library == library && alias->links->library_index == i)
      define_as_copy(link, alias, &entry, copy);
  }
}

// A library goes on using its own protected variable, so with a copy there would be two.
static const char *obstacle_to_copy(const Link *link, const ElfSymbol *entry) {
  if ((entry->visibility & VISIBILITY_MASK) == VISIBILITY_PROTECTED)
    return "it is protected";
  if (entry->size > INT32_MAX)
    return "it is too large";
  return link->options.forbids_copy_relocations ? "-z nocopyreloc forbids that" : NULL;
}

void copy_variable(Link *link, const Section *section, const Relocation *relocation) {
  Symbol *symbol = relocation->symbol;
  const Library *library = symbol->links->library;
  ElfSymbol entry = elf_symbol_at(&library->symbols, symbol->links->library_index);
  const char *obstacle = obstacle_to_copy(link, &entry);
  if (obstacle) {
    report_relocation(section, relocation,
                      format_text(link->linker.context,
                                  "needs a copy of the variable in %s, but %s; compile with -fPIC",
                                  library->file.view.path, obstacle));
    return;
  }
  // A constant stays one: its copy lies in the RELRO segment.
  Section *home = object_section(
      link->linker.own, is_read_only_in_library(library, &entry) ? ".data.rel.ro" : ".bss");
  uint64_t offset = section_allocate(home, entry.size, alignment_in_library(library, &entry));
  define_as_copy(link, symbol, &entry, add_label(link, home, offset));
  add_dynamic_relocation(link, (DynamicRelocation){home, offset, DYNAMIC_COPY, BY_NAME, symbol, 0});
  redirect_aliases(link, library, &entry, symbol);
}
