// Symbol resolution. Each global name points at the strongest symbol that has been seen for it, so
// following a reference takes no look-up.
#include "elf/linker.h"

#include "target/target.h"

typedef enum { WEAK_REFERENCE, REFERENCE, WEAK_DEFINITION, COMMON_DEFINITION, DEFINITION } Strength;

static Strength strength_of(const Symbol *symbol) {
  bool is_weak = symbol->linkage == LINKAGE_WEAK;
  if (symbol->is_common)
    return COMMON_DEFINITION;
  if (has_definition(symbol))
    return is_weak ? WEAK_DEFINITION : DEFINITION;
  return is_weak ? WEAK_REFERENCE : REFERENCE;
}

static uint8_t stricter_visibility(uint8_t left, uint8_t right) {
  if (left == VISIBILITY_DEFAULT || right == VISIBILITY_DEFAULT)
    return MAXIMUM(left, right);
  return MINIMUM(left, right);
}

static const char *definer_of(const Symbol *symbol) {
  return symbol->section ? symbol->section->object->path : "an absolute definition";
}

static void report_duplicate(const Linker *linker, const Symbol *first, const Symbol *second) {
  if (first->is_absolute && second->is_absolute && first->offset == second->offset)
    return;
  report_error(linker->context, NO_POSITION, "multiple definition of '%s': in %s and in %s",
               first->name->text, definer_of(first), definer_of(second));
}

static void merge_into(Symbol *winner, const Symbol *loser) {
  winner->visibility = stricter_visibility(winner->visibility, loser->visibility);
  winner->is_referenced |= loser->is_referenced;
  if (!winner->links)
    winner->links = loser->links;
  if (winner->is_common && loser->is_common) {
    winner->size = MAXIMUM(winner->size, loser->size);
    winner->offset = MAXIMUM(winner->offset, loser->offset);
  }
}

void linker_add_global(Linker *linker, Symbol *symbol) {
  Symbol *known = symbol->name->symbol;
  if (!known) {
    symbol->name->symbol = symbol;
    PUSH(linker->globals, symbol->name);
  } else if (strength_of(symbol) > strength_of(known)) {
    symbol->name->symbol = symbol;
    merge_into(symbol, known);
  } else if (strength_of(symbol) == DEFINITION && !linker->allows_multiple_definitions) {
    report_duplicate(linker, known, symbol);
  } else {
    merge_into(known, symbol);
  }
}

void linker_begin(Linker *linker, Context *context) {
  const Relocator *relocator = context->target->relocator;
  *linker = (Linker){.context = context,
                     .relocator = relocator,
                     .page_size = relocator->largest_page_size,
                     .base_address = USUAL_BASE_ADDRESS,
                     .entry_name = "_start",
                     .own = object_create(context, "the linker")};
  linker_add_object(linker, linker->own);
}

void linker_add_object(Linker *linker, Object *object) {
  PUSH(linker->objects, object);
  for (int i = 0; i < object->symbols.count; i++)
    if (object->symbols.items[i]->linkage != LINKAGE_LOCAL)
      linker_add_global(linker, object->symbols.items[i]);
}

Symbol *find_global(const Linker *linker, const char *name) {
  return intern_text(&linker->context->names, name)->symbol;
}

void place_common_symbol(Linker *linker, Symbol *symbol) {
  symbol->is_common = false;
  symbol->section =
      object_section(linker->own, symbol->kind == SYMBOL_THREAD_DATA ? ".tbss" : ".bss");
  symbol->offset = section_allocate(symbol->section, symbol->size, MAXIMUM(symbol->offset, 1));
}

void place_common_symbols(Linker *linker) {
  for (int i = 0; i < linker->globals.count; i++)
    if (linker->globals.items[i]->symbol->is_common)
      place_common_symbol(linker, linker->globals.items[i]->symbol);
}

// The function or variable that holds an offset, or else the section.
static const char *name_at(const Section *section, uint64_t offset) {
  for (int i = 0; i < section->object->symbols.count; i++) {
    const Symbol *symbol = section->object->symbols.items[i];
    if (symbol->name && symbol->section == section && offset - symbol->offset < symbol->size)
      return symbol->name->text;
  }
  return section->name->text;
}

static const char *name_of(const Symbol *symbol) {
  if (symbol->name)
    return symbol->name->text;
  return symbol->section ? symbol->section->name->text : "(unnamed)";
}

void report_relocation(const Section *section, const Relocation *relocation, const char *problem) {
  report_error(section->object->context, NO_POSITION, "%s: in '%s': reference to '%s' %s",
               section->object->path, name_at(section, relocation->offset),
               name_of(relocation->symbol), problem);
}

void require_definition(const Section *section, const Relocation *relocation) {
  Symbol *symbol = resolve(relocation->symbol);
  if (strength_of(symbol) != REFERENCE)
    return;
  report_error(section->object->context, NO_POSITION, "%s: in '%s': undefined reference to '%s'",
               section->object->path, name_at(section, relocation->offset), name_of(symbol));
  symbol->is_absolute = true; // Silences later references.
}
