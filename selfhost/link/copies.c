// Copy relocations. Code that is not position independent takes a library's variable for its own,
// so the executable gets room for it, and the loader copies the initial value there.
#include "link/state.h"

// A library does not say how a variable must be aligned, but it is aligned well enough there.
static uint64_t alignment_in_library(const Library *library, const ElfSymbol *entry) {
  uint64_t bits = entry->value | elf_section(&library->file, entry->section_index).alignment;
  bits |= SMALLEST_PAGE_SIZE;
  return bits & (0 - bits);
}

static void define_as_copy(Link *link, Symbol *symbol, const ElfSymbol *entry, uint64_t offset) {
  symbol->kind = SYMBOL_DATA;
  symbol->section = object_section(link->linker.own, ".bss");
  symbol->offset = offset;
  symbol->size = entry->size;
  make_dynamic_symbol(link, symbol);
}

// The library may know the variable by other names, as `environ` is also `__environ`.
static void redirect_aliases(Link *link, const Library *library, const ElfSymbol *original,
                             uint64_t offset) {
  for (uint32_t i = 1; i < library->symbol_count; i++) {
    ElfSymbol entry = elf_symbol_at(&library->symbols, i);
    if (entry.value != original->value || entry.section_index != original->section_index)
      continue;
    Symbol *alias = global_symbol(link, library_symbol_name(library, &entry), LINKAGE_WEAK);
    if (is_imported(alias) && alias->links->library == library && alias->links->library_index == i)
      define_as_copy(link, alias, &entry, offset);
  }
}

void copy_variable(Link *link, Symbol *symbol) {
  const Library *library = symbol->links->library;
  ElfSymbol entry = elf_symbol_at(&library->symbols, symbol->links->library_index);
  if (entry.size > INT32_MAX)
    report_fatal(link->linker.context, NO_POSITION, "%s: '%s' is too large to copy",
                 library->file.view.path, symbol->name->text);
  Section *zeros = object_section(link->linker.own, ".bss");
  uint64_t offset = section_allocate(zeros, entry.size, alignment_in_library(library, &entry));
  define_as_copy(link, symbol, &entry, offset);
  add_dynamic_relocation(link,
                         (DynamicRelocation){zeros, offset, DYNAMIC_COPY, BY_NAME, symbol, 0});
  redirect_aliases(link, library, &entry, offset);
}
