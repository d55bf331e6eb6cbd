// What the loader reads: the dynamic symbols with their hash table, the relocations, and the
// dynamic section, which points at all of them. Each is first given its size, and filled in after
// layout.
#include "link/state.h"

#include "elf/writer.h"
#include "link/versions.h"

#include <string.h>

// An entry of the dynamic section. One of the fields after the tag gives its value.
typedef struct {
  DynamicTag tag;
  uint64_t number;
  const Symbol *symbol;
  const char *address_of_output;
  const char *size_of_output;
} Entry;

typedef struct DynamicTables {
  Section *symbols;
  Section *strings;
  Section *gnu_hash;
  Section *sysv_hash;
  Section *relocations;
  Section *jump_relocations;
  Section *dynamic;
  VersionTables versions;
  uint32_t *symbol_names;
  ARRAY(Entry) entries;
} DynamicTables;

void make_dynamic_symbol(Link *link, Symbol *symbol) {
  if (links_of(link, symbol)->dynamic_index)
    return;
  PUSH(link->dynamic_symbols, symbol);
  symbol->links->dynamic_index = link->dynamic_symbols.count;
}

void add_dynamic_relocation(Link *link, DynamicRelocation relocation) {
  if (relocation.use == BY_NAME)
    make_dynamic_symbol(link, relocation.symbol);
  bool is_for_plt = relocation.section == link->jump_slots;
  DynamicRelocations *list = is_for_plt ? &link->jump_relocations : &link->dynamic_relocations;
  PUSH(*list, relocation);
}

// Symbols.

static void add_symbol_tables(Link *link) {
  DynamicTables *tables = link->tables;
  for (int i = 0; i < link->linker.globals.count; i++)
    if (is_exported(link, link->linker.globals.items[i]->symbol))
      make_dynamic_symbol(link, link->linker.globals.items[i]->symbol);
  if (link->options.hash_style != HASH_SYSV)
    tables->gnu_hash = add_gnu_hash_table(link);
  if (link->options.hash_style != HASH_GNU)
    tables->sysv_hash = add_sysv_hash_table(link);
  tables->symbols = add_own_section(link, ".dynsym", SECTION_DYNAMIC_SYMBOLS, SECTION_LOADED);
  tables->strings = add_own_section(link, ".dynstr", SECTION_STRINGS, SECTION_LOADED);
  int count = link->dynamic_symbols.count;
  buffer_append_zeros(&tables->symbols->contents, ((size_t)count + 1) * sizeof(ElfSymbol));
  buffer_append_byte(&tables->strings->contents, 0);
  tables->symbol_names = NEW_ARRAY(&link->linker.own->arena, uint32_t, count);
  for (int i = 0; i < count; i++)
    tables->symbol_names[i] =
        elf_add_string(&tables->strings->contents, dynamic_name(link->dynamic_symbols.items[i]));
  tables->versions = add_version_tables(link, &tables->strings->contents);
}

static void fill_symbols(const Link *link) {
  for (int i = 0; i < link->dynamic_symbols.count; i++) {
    const Symbol *symbol = link->dynamic_symbols.items[i];
    ElfSymbol entry = linked_symbol(&link->linker, symbol);
    entry.name = link->tables->symbol_names[i];
    if (symbol->links->has_canonical_plt_entry)
      entry.value = address_of(symbol->links->plt_entry);
    memcpy(link->tables->symbols->contents.bytes + ((size_t)i + 1) * sizeof entry, &entry,
           sizeof entry);
  }
}

// Relocations.

static Section *add_relocation_table(Link *link, const char *name, const DynamicRelocations *list) {
  if (list->count == 0)
    return NULL;
  Section *table = add_own_section(link, name, SECTION_RELOCATIONS, SECTION_LOADED);
  buffer_append_zeros(&table->contents, (size_t)list->count * sizeof(ElfRelocation));
  return table;
}

static ElfRelocation encode_relocation(const Link *link, const DynamicRelocation *relocation) {
  uint64_t addend = (uint64_t)relocation->addend;
  if (relocation->use == BY_ADDRESS || relocation->use == BY_THREAD_OFFSET)
    addend += address_of(relocation->symbol);
  if (relocation->use == BY_THREAD_OFFSET)
    addend -= link->linker.origins[ORIGIN_TLS_BLOCK];
  int index = relocation->use == BY_NAME ? relocation->symbol->links->dynamic_index : 0;
  return (ElfRelocation){relocation->section->address + relocation->offset,
                         link->target->dynamic_relocation_numbers[relocation->kind],
                         (uint32_t)index, (int64_t)addend};
}

static void fill_relocations(const Link *link, Section *table, const DynamicRelocations *list) {
  for (int i = 0; i < list->count; i++) {
    ElfRelocation entry = encode_relocation(link, &list->items[i]);
    memcpy(table->contents.bytes + (size_t)i * sizeof entry, &entry, sizeof entry);
  }
}

// The dynamic section.

static void add_number(Link *link, DynamicTag tag, uint64_t number) {
  PUSH(link->tables->entries, (Entry){.tag = tag, .number = number});
}

static void add_text(Link *link, DynamicTag tag, const char *text) {
  add_number(link, tag, elf_add_string(&link->tables->strings->contents, text));
}

static void add_address(Link *link, DynamicTag tag, Section *section) {
  if (section)
    PUSH(link->tables->entries, (Entry){.tag = tag, .symbol = add_label(link, section, 0)});
}

static void add_function(Link *link, DynamicTag tag, const char *name) {
  const Symbol *function = find_global(&link->linker, name);
  if (function && function->section)
    PUSH(link->tables->entries, (Entry){.tag = tag, .symbol = function});
}

static void add_array(Link *link, DynamicTag tag, DynamicTag size_tag, const char *name) {
  if (!has_section(link, name))
    return;
  PUSH(link->tables->entries, (Entry){.tag = tag, .address_of_output = name});
  PUSH(link->tables->entries, (Entry){.tag = size_tag, .size_of_output = name});
}

static void add_name_entries(Link *link) {
  const LinkOptions *options = &link->options;
  for (int i = 0; i < link->libraries.count; i++)
    if (link->libraries.items[i]->use == LIBRARY_NEEDED)
      add_text(link, TAG_NEEDED, link->libraries.items[i]->soname);
  if (options->soname)
    add_text(link, TAG_SONAME, options->soname);
  Buffer paths = {0};
  for (int i = 0; i < options->run_paths.count; i++)
    buffer_format(&paths, i ? ":%s" : "%s", options->run_paths.items[i]);
  if (paths.size > 0)
    add_text(link, options->uses_old_rpath ? TAG_RPATH : TAG_RUNPATH, buffer_text(&paths));
  buffer_free(&paths);
}

static void add_initializer_entries(Link *link) {
  add_function(link, TAG_INIT, link->options.initializer);
  add_function(link, TAG_FINI, link->options.finalizer);
  add_array(link, TAG_PREINIT_ARRAY, TAG_PREINIT_ARRAY_SIZE, ".preinit_array");
  add_array(link, TAG_INIT_ARRAY, TAG_INIT_ARRAY_SIZE, ".init_array");
  add_array(link, TAG_FINI_ARRAY, TAG_FINI_ARRAY_SIZE, ".fini_array");
}

static void add_symbol_entries(Link *link) {
  const DynamicTables *tables = link->tables;
  add_address(link, TAG_GNU_HASH, tables->gnu_hash);
  add_address(link, TAG_SYSV_HASH, tables->sysv_hash);
  add_address(link, TAG_SYMBOLS, tables->symbols);
  add_number(link, TAG_SYMBOL_SIZE, sizeof(ElfSymbol));
  add_address(link, TAG_STRINGS, tables->strings);
  add_number(link, TAG_STRINGS_SIZE, tables->strings->contents.size);
  add_address(link, TAG_SYMBOL_VERSIONS, tables->versions.numbers);
  add_address(link, TAG_VERSION_DEFINITIONS, tables->versions.definitions);
  if (tables->versions.definitions)
    add_number(link, TAG_VERSION_DEFINITION_COUNT, (uint64_t)tables->versions.definition_count);
  add_address(link, TAG_VERSION_NEEDS, tables->versions.needs);
  if (tables->versions.needs)
    add_number(link, TAG_VERSION_NEED_COUNT, (uint64_t)tables->versions.needed_file_count);
}

static void add_relocation_entries(Link *link) {
  const DynamicTables *tables = link->tables;
  if (tables->relocations) {
    add_address(link, TAG_RELOCATIONS, tables->relocations);
    add_number(link, TAG_RELOCATIONS_SIZE, tables->relocations->contents.size);
    add_number(link, TAG_RELOCATION_SIZE, sizeof(ElfRelocation));
  }
  if (tables->jump_relocations) {
    add_address(link, TAG_JUMP_SLOTS, link->jump_slots);
    add_address(link, TAG_JUMP_RELOCATIONS, tables->jump_relocations);
    add_number(link, TAG_JUMP_RELOCATIONS_SIZE, tables->jump_relocations->contents.size);
    add_number(link, TAG_JUMP_RELOCATION_KIND, TAG_RELOCATIONS);
  }
  if (link->has_text_relocations)
    add_number(link, TAG_TEXT_RELOCATIONS, 0);
}

static void add_flag_entries(Link *link) {
  const LinkOptions *options = &link->options;
  uint32_t flags =
      (uint32_t)options->flags | (link->has_text_relocations ? FLAG_TEXT_RELOCATIONS : 0) |
      (options->binds_now ? FLAG_BIND_NOW : 0) | (link->has_static_tls ? FLAG_STATIC_TLS : 0);
  uint32_t more = (options->binds_now ? MORE_BIND_NOW : 0) | (uint32_t)options->more_flags |
                  (flags & FLAG_ORIGIN ? MORE_ORIGIN : 0) |
                  (is_movable(link) && !is_shared(link) ? MORE_PIE : 0);
  if (flags)
    add_number(link, TAG_FLAGS, flags);
  if (more)
    add_number(link, TAG_MORE_FLAGS, more);
  if (!is_shared(link))
    add_number(link, TAG_DEBUG, 0); // The loader tells debuggers of its libraries here.
}

static void add_dynamic_section(Link *link) {
  DynamicTables *tables = link->tables;
  add_name_entries(link);
  add_initializer_entries(link);
  add_symbol_entries(link);
  add_relocation_entries(link);
  add_flag_entries(link);
  add_number(link, TAG_END, 0);
  tables->dynamic =
      add_own_section(link, ".dynamic", SECTION_DYNAMIC, SECTION_LOADED | SECTION_WRITABLE);
  buffer_append_zeros(&tables->dynamic->contents,
                      (size_t)tables->entries.count * sizeof(ElfDynamic));
}

static uint64_t entry_value(const Link *link, const Entry *entry) {
  if (entry->address_of_output)
    return find_output(&link->linker, entry->address_of_output)->header.address;
  if (entry->size_of_output)
    return find_output(&link->linker, entry->size_of_output)->header.size;
  return entry->symbol ? address_of(entry->symbol) : entry->number;
}

static void fill_dynamic_section(const Link *link) {
  const DynamicTables *tables = link->tables;
  for (int i = 0; i < tables->entries.count; i++) {
    ElfDynamic entry = {tables->entries.items[i].tag, entry_value(link, &tables->entries.items[i])};
    memcpy(tables->dynamic->contents.bytes + (size_t)i * sizeof entry, &entry, sizeof entry);
  }
  if (link->got_base)
    store_integer(link->got_base->section->contents.bytes, tables->dynamic->address, SLOT_SIZE);
}

// The three steps. A static executable has only the relocations of its indirect functions.

void add_dynamic_sections(Link *link) {
  DynamicTables *tables = link->tables = NEW(&link->linker.own->arena, DynamicTables);
  if (link->is_dynamic)
    add_symbol_tables(link);
  tables->relocations = add_relocation_table(link, ".rela.dyn", &link->dynamic_relocations);
  tables->jump_relocations = add_relocation_table(
      link, link->is_dynamic ? ".rela.plt" : ".rela.iplt", &link->jump_relocations);
  if (link->is_dynamic)
    add_dynamic_section(link);
}

static void connect(const Section *table, const Section *other, int info, size_t entry_size) {
  if (!table)
    return;
  table->output->header.link = other ? (uint32_t)other->output->index : 0;
  table->output->header.info = (uint32_t)info;
  table->output->header.entry_size = entry_size;
}

void connect_dynamic_sections(Link *link) {
  const DynamicTables *tables = link->tables;
  const VersionTables *versions = &tables->versions;
  int slots_index = link->jump_slots ? link->jump_slots->output->index : 0;
  connect(tables->symbols, tables->strings, 1, sizeof(ElfSymbol));
  connect(tables->gnu_hash, tables->symbols, 0, 0);
  connect(tables->sysv_hash, tables->symbols, 0, sizeof(uint32_t));
  connect(tables->relocations, tables->symbols, 0, sizeof(ElfRelocation));
  connect(tables->jump_relocations, tables->symbols, slots_index, sizeof(ElfRelocation));
  connect(tables->dynamic, tables->strings, 0, sizeof(ElfDynamic));
  connect(versions->numbers, tables->symbols, 0, sizeof(uint16_t));
  connect(versions->definitions, tables->strings, versions->definition_count, 0);
  connect(versions->needs, tables->strings, versions->needed_file_count, 0);
}

void fill_dynamic_sections(Link *link) {
  fill_relocations(link, link->tables->relocations, &link->dynamic_relocations);
  fill_relocations(link, link->tables->jump_relocations, &link->jump_relocations);
  if (link->is_dynamic) {
    fill_symbols(link);
    fill_dynamic_section(link);
  }
}
