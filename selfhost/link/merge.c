// -r: joins objects into one that can be linked again. Sections of one name, kind and flags are put
// end to end, and the symbols and relocations in them move along.
#include "link/state.h"

static bool is_in_discarded_section(const Symbol *symbol) {
  return symbol->section && symbol->section->is_discarded;
}

// A section that has been appended has its offset in the joined section as its address.
typedef struct {
  Object *merged;
  int *first_namesake; // By the hash of a name: the index of a joined section, plus one.
  ARRAY(int) next_namesake;
  Section **homes; // The joined section of each section of the current object.
} Merger;

enum { BUCKET_COUNT = 1 << 14 };

static Section *joined_section(Merger *merger, const Section *part) {
  int *first = &merger->first_namesake[part->name->hash % BUCKET_COUNT];
  for (int place = *first; place; place = merger->next_namesake.items[place - 1]) {
    Section *section = merger->merged->sections.items[place - 1];
    if (section->name == part->name && section->kind == part->kind && section->flags == part->flags)
      return section;
  }
  ARENA_PUSH(&merger->merged->arena, merger->next_namesake, *first);
  *first = merger->next_namesake.count;
  return object_add_section(merger->merged, part->name, part->kind, part->flags);
}

static void append_section(const Link *link, Section *whole, Section *part) {
  // Padding between unwind records would read as the zero length that ends them.
  uint64_t alignment = is_frame_section(part) ? sizeof(uint32_t) : part->alignment;
  part->address = section_allocate(whole, 0, alignment);
  if (part->kind == SECTION_ZEROS)
    whole->zero_count += part->zero_count;
  else if (part->contents.size > 0)
    buffer_append(&whole->contents, part->contents.bytes, part->contents.size);
  if (whole->contents.size > UINT32_MAX)
    report_fatal(link->linker.context, NO_POSITION, "the output is too large");
  for (int i = 0; i < part->relocations.count; i++) {
    Relocation relocation = part->relocations.items[i];
    relocation.offset += (uint32_t)part->address;
    relocation.symbol = resolve(relocation.symbol);
    if (!is_in_discarded_section(relocation.symbol))
      PUSH(whole->relocations, relocation);
  }
}

static void add_symbol(Object *merged, Symbol *symbol) {
  symbol->index = merged->symbols.count;
  PUSH(merged->symbols, symbol);
}

static void move_symbol(const Merger *merger, Symbol *symbol) {
  if (!symbol->section || symbol->section->is_discarded ||
      symbol->section->object == merger->merged)
    return;
  symbol->offset += symbol->section->address;
  symbol->section = merger->homes[symbol->section->index];
}

static void append_object(const Link *link, Merger *merger, const Object *object) {
  merger->homes = NEW_ARRAY(&merger->merged->arena, Section *, object->sections.count);
  for (int i = 0; i < object->sections.count; i++) {
    Section *part = object->sections.items[i];
    if (!part->is_discarded)
      append_section(link, merger->homes[i] = joined_section(merger, part), part);
  }
  for (int i = 0; i < object->symbols.count; i++) {
    Symbol *symbol = object->symbols.items[i];
    move_symbol(merger, symbol);
    if (symbol->linkage != LINKAGE_LOCAL || is_in_discarded_section(symbol))
      continue;
    if ((link->options.strips_local_symbols || link->options.strips_symbols) &&
        symbol->kind != SYMBOL_INDIRECT_FUNCTION)
      symbol->name = NULL;
    add_symbol(merger->merged, symbol);
  }
}

// --wrap leaves weak references behind, which nothing may use.
static bool belongs_in_output(const Symbol *symbol) {
  if (has_definition(symbol))
    return !is_in_discarded_section(symbol);
  return symbol->is_referenced || symbol->linkage != LINKAGE_WEAK;
}

Object *merge_objects(Link *link) {
  Merger merger = {.merged = object_create(link->linker.context, link->request->output_path)};
  merger.first_namesake = NEW_ARRAY(&merger.merged->arena, int, BUCKET_COUNT);
  for (int i = 0; i < link->linker.objects.count; i++)
    append_object(link, &merger, link->linker.objects.items[i]);
  evaluate_assignments(link);
  for (int i = 0; i < link->linker.globals.count; i++)
    if (belongs_in_output(link->linker.globals.items[i]->symbol))
      add_symbol(merger.merged, link->linker.globals.items[i]->symbol);
  return merger.merged;
}
