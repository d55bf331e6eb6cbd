// --gc-sections, by mark and sweep: discards the loaded sections that nothing leads to from the
// entry point, the exported symbols and the sections that take effect just by being there.
#include "link/state.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// While collecting, a section counts as discarded until it is reached. Its address, which has no
// other use yet, tells it from one that was discarded before.
enum { UNREACHED = 1 };

typedef ARRAY(Section *) Worklist;

static void reach(Worklist *work, Section *section) {
  if (!section || section->address != UNREACHED)
    return;
  section->address = 0;
  section->is_discarded = false;
  PUSH(*work, section);
}

static bool is_bounded(const Link *link, const Section *section) {
  for (int i = 0; i < link->boundaries.count; i++) {
    const char *name = section_bounded_by(link->boundaries.items[i]);
    if (name && strcmp(name, section->name->text) == 0)
      return true;
  }
  return false;
}

static bool is_root(const Link *link, const Section *section) {
  const char *name = section->name->text;
  if (section->kind != SECTION_BYTES && section->kind != SECTION_ZEROS)
    return true;
  return section->flags & SECTION_RETAINED || section->object == link->linker.own ||
         strcmp(name, ".init") == 0 || strcmp(name, ".fini") == 0 || is_frame_section(section) ||
         is_bounded(link, section);
}

static void classify_sections(const Link *link, const Object *object, Worklist *work) {
  for (int i = 0; i < object->sections.count; i++) {
    Section *section = object->sections.items[i];
    if (section->is_discarded || !(section->flags & SECTION_LOADED))
      continue;
    section->address = UNREACHED;
    section->is_discarded = true;
    if (is_root(link, section))
      reach(work, section);
  }
}

static void reach_named(const Link *link, Worklist *work, const char *name) {
  const Symbol *symbol = name ? find_global(&link->linker, name) : NULL;
  if (symbol)
    reach(work, symbol->section);
}

static void reach_root_symbols(const Link *link, Worklist *work) {
  reach_named(link, work, link->linker.entry_name);
  reach_named(link, work, link->options.initializer);
  reach_named(link, work, link->options.finalizer);
  for (int i = 0; i < link->kept_names.count; i++)
    reach_named(link, work, link->kept_names.items[i]);
  for (int i = 0; i < link->linker.globals.count; i++)
    if (is_exported(link, link->linker.globals.items[i]->symbol))
      reach(work, link->linker.globals.items[i]->symbol->section);
}

// Unwind records keep what they need, such as a personality routine, but not their own functions.
static void follow_relocations(Worklist *work, const Section *section) {
  bool describes_code = is_frame_section(section);
  for (int i = 0; i < section->relocations.count; i++) {
    Symbol *symbol = section->relocations.items[i].symbol;
    bool is_own_code = symbol->section && symbol->section->flags & SECTION_EXECUTABLE;
    if (!describes_code || !is_own_code)
      reach(work, resolve(symbol)->section);
  }
}

static void show_collected(const Object *object) {
  for (int i = 0; i < object->sections.count; i++) {
    const Section *section = object->sections.items[i];
    if (section->address == UNREACHED && section_size(section) > 0)
      fprintf(stderr, "removing unused section '%s' in file '%s'\n", section->name->text,
              object->path);
  }
}

void collect_garbage(Link *link) {
  Worklist work = {0};
  for (int i = 0; i < link->linker.objects.count; i++)
    classify_sections(link, link->linker.objects.items[i], &work);
  reach_root_symbols(link, &work);
  while (work.count > 0)
    follow_relocations(&work, POP(work));
  free(work.items);
  for (int i = 0; i < link->linker.objects.count && link->options.shows_collected_sections; i++)
    show_collected(link->linker.objects.items[i]);
}
