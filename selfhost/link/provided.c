// Symbols that the linker defines if nothing else does: the boundaries of the output and of its
// sections.
#include "link/state.h"

#include <string.h>

typedef enum {
  AT_FILE_START,
  AT_SECTION_START,
  AT_SECTION_END,
  AT_CODE_END,
  AT_DATA_END,
  AT_END,
  AT_THREAD_BASE,
  AT_GOT,
} Place;

typedef struct {
  const char *name;
  Place place;
  const char *section;
} Boundary;

static const Boundary boundaries[] = {
    {"__ehdr_start", AT_FILE_START, NULL},
    {"__executable_start", AT_FILE_START, NULL},
    {"etext", AT_CODE_END, NULL},
    {"_etext", AT_CODE_END, NULL},
    {"__etext", AT_CODE_END, NULL},
    {"edata", AT_DATA_END, NULL},
    {"_edata", AT_DATA_END, NULL},
    {"__bss_start", AT_DATA_END, NULL},
    {"end", AT_END, NULL},
    {"_end", AT_END, NULL},
    {"_TLS_MODULE_BASE_", AT_THREAD_BASE, NULL},
    {"_GLOBAL_OFFSET_TABLE_", AT_GOT, NULL},
    {"_DYNAMIC", AT_SECTION_START, ".dynamic"},
    {"__GNU_EH_FRAME_HDR", AT_SECTION_START, ".eh_frame_hdr"},
    {"__preinit_array_start", AT_SECTION_START, ".preinit_array"},
    {"__preinit_array_end", AT_SECTION_END, ".preinit_array"},
    {"__init_array_start", AT_SECTION_START, ".init_array"},
    {"__init_array_end", AT_SECTION_END, ".init_array"},
    {"__fini_array_start", AT_SECTION_START, ".fini_array"},
    {"__fini_array_end", AT_SECTION_END, ".fini_array"},
    {"__rela_iplt_start", AT_SECTION_START, ".rela.iplt"},
    {"__rela_iplt_end", AT_SECTION_END, ".rela.iplt"},
};

bool has_section(const Link *link, const char *name) {
  for (int i = 0; i < link->linker.objects.count; i++) {
    const Object *object = link->linker.objects.items[i];
    for (int j = 0; j < object->sections.count; j++) {
      const Section *section = object->sections.items[j];
      if (!section->is_discarded && is_in_section_family(section->name->text, name) &&
          strcmp(output_name(section), name) == 0)
        return true;
    }
  }
  return false;
}

// The name is null if the symbol is no boundary.
static Boundary boundary_named(const char *name) {
  static const char start[] = "__start_";
  static const char stop[] = "__stop_";
  if (has_prefix(name, start))
    return (Boundary){name, AT_SECTION_START, name + strlen(start)};
  if (has_prefix(name, stop))
    return (Boundary){name, AT_SECTION_END, name + strlen(stop)};
  for (int i = 0; i < COUNT_OF(boundaries); i++)
    if (name[0] == boundaries[i].name[0] && strcmp(name, boundaries[i].name) == 0)
      return boundaries[i];
  return (Boundary){0};
}

static bool bounds_custom_section(const Boundary *boundary) {
  return boundary->section && boundary->section[0] != '.';
}

const char *section_bounded_by(const Symbol *symbol) {
  Boundary boundary = boundary_named(symbol->name->text);
  return bounds_custom_section(&boundary) ? boundary.section : NULL;
}

static bool can_provide(const Link *link, const Symbol *symbol, const Boundary *boundary) {
  if (!boundary->name)
    return false;
  if (bounds_custom_section(boundary))
    return has_section(link, boundary->section);
  if (strcmp(boundary->name, "_DYNAMIC") == 0)
    return link->is_dynamic;
  return boundary->name[0] == '_' ||
         !is_imported(symbol); // A library may have an `end` of its own.
}

// Until layout, a boundary lies in an empty section, so that it counts as an address.
void declare_boundaries(Link *link) {
  for (int i = 0; i < link->linker.globals.count; i++) {
    Symbol *symbol = link->linker.globals.items[i]->symbol;
    if (has_definition(symbol) || !symbol->is_referenced)
      continue;
    Boundary boundary = boundary_named(symbol->name->text);
    if (!can_provide(link, symbol, &boundary))
      continue;
    symbol->section = object_section(link->linker.own, ".rodata");
    symbol->visibility = VISIBILITY_HIDDEN;
    symbol->kind = boundary.place == AT_THREAD_BASE ? SYMBOL_THREAD_DATA : SYMBOL_UNTYPED;
    if (boundary.place == AT_GOT)
      symbol->section = got_base(link)->section;
    PUSH(link->boundaries, symbol);
  }
}

static uint64_t end_of(const OutputSection *output) {
  return output->header.address + output->header.size;
}

static uint64_t end_of_rank(const Linker *linker, Rank rank) {
  uint64_t end = linker->base_address;
  for (int i = 0; i < linker->outputs.count && linker->outputs.items[i]->rank <= rank; i++)
    if (linker->outputs.items[i]->rank != RANK_THREAD_ZEROS)
      end = end_of(linker->outputs.items[i]);
  return end;
}

static uint64_t boundary_address(const Link *link, Place place, const OutputSection *output) {
  const Linker *linker = &link->linker;
  switch (place) {
  case AT_SECTION_START: return output ? output->header.address : linker->base_address;
  case AT_SECTION_END: return output ? end_of(output) : linker->base_address;
  case AT_GOT: return linker->origins[ORIGIN_GOT];
  case AT_CODE_END: return end_of_rank(linker, RANK_CODE);
  case AT_DATA_END: return end_of_rank(linker, RANK_DATA);
  case AT_END: return end_of_rank(linker, RANK_ZEROS);
  case AT_THREAD_BASE:
    return linker->origins[is_shared(link) ? ORIGIN_TLS_BLOCK : ORIGIN_THREAD_POINTER];
  default: return linker->base_address;
  }
}

void place_boundaries(Link *link) {
  for (int i = 0; i < link->boundaries.count; i++) {
    Symbol *symbol = link->boundaries.items[i];
    Boundary boundary = boundary_named(symbol->name->text);
    const OutputSection *output =
        boundary.section ? find_output(&link->linker, boundary.section) : NULL;
    if (output)
      symbol->section = output->members.items[0];
    symbol->offset = boundary_address(link, boundary.place, output) - symbol->section->address;
  }
}
