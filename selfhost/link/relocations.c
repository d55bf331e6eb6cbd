// Reduces each relocation to one that the static linker knows, by pointing it at a slot, a stub or
// a copy, or else hands it on to the loader. threads.c does the same for thread-local data.
#include "link/state.h"

static bool check_definition(const Link *link, const Section *section,
                             const Relocation *relocation) {
  const Symbol *symbol = relocation->symbol;
  if (has_definition(symbol) || is_imported(symbol) || symbol->linkage == LINKAGE_WEAK)
    return true;
  bool may_wait =
      is_shared(link) ? !link->options.forbids_undefined : link->options.ignores_undefined;
  if (may_wait && is_preemptible(link, symbol))
    return true;
  require_definition(section, relocation);
  suggest_library(link, symbol->name);
  return false;
}

static void refuse_position_dependence(const Link *link, const Section *section,
                                       Relocation *relocation) {
  report_relocation(section, relocation,
                    is_shared(link) ? "cannot be used in a shared library; compile with -fPIC"
                                    : "cannot be used with -pie; compile with -fPIE");
  relocation->kind = RELOCATION_NONE;
}

static void leave_to_loader(Link *link, const Section *section, Relocation *relocation,
                            SymbolUse use) {
  if (!(section->flags & SECTION_WRITABLE)) {
    if (link->options.forbids_text_relocations)
      report_relocation(section, relocation, "would make the loader change a read-only section");
    else if (!link->has_text_relocations)
      report_warning(link->linker.context, WARNING_GENERAL, NO_POSITION,
                     "%s: the loader will have to change the read-only section '%s'",
                     section->object->path, section->name->text);
    link->has_text_relocations = true;
  }
  Relocation copy = *relocation;
  copy.kind = use == BY_NAME ? RELOCATION_ABSOLUTE_64 : RELOCATION_BASE;
  add_loader_relocation(link, section, copy, use);
  if (use == BY_NAME)
    relocation->kind = RELOCATION_NONE;
}

// Code that takes a library's symbol for its own is proved right: a variable moves into the
// executable, and a function's stub there becomes its address for all modules.
static Symbol *adopt(Link *link, Symbol *symbol) {
  if (symbol->kind != SYMBOL_FUNCTION) {
    copy_variable(link, symbol);
    return symbol;
  }
  symbol->links->is_stub_its_address = true;
  return stub_for(link, symbol);
}

static void reduce_own_address(Link *link, const Section *section, Relocation *relocation) {
  if (!is_movable(link) || !relocation->symbol->section ||
      address_field(relocation->kind).is_relative)
    return;
  if (relocation->kind == RELOCATION_ABSOLUTE_64)
    leave_to_loader(link, section, relocation, BY_ADDRESS);
  else
    refuse_position_dependence(link, section, relocation);
}

static void reduce_address(Link *link, const Section *section, Relocation *relocation) {
  Symbol *symbol = relocation->symbol;
  bool is_pointer = relocation->kind == RELOCATION_ABSOLUTE_64;
  if (!is_preemptible(link, symbol)) {
    reduce_own_address(link, section, relocation);
  } else if (is_pointer && (section->flags & SECTION_WRITABLE || is_movable(link))) {
    leave_to_loader(link, section, relocation, BY_NAME);
  } else if (is_shared(link)) {
    refuse_position_dependence(link, section, relocation);
  } else if (is_imported(symbol)) {
    relocation->symbol = adopt(link, symbol);
    reduce_own_address(link, section, relocation);
  }
}

static void reduce_call(Link *link, Relocation *relocation) {
  if (is_preemptible(link, relocation->symbol))
    relocation->symbol = stub_for(link, relocation->symbol);
}

// `call *slot(%rip)` and `jmp *slot(%rip)` become direct, behind a byte that does nothing.
static bool relax_got_branch(Section *section, Relocation *relocation) {
  enum { INDIRECT = 0xff, CALL_FORM = 0x15, JUMP_FORM = 0x25 };
  enum { ADDRESS_SIZE_PREFIX = 0x67, NOP = 0x90, CALL = 0xe8, JUMP = 0xe9 };
  if (relocation->offset < 2 || relocation->addend != -DISPLACEMENT_SIZE)
    return false;
  uint8_t *code = &section->contents.bytes[relocation->offset - 2];
  if (code[0] != INDIRECT || (code[1] != CALL_FORM && code[1] != JUMP_FORM))
    return false;
  code[0] = code[1] == CALL_FORM ? ADDRESS_SIZE_PREFIX : NOP;
  code[1] = code[1] == CALL_FORM ? CALL : JUMP;
  relocation->kind = RELOCATION_RELATIVE_32;
  return true;
}

static void point_at_slot(Link *link, Relocation *relocation, RelocationKind kind) {
  relocation->symbol = slot_for(link, relocation->symbol, SLOT_ADDRESS);
  relocation->kind = kind;
}

static void reduce_got_use(Link *link, Section *section, Relocation *relocation) {
  bool is_near = relocation->symbol->section && !is_preemptible(link, relocation->symbol);
  if (!is_near || !(relax_got_load(section, relocation) || relax_got_branch(section, relocation)))
    point_at_slot(link, relocation, RELOCATION_RELATIVE_32);
}

static void point_at_got(Link *link, Relocation *relocation, RelocationKind kind) {
  relocation->symbol = got_base(link);
  relocation->kind = kind;
}

// The large code model reaches everything by its distance from the GOT.
static void reduce_distance_from_got(Link *link, Section *section, Relocation *relocation) {
  if (relocation->kind == RELOCATION_SLOT_FROM_GOT_64) {
    point_at_slot(link, relocation, RELOCATION_ABSOLUTE_64);
  } else if (relocation->kind == RELOCATION_CALL_FROM_GOT_64) {
    reduce_call(link, relocation);
  } else {
    relocation->kind = RELOCATION_RELATIVE_64;
    reduce_address(link, section, relocation);
  }
  relocation->kind = RELOCATION_ABSOLUTE_64;
  count_from(link, section, relocation, ORIGIN_GOT);
}

static void reduce_by_kind(Link *link, Section *section, Relocation *relocation) {
  switch (relocation->kind) {
  case RELOCATION_CALL_32: reduce_call(link, relocation); break;
  case RELOCATION_GOT_LOAD_32:
  case RELOCATION_GOT_USE_32: reduce_got_use(link, section, relocation); break;
  case RELOCATION_GOT_32: point_at_slot(link, relocation, RELOCATION_RELATIVE_32); break;
  case RELOCATION_GOT_64: point_at_slot(link, relocation, RELOCATION_RELATIVE_64); break;
  case RELOCATION_GOT_BASE_32: point_at_got(link, relocation, RELOCATION_RELATIVE_32); break;
  case RELOCATION_GOT_BASE_64: point_at_got(link, relocation, RELOCATION_RELATIVE_64); break;
  case RELOCATION_FROM_GOT_64:
  case RELOCATION_SLOT_FROM_GOT_64:
  case RELOCATION_CALL_FROM_GOT_64: reduce_distance_from_got(link, section, relocation); break;
  default:
    if (address_field(relocation->kind).size > 0)
      reduce_address(link, section, relocation);
  }
}

static void reduce(Link *link, Section *section, Relocation *relocation) {
  Symbol *symbol = relocation->symbol = resolve(relocation->symbol);
  if (!symbol->section && !check_definition(link, section, relocation))
    return;
  if (symbol->section && symbol->section->is_discarded) {
    // The tables that describe a discarded function stay behind, and nothing reads them.
    if (!is_frame_section(section) &&
        !is_in_section_family(section->name->text, ".gcc_except_table"))
      report_relocation(section, relocation, "leads to a discarded section");
    relocation->kind = RELOCATION_NONE;
    return;
  }
  if (reduce_thread_relocation(link, section, relocation))
    return;
  if (symbol->kind == SYMBOL_THREAD_DATA)
    report_relocation(section, relocation, "is not thread-local, but its definition is");
  if (symbol->kind == SYMBOL_INDIRECT_FUNCTION && !is_preemptible(link, symbol))
    relocation->symbol = stub_for(link, symbol);
  reduce_by_kind(link, section, relocation);
}

// Debug information gives the place of a thread's variable by its offset in the module's data.
static void reduce_unloaded(Link *link, Section *section, Relocation *relocation) {
  if (relocation->kind == RELOCATION_THREAD_MODULE_OFFSET_32)
    relocation->kind = RELOCATION_ABSOLUTE_32_SIGNED;
  else if (relocation->kind == RELOCATION_THREAD_MODULE_OFFSET_64)
    relocation->kind = RELOCATION_ABSOLUTE_64;
  else
    return;
  count_from(link, section, relocation, ORIGIN_THREAD_DATA);
}

static void reduce_section(Link *link, Section *section) {
  for (int i = 0; i < section->relocations.count; i++) {
    Relocation *relocation = &section->relocations.items[i];
    if (!(section->flags & SECTION_LOADED))
      reduce_unloaded(link, section, relocation);
    else if (relocation->kind != RELOCATION_NONE)
      reduce(link, section, relocation);
  }
}

// The sections that this adds to the linker's own object need no reducing.
void reduce_relocations(Link *link) {
  for (int i = 0; i < link->linker.objects.count; i++) {
    const Object *object = link->linker.objects.items[i];
    for (int j = 0; j < object->sections.count; j++) {
      Section *section = object->sections.items[j];
      bool is_table = section == link->got || section == link->plt || section == link->jump_slots;
      if (!section->is_discarded && !is_table)
        reduce_section(link, section);
    }
  }
}
