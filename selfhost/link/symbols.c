// Finds definitions for what objects refer to. Names that come to be missed join one list, and each
// archive and library works through that list when its turn comes, as in GNU ld. Unlike there, all
// have further turns at the end, so a library that is named too early still counts.
#include "link/state.h"

#include <string.h>

SymbolLinks *links_of(Link *link, Symbol *symbol) {
  if (!symbol->links)
    symbol->links = NEW(&link->linker.own->arena, SymbolLinks);
  return symbol->links;
}

bool is_missing(const Symbol *symbol) {
  return symbol && symbol->is_referenced && !has_definition(symbol) && !is_imported(symbol);
}

static bool needs_definition(const Symbol *symbol) {
  return symbol->linkage != LINKAGE_WEAK || (symbol->links && symbol->links->is_required);
}

static bool is_unresolved(const Symbol *symbol) {
  return !has_definition(symbol) && !is_imported(symbol);
}

static void import(Link *link, Library *library, Symbol *symbol) {
  const SymbolLinks *links = symbol->links;
  bool has_version = links && links->bare_name;
  uint32_t index = has_version ? find_in_library(library, links->bare_name->text, links->version)
                               : find_in_library(library, symbol->name->text, NULL);
  if (index) {
    links_of(link, symbol)->library = library;
    symbol->links->library_index = index;
  }
}

// A hidden symbol must be defined in the output itself.
static bool can_import(const Symbol *symbol) {
  return is_unresolved(symbol) && symbol->visibility == VISIBILITY_DEFAULT;
}

static void want(Link *link, Symbol *symbol) {
  for (int i = 0; i < link->libraries.count && can_import(symbol); i++)
    import(link, link->libraries.items[i], symbol);
  if (is_unresolved(symbol))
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

// "name@@version" defines what a plain "name" means. "name@version" is a name of its own.
static void split_version(Link *link, Symbol *symbol, const char *sign) {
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

// Under --wrap, a reference to one name means another.
static void redirect_reference(Symbol *symbol) {
  const Symbol *known = symbol->name->symbol;
  if (known && known->links && known->links->replacement && !has_definition(symbol))
    symbol->name = known->links->replacement->name;
}

void wrap_symbols(Link *link) {
  for (int i = 0; i < link->options.wrapped.count; i++) {
    const char *name = link->options.wrapped.items[i];
    Symbol *original = global_symbol(link, name, LINKAGE_WEAK);
    Symbol *wrapper = global_symbol(link, format_text(link, "__wrap_%s", name), LINKAGE_WEAK);
    Symbol *real = global_symbol(link, format_text(link, "__real_%s", name), LINKAGE_WEAK);
    links_of(link, original)->replacement = wrapper;
    links_of(link, real)->replacement = original;
  }
}

void add_object(Link *link, Object *object) {
  bool is_final = link->options.kind != OUTPUT_RELOCATABLE;
  for (int i = 0; i < object->symbols.count && is_final; i++) {
    Symbol *symbol = object->symbols.items[i];
    if (symbol->linkage == LINKAGE_LOCAL)
      continue;
    const char *sign = memchr(symbol->name->text, '@', symbol->name->length);
    if (sign)
      split_version(link, symbol, sign);
    redirect_reference(symbol);
  }
  linker_add_object(&link->linker, object);
  for (int i = 0; i < object->symbols.count; i++) {
    Symbol *symbol = object->symbols.items[i];
    if (symbol->linkage != LINKAGE_LOCAL && resolve(symbol) == symbol && !has_definition(symbol))
      want(link, symbol);
  }
}

static void add_member(Link *link, const View *member, bool hides_symbols) {
  if (!view_starts_with(member, "\177ELF"))
    report_fatal(member->context, NO_POSITION, "%s: the member is no object", member->path);
  ElfFile file = open_elf(member);
  Object *object = read_object(&link->reader, &file);
  for (int i = 0; i < object->symbols.count && hides_symbols; i++)
    if (has_definition(object->symbols.items[i]))
      object->symbols.items[i]->visibility = VISIBILITY_HIDDEN;
  add_object(link, object);
}

static void answer(Link *link, const Provider *provider, Symbol *symbol) {
  View member;
  if (provider->library && can_import(symbol))
    import(link, provider->library, symbol);
  else if (provider->archive && is_unresolved(symbol) && needs_definition(symbol) &&
           take_member_defining(provider->archive, symbol->name->text, &member))
    add_member(link, &member, provider->hides_symbols);
}

void search_providers(Link *link, int first) {
  int known_count;
  do {
    known_count = link->wanted.count;
    for (int i = first; i < link->providers.count; i++) {
      Provider *provider = &link->providers.items[i];
      while (provider->answered_count < link->wanted.count)
        answer(link, provider, link->wanted.items[provider->answered_count++]->symbol);
    }
  } while (link->wanted.count > known_count);
}

static void add_provider(Link *link, Provider provider) {
  PUSH(link->providers, provider);
  search_providers(link, link->providers.count - 1);
}

void add_archive(Link *link, Archive *archive, bool is_whole, bool hides_symbols) {
  if (!is_whole)
    add_provider(link, (Provider){.archive = archive, .hides_symbols = hides_symbols});
  for (View member; is_whole && take_next_member(archive, &member);)
    add_member(link, &member, hides_symbols);
}

// What a library refers to, the program must export if it defines it. A reference with a version
// has been settled with another library already.
static void add_library_reference(Link *link, const Library *library, uint32_t index) {
  ElfSymbol entry = elf_symbol_at(&library->symbols, index);
  if (entry.section_index != INDEX_UNDEFINED)
    return;
  Symbol *symbol = global_symbol(link, library_symbol_name(library, &entry), LINKAGE_WEAK);
  links_of(link, symbol)->is_exported = true;
  if (entry.linkage_and_kind >> LINKAGE_SHIFT == LINKAGE_GLOBAL && !is_versioned(library, index)) {
    symbol->links->is_required = true;
    want(link, symbol);
  }
}

void add_library(Link *link, Library *library) {
  for (int i = 0; i < link->libraries.count; i++)
    if (strcmp(link->libraries.items[i]->soname, library->soname) == 0) {
      link->libraries.items[i]->is_needed |= library->is_needed;
      return;
    }
  PUSH(link->libraries, library);
  add_provider(link, (Provider){.library = library});
  for (uint32_t i = 1; i < library->first_hashed; i++)
    add_library_reference(link, library, i);
}
