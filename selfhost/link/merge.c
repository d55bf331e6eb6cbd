// -r: joins objects into one that can be linked again. Sections stay apart, even if they have one
// name, so no offset changes; only the global symbols are merged.
#include "link/state.h"

static bool is_in_discarded_section(const Symbol *symbol) {
  return symbol->section && symbol->section->is_discarded;
}

static void adopt_symbol(Object *merged, Symbol *symbol) {
  symbol->index = merged->symbols.count;
  PUSH(merged->symbols, symbol);
}

static void adopt_section(Object *merged, Section *section) {
  int kept_count = 0;
  for (int i = 0; i < section->relocations.count; i++) {
    Relocation relocation = section->relocations.items[i];
    relocation.symbol = resolve(relocation.symbol);
    if (!is_in_discarded_section(relocation.symbol))
      section->relocations.items[kept_count++] = relocation;
  }
  section->relocations.count = kept_count;
  section->index = merged->sections.count;
  PUSH(merged->sections, section);
}

static void adopt_object(Object *merged, const Object *object) {
  for (int i = 0; i < object->sections.count; i++)
    if (!object->sections.items[i]->is_discarded)
      adopt_section(merged, object->sections.items[i]);
  for (int i = 0; i < object->symbols.count; i++) {
    Symbol *symbol = object->symbols.items[i];
    if (symbol->linkage == LINKAGE_LOCAL && !is_in_discarded_section(symbol))
      adopt_symbol(merged, symbol);
  }
}

Object *merge_objects(Link *link) {
  Object *merged = object_create(link->linker.context, link->request->output_path);
  for (int i = 0; i < link->linker.objects.count; i++)
    adopt_object(merged, link->linker.objects.items[i]);
  for (int i = 0; i < link->linker.globals.count; i++)
    if (!is_in_discarded_section(link->linker.globals.items[i]->symbol))
      adopt_symbol(merged, link->linker.globals.items[i]->symbol);
  return merged;
}
