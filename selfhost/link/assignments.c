// Symbols that --defsym and linker scripts define, as a number or as a symbol plus a number.
//
// An assignment takes its name at once, so that no archive is searched for it, and gets its value
// once the symbol that it names has one.
#include "link/state.h"

static void take_name(Link *link, SymbolAssignment *assignment) {
  Symbol *symbol = assignment->symbol = NEW(&link->linker.own->arena, Symbol);
  symbol->name = intern_text(&link->linker.context->names, assignment->name);
  symbol->linkage = LINKAGE_GLOBAL;
  symbol->visibility = assignment->is_hidden ? VISIBILITY_HIDDEN : VISIBILITY_DEFAULT;
  symbol->is_absolute = true;
  split_version(link, symbol);
  Symbol *known = symbol->name->symbol;
  if (known && has_definition(known)) { // The assignment overrides it.
    known->linkage = LINKAGE_WEAK;
    known->is_common = false;
  }
  linker_add_global(&link->linker, symbol);
  links_of(link, symbol)->assignment = assignment;
  if (assignment->base)
    global_symbol(link, assignment->base, LINKAGE_GLOBAL)->is_referenced = true;
}

void add_assignment(Link *link, SymbolAssignment assignment) {
  SymbolAssignment *kept = arena_copy(&link->linker.own->arena, &assignment, sizeof assignment);
  PUSH(link->assignments, kept);
  if (!assignment.is_provided)
    take_name(link, kept);
}

void provide_assignments(Link *link) {
  for (int i = link->assignments.count - 1; i >= 0; i--) {
    SymbolAssignment *assignment = link->assignments.items[i];
    const Symbol *known = find_global(&link->linker, assignment->name);
    if (known && !has_definition(known))
      take_name(link, assignment);
  }
}

static void evaluate(Link *link, const SymbolAssignment *assignment, int depth) {
  Symbol *symbol = assignment->symbol;
  symbol->offset = assignment->addend;
  if (!assignment->base)
    return;
  const Symbol *base = find_global(&link->linker, assignment->base);
  if (!has_definition(base) || base->is_common || depth > link->assignments.count)
    report_fatal(link->linker.context, NO_POSITION, "%s: '%s' is not defined in the output",
                 assignment->place, assignment->base);
  if (base->links && base->links->assignment)
    evaluate(link, base->links->assignment, depth + 1);
  symbol->kind = base->kind;
  symbol->is_absolute = base->is_absolute;
  symbol->section = base->section;
  symbol->offset += base->offset;
  symbol->size = assignment->addend ? 0 : base->size;
}

void evaluate_assignments(Link *link) {
  for (int i = 0; i < link->assignments.count; i++)
    if (link->assignments.items[i]->symbol)
      evaluate(link, link->assignments.items[i], 0);
}
