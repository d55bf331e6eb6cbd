// Symbol resolution: finds definitions for what objects and libraries refer to, by GNU ld's rules.
//
// A name that becomes undefined or common is first sought in the shared libraries that are needed
// so far. Failing that it joins the list `wanted`. Each archive, and each library under
// --as-needed, is a provider, which works through that list when its turn comes.
//
// GNU ld stops at the end of the command line. Here all providers then have a last turn for what is
// still undefined, so a library that is named too early is no error.
#include "link/state.h"

#include <stdio.h>
#include <string.h>

SymbolLinks *links_of(Link *link, Symbol *symbol) {
  if (!symbol->links)
    symbol->links = NEW(&link->linker.own->arena, SymbolLinks);
  return symbol->links;
}

static bool is_unresolved(const Symbol *symbol) {
  return !has_definition(symbol) && !is_imported(symbol);
}

bool is_missing(const Symbol *symbol) {
  return symbol && symbol->is_referenced && is_unresolved(symbol);
}

// Shared libraries.

// A hidden symbol must be defined in the output itself.
static bool can_import(const Symbol *symbol) {
  return (is_unresolved(symbol) || symbol->is_common) && symbol->visibility == VISIBILITY_DEFAULT;
}

uint32_t library_definition_of(const Library *library, const Symbol *symbol) {
  const SymbolLinks *links = symbol->links;
  if (links && links->bare_name)
    return find_in_library(library, links->bare_name->text, links->version);
  return find_in_library(library, symbol->name->text, NULL);
}

// A common symbol gives way to a library's variable that is not weak and has an initial value.
static bool displaces_common(const Library *library, uint32_t index) {
  ElfSymbol entry = elf_symbol_at(&library->symbols, index);
  return is_strong_data(&entry) && section_in_library(library, &entry).kind != SECTION_ZEROS;
}

// Returns whether the library defines the name.
static bool import(Link *link, Library *library, Symbol *symbol) {
  uint32_t index = library_definition_of(library, symbol);
  if (!index)
    return false;
  if (symbol->is_common && !displaces_common(library, index)) {
    ElfSymbol entry = elf_symbol_at(&library->symbols, index);
    if (is_strong_data(&entry)) // The library will use this variable in place of its own.
      symbol->size = MAXIMUM(symbol->size, MINIMUM(entry.size, INT32_MAX));
    return true;
  }
  symbol->is_common = false;
  symbol->offset = symbol->size = 0;
  links_of(link, symbol)->library = library;
  symbol->links->library_index = index;
  return true;
}

static void want(Link *link, Symbol *symbol) {
  bool may_import = can_import(symbol) && !(symbol->links && symbol->links->had_weak_definition);
  for (int i = 0; i < link->libraries.count && may_import; i++)
    if (link->libraries.items[i]->use == LIBRARY_NEEDED &&
        import(link, link->libraries.items[i], symbol))
      break;
  if (is_unresolved(symbol) || symbol->is_common)
    PUSH(link->wanted, symbol->name);
}

Symbol *global_symbol(Link *link, const char *name, Linkage linkage) {
  Symbol *symbol = NEW(&link->linker.own->arena, Symbol);
  symbol->name = intern_text(&link->linker.context->names, name);
  symbol->linkage = (uint8_t)linkage;
  linker_add_global(&link->linker, symbol);
  if (resolve(symbol) == symbol)
    want(link, symbol);
  return resolve(symbol);
}

// What a library refers to, the program must export if it defines it.
void add_library_references(Link *link, const Library *library) {
  for (uint32_t i = 1; i < library->first_hashed; i++) {
    ElfSymbol entry = elf_symbol_at(&library->symbols, i);
    if (entry.section_index != INDEX_UNDEFINED)
      continue;
    Symbol *symbol = global_symbol(link, library_symbol_name(library, &entry), LINKAGE_WEAK);
    links_of(link, symbol)->is_exported = true;
    if (library->use == LIBRARY_NEEDED && is_open_reference(library, i)) {
      symbol->links->is_required = true;
      if (!symbol->is_common)
        want(link, symbol);
    }
  }
}

void need_library(Link *link, Library *library) {
  if (library->use == LIBRARY_NEEDED)
    return;
  library->use = LIBRARY_NEEDED;
  for (int i = 0; i < link->wanted.count; i++)
    if (can_import(link->wanted.items[i]->symbol))
      import(link, library, link->wanted.items[i]->symbol);
  add_library_references(link, library);
}

// Objects.

void split_version(Link *link, Symbol *symbol) {
  const char *sign = memchr(symbol->name->text, '@', symbol->name->length);
  if (!sign)
    return;
  NameTable *names = &link->linker.context->names;
  Name *bare_name = intern(names, symbol->name->text, (size_t)(sign - symbol->name->text));
  bool is_default = sign[1] == '@';
  links_of(link, symbol)->version = sign + strspn(sign, "@");
  if (!is_default || !has_definition(symbol)) {
    symbol->links->bare_name = bare_name;
    return;
  }
  // `.symver name, name@@version` leaves both names in the object, for one definition.
  const Object *object = symbol->section ? symbol->section->object : NULL;
  for (int i = 0; object && i < object->symbols.count; i++)
    if (object->symbols.items[i]->name == bare_name &&
        object->symbols.items[i]->linkage == LINKAGE_GLOBAL)
      object->symbols.items[i]->linkage = LINKAGE_WEAK;
  symbol->name = bare_name;
}

void wrap_symbols(Link *link) {
  Context *context = link->linker.context;
  for (int i = 0; i < link->options.wrapped.count; i++) {
    const char *name = link->options.wrapped.items[i];
    Symbol *original = global_symbol(link, name, LINKAGE_WEAK);
    Symbol *wrapper = global_symbol(link, format_text(context, "__wrap_%s", name), LINKAGE_WEAK);
    Symbol *real = global_symbol(link, format_text(context, "__real_%s", name), LINKAGE_WEAK);
    links_of(link, original)->replacement = wrapper;
    links_of(link, real)->replacement = original;
  }
}

static void prepare_global(Link *link, const Object *object, Symbol *symbol) {
  if (link->options.kind != OUTPUT_RELOCATABLE)
    split_version(link, symbol);
  Symbol *known = symbol->name->symbol;
  if (!known)
    return;
  if (symbol->is_common && known->section && known->linkage == LINKAGE_WEAK)
    links_of(link, known)->had_weak_definition = true;
  if (known->links && known->links->replacement && !has_definition(symbol))
    symbol->name = known->links->replacement->name;
  if (known->links && known->links->assignment && has_definition(symbol))
    symbol->linkage = LINKAGE_WEAK; // The assignment overrides it.
  if (link->options.warns_of_common && (known->is_common || symbol->is_common) &&
      has_definition(known) && has_definition(symbol))
    report_warning(object->context, WARNING_GENERAL, NO_POSITION,
                   "%s: '%s' is merged with an earlier definition, as one of the two is common",
                   object->path, symbol->name->text);
}

void add_object(Link *link, Object *object) {
  if (link->options.kind != OUTPUT_RELOCATABLE)
    convert_constructor_lists(object);
  for (int i = 0; i < object->symbols.count; i++)
    if (object->symbols.items[i]->linkage != LINKAGE_LOCAL)
      prepare_global(link, object, object->symbols.items[i]);
  linker_add_object(&link->linker, object);
  for (int i = 0; i < object->symbols.count; i++) {
    Symbol *symbol = object->symbols.items[i];
    // A hidden reference undoes an import.
    if (symbol->linkage != LINKAGE_LOCAL && !symbol->section &&
        (resolve(symbol) == symbol || symbol->visibility != VISIBILITY_DEFAULT))
      want(link, resolve(symbol));
  }
}

// Providers.

// Whether a reference that is not weak still lacks a definition.
static bool is_demanded(const Link *link, const Symbol *symbol) {
  if (!is_unresolved(symbol))
    return false;
  return symbol->linkage != LINKAGE_WEAK ||
         (symbol->links && symbol->links->is_required && !find_indirect_definer(link, symbol));
}

static ElfFile open_member(const View *member) {
  if (!view_starts_with(member, "\177ELF"))
    report_fatal(member->context, NO_POSITION, "%s: the member is no object", member->path);
  return open_elf(member);
}

static void add_member(Link *link, const ElfFile *file, bool hides_symbols) {
  if (link->options.shows_inputs)
    puts(file->view.path);
  Object *object = read_object(&link->reader, file);
  for (int i = 0; i < object->symbols.count && hides_symbols; i++)
    if (has_definition(object->symbols.items[i]))
      object->symbols.items[i]->visibility = VISIBILITY_HIDDEN;
  add_object(link, object);
}

static bool may_come_from_archive(const Link *link, const Symbol *symbol) {
  return symbol->is_common ? !link->is_last_turn : is_demanded(link, symbol);
}

// A common symbol brings in only a member that gives it an initial value.
static void consider_member(Link *link, const Provider *provider, int entry) {
  const char *name = archive_entry_name(provider->archive, entry);
  const Symbol *symbol = find_global(&link->linker, name);
  View member;
  if (!may_come_from_archive(link, symbol) ||
      !open_archive_entry(provider->archive, entry, &member))
    return;
  ElfFile file = open_member(&member);
  if (symbol->is_common && !defines_strong_data(&file, name))
    return;
  take_archive_entry(provider->archive, entry);
  add_member(link, &file, provider->hides_symbols);
}

// GNU ld goes through the index again and again, until nothing more is taken. That order decides
// which of two members defines a name, and the order of their constructors. The marks let us keep
// to it while looking only at the entries that matter.
static void search_archive(Link *link, Provider *provider) {
  for (int entry = NOT_FOUND;;) {
    while (provider->answered_count < link->wanted.count) {
      const Symbol *symbol = link->wanted.items[provider->answered_count++]->symbol;
      if (may_come_from_archive(link, symbol))
        mark_archive_entries(provider->archive, symbol->name->text);
    }
    entry = next_marked_entry(provider->archive, entry);
    if (entry == NOT_FOUND)
      return;
    consider_member(link, provider, entry);
  }
}

// Another library's reference does not count if the loader will load this one anyway.
static bool makes_needed(const Link *link, const Library *library, const Symbol *symbol) {
  if (!can_import(symbol) || (symbol->is_common ? link->is_last_turn : !is_demanded(link, symbol)))
    return false;
  uint32_t index = library_definition_of(library, symbol);
  if (!index || (symbol->is_common && !displaces_common(library, index)))
    return false;
  return symbol->linkage != LINKAGE_WEAK || !is_dependency(link, library);
}

static void search_library(Link *link, Provider *provider) {
  Library *library = provider->library;
  while (provider->answered_count < link->wanted.count && library->use != LIBRARY_NEEDED)
    if (makes_needed(link, library, link->wanted.items[provider->answered_count++]->symbol))
      need_library(link, library);
}

void search_providers(Link *link, int first) {
  int known_count;
  do {
    known_count = link->wanted.count;
    for (int i = first; i < link->providers.count; i++)
      (link->providers.items[i].archive ? search_archive
                                        : search_library)(link, &link->providers.items[i]);
  } while (link->wanted.count > known_count);
}

void add_provider(Link *link, Provider provider) {
  PUSH(link->providers, provider);
  search_providers(link, link->providers.count - 1);
}

void add_archive(Link *link, Archive *archive, bool is_whole, bool hides_symbols) {
  if (!is_whole)
    add_provider(link, (Provider){.archive = archive, .hides_symbols = hides_symbols});
  for (View member; is_whole && take_next_member(archive, &member);) {
    ElfFile file = open_member(&member);
    add_member(link, &file, hides_symbols);
  }
}
