// Range-extension thunks. Where calls have a limited reach, one that cannot reach its callee goes
// to a thunk nearby, which jumps the rest of the way.
//
// The thunks for a section lie in an island behind it. Islands move what follows them, which can
// put more calls out of reach, so the search is repeated until it finds none. It ends, because
// islands only grow and a call reaches its own section's island.
#include "link/state.h"

#include <string.h>

// The final layout may pad a little differently.
enum { REACH_MARGIN = 1 << 20 };

typedef struct {
  Section *section;
  Section *island; // Null until it is needed.
} CodeSection;

typedef ARRAY(CodeSection) CodeSections;

static uint64_t place_after(Section *section, uint64_t address) {
  section->address = (uint64_t)align_up((int64_t)address, (int64_t)section->alignment);
  return section->address + section_size(section);
}

// Gives provisional addresses, and returns the size of all code.
static uint64_t lay_out(const CodeSections *code) {
  uint64_t address = 0;
  for (int i = 0; i < code->count; i++) {
    address = place_after(code->items[i].section, address);
    if (code->items[i].island)
      address = place_after(code->items[i].island, address);
  }
  return address;
}

static bool reaches(const Link *link, uint64_t from, uint64_t to) {
  return MAXIMUM(from, to) - MINIMUM(from, to) < link->target->call_reach - REACH_MARGIN;
}

static Symbol *add_thunk(Link *link, CodeSection *code, const Relocation *call) {
  if (!code->island) {
    code->island =
        add_own_section(link, code->section->name->text, SECTION_BYTES, code->section->flags);
    code->island->output = code->section->output;
    place_after(code->island, code->section->address + section_size(code->section));
  }
  Symbol *callee =
      add_label(link, call->symbol->section, call->symbol->offset + (uint64_t)call->addend);
  return add_label(link, code->island, append_code(code->island, link->target->thunk, &callee));
}

// Returns whether the call has been changed.
static bool extend_call(Link *link, CodeSection *code, Relocation *call) {
  const Section *home = call->symbol->section;
  uint64_t place = code->section->address + call->offset;
  if (!home || home == code->island || !(home->flags & SECTION_EXECUTABLE) ||
      reaches(link, place, address_of(call->symbol) + (uint64_t)call->addend))
    return false;
  SymbolLinks *links = links_of(link, call->symbol);
  bool may_share = !call->addend && links->thunk && reaches(link, place, address_of(links->thunk));
  Symbol *thunk = may_share ? links->thunk : add_thunk(link, code, call);
  if (!call->addend)
    links->thunk = thunk;
  *call = (Relocation){call->offset, call->kind, thunk, 0};
  return true;
}

static bool extend_calls(Link *link, CodeSection *code) {
  bool has_changed = false;
  for (int i = 0; i < code->section->relocations.count; i++) {
    Relocation *relocation = &code->section->relocations.items[i];
    if (relocation_type(link->linker.relocator, relocation->kind).referent == REFERENT_CALLEE)
      has_changed |= extend_call(link, code, relocation);
  }
  return has_changed;
}

// The parts of `.init` and `.fini` run on into each other, so their islands go behind the last.
static void insert_islands(Link *link, const CodeSections *code, int first, int end) {
  OutputSection *output = code->items[first].section->output;
  bool is_one_function = strcmp(output->name, ".init") == 0 || strcmp(output->name, ".fini") == 0;
  output->members.count = 0;
  for (int i = first; i < end; i++) {
    ARENA_PUSH(&link->linker.own->arena, output->members, code->items[i].section);
    if (code->items[i].island && !is_one_function)
      ARENA_PUSH(&link->linker.own->arena, output->members, code->items[i].island);
  }
  for (int i = first; i < end && is_one_function; i++)
    if (code->items[i].island)
      ARENA_PUSH(&link->linker.own->arena, output->members, code->items[i].island);
}

static CodeSections list_code(Linker *linker) {
  CodeSections code = {0};
  for (int i = 0; i < linker->outputs.count; i++) {
    const OutputSection *output = linker->outputs.items[i];
    for (int j = 0; j < output->members.count && output->rank == RANK_CODE; j++)
      ARENA_PUSH(&linker->own->arena, code, (CodeSection){.section = output->members.items[j]});
  }
  return code;
}

void add_thunks(Link *link) {
  if (!link->target->call_reach)
    return;
  CodeSections code = list_code(&link->linker);
  for (bool has_changed = true; has_changed && !reaches(link, 0, lay_out(&code));) {
    has_changed = false;
    for (int i = 0; i < code.count; i++)
      has_changed |= extend_calls(link, &code.items[i]);
  }
  for (int first = 0, end; first < code.count; first = end) {
    end = first + code.items[first].section->output->members.count;
    insert_islands(link, &code, first, end);
  }
}
