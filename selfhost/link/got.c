// What the linker adds so that code can reach what only the loader can find: entries in the global
// offset table (GOT) and in the procedure linkage table (PLT).
#include "link/state.h"

enum { WRITABLE = SECTION_LOADED | SECTION_WRITABLE, PLT_ALIGNMENT = 16 };

Section *add_own_section(Link *link, const char *name, uint32_t kind, uint32_t flags) {
  Name *interned = intern_text(&link->linker.context->names, name);
  Section *section = object_add_section(link->linker.own, interned, kind, flags);
  section->alignment = ELF_TABLE_ALIGNMENT;
  return section;
}

Symbol *add_label(Link *link, Section *section, uint64_t offset) {
  Symbol *label = NEW(&link->linker.own->arena, Symbol);
  label->section = section;
  label->offset = offset;
  return label;
}

// The GOT.

// The slot at the GOT's address holds that of the dynamic section.
static Section *entry_section(Link *link) {
  if (!link->got) {
    link->got = add_own_section(link, ".got", SECTION_BYTES, WRITABLE);
    section_allocate(link->got, link->target->starts_got_at_entries ? SLOT_SIZE : 0, SLOT_SIZE);
  }
  return link->got;
}

static Symbol *add_slots(Link *link, int count) {
  uint64_t offset = section_allocate(entry_section(link), (uint64_t)count * SLOT_SIZE, SLOT_SIZE);
  return add_label(link, link->got, offset);
}

static void fill_by_linker(Link *link, uint64_t offset, RelocationKind kind, Symbol *symbol) {
  PUSH(link->got->relocations, (Relocation){(uint32_t)offset, kind, symbol, 0});
}

// `local_use` applies if the symbol is known to be the output's own.
static void fill_by_loader(Link *link, uint64_t offset, DynamicRelocationKind kind, Symbol *symbol,
                           SymbolUse local_use) {
  SymbolUse use = is_preemptible(link, symbol) ? BY_NAME : local_use;
  add_dynamic_relocation(link, (DynamicRelocation){link->got, offset, kind, use, symbol, 0});
}

static void fill_address(Link *link, uint64_t offset, Symbol *symbol) {
  if (is_preemptible(link, symbol))
    fill_by_loader(link, offset, DYNAMIC_GLOBAL_DATA, symbol, BY_NAME);
  else if (symbol->section && is_movable(link))
    fill_by_loader(link, offset, DYNAMIC_RELATIVE, symbol, BY_ADDRESS);
  else
    fill_by_linker(link, offset, RELOCATION_ABSOLUTE_64, symbol);
}

static void fill_tls_offset(Link *link, uint64_t offset, Symbol *symbol) {
  link->has_static_tls |= is_shared(link);
  if (is_shared(link) || is_preemptible(link, symbol))
    fill_by_loader(link, offset, DYNAMIC_TLS_OFFSET, symbol, BY_THREAD_OFFSET);
  else
    fill_by_linker(link, offset, link->target->thread_pointer_offset, symbol);
}

static void fill_tls_index(Link *link, uint64_t offset, Symbol *symbol) {
  fill_by_loader(link, offset, DYNAMIC_TLS_MODULE, symbol, BY_NOTHING);
  if (is_preemptible(link, symbol))
    fill_by_loader(link, offset + SLOT_SIZE, DYNAMIC_TLS_MODULE_OFFSET, symbol, BY_NAME);
  else
    fill_by_linker(link, offset + SLOT_SIZE, RELOCATION_THREAD_MODULE_OFFSET_64, symbol);
}

static Symbol *add_got_entry(Link *link, Symbol *symbol, GotEntryKind kind) {
  Symbol *entry = add_slots(link, kind == GOT_TLS_INDEX || kind == GOT_TLS_DESCRIPTOR ? 2 : 1);
  switch (kind) {
  case GOT_ADDRESS: fill_address(link, entry->offset, symbol); break;
  case GOT_TLS_OFFSET: fill_tls_offset(link, entry->offset, symbol); break;
  case GOT_TLS_INDEX: fill_tls_index(link, entry->offset, symbol); break;
  default: fill_by_loader(link, entry->offset, DYNAMIC_TLS_DESCRIPTOR, symbol, BY_THREAD_OFFSET);
  }
  return entry;
}

Symbol *got_entry(Link *link, Symbol *symbol, GotEntryKind kind) {
  Symbol **entry = &links_of(link, symbol)->got_entries[kind];
  if (!*entry)
    *entry = add_got_entry(link, symbol, kind);
  return *entry;
}

Symbol *module_tls_index(Link *link) {
  if (!link->module_tls_index) {
    Symbol *entry = link->module_tls_index = add_slots(link, 2);
    fill_by_loader(link, entry->offset, DYNAMIC_TLS_MODULE, entry, BY_NOTHING);
  }
  return link->module_tls_index;
}

// The PLT. An entry jumps through its slot in `.got.plt`. With lazy binding the slot at first leads
// to the PLT's header, which asks the loader to look the function up and to fill the slot in.

// The loader sets the second and the third slot.
enum { RESERVED_SLOT_COUNT = 3 };

static Section *jump_slot_section(Link *link) {
  if (!link->jump_slots) {
    link->jump_slots = add_own_section(link, ".got.plt", SECTION_BYTES, WRITABLE);
    section_allocate(link->jump_slots, (uint64_t)RESERVED_SLOT_COUNT * SLOT_SIZE, SLOT_SIZE);
  }
  return link->jump_slots;
}

Symbol *got_base(Link *link) {
  if (!link->got_base)
    link->got_base = add_label(
        link, link->target->starts_got_at_entries ? entry_section(link) : jump_slot_section(link),
        0);
  return link->got_base;
}

static void begin_plt(Link *link) {
  link->plt = add_own_section(link, ".plt", SECTION_BYTES, SECTION_LOADED | SECTION_EXECUTABLE);
  link->plt->alignment = PLT_ALIGNMENT;
  got_base(link);
  Symbol *slots = add_label(link, jump_slot_section(link), 0);
  append_code(link->plt, link->target->plt_header, (Symbol *[]){[PLT_SLOT] = slots});
}

static Symbol *add_plt_entry(Link *link, Symbol *symbol) {
  uint32_t slot = (uint32_t)section_allocate(link->jump_slots, SLOT_SIZE, SLOT_SIZE);
  Symbol *operands[PLT_OPERAND_COUNT] = {
      [PLT_SLOT] = add_label(link, link->jump_slots, slot),
      [PLT_HEADER] = add_label(link, link->plt, 0),
      [PLT_ENTRY_NUMBER] = add_label(link, NULL, (uint64_t)link->jump_relocations.count),
  };
  operands[PLT_ENTRY_NUMBER]->is_absolute = true;
  Symbol *entry =
      add_label(link, link->plt, append_code(link->plt, link->target->plt_entry, operands));
  uint32_t lazy_offset = link->target->lazy_binding_offset;
  PUSH(link->jump_slots->relocations,
       (Relocation){slot, RELOCATION_ABSOLUTE_64, lazy_offset ? entry : operands[PLT_HEADER],
                    lazy_offset});
  bool is_looked_up = is_preemptible(link, symbol);
  add_dynamic_relocation(link,
                         (DynamicRelocation){link->jump_slots, slot,
                                             is_looked_up ? DYNAMIC_JUMP_SLOT : DYNAMIC_INDIRECT,
                                             is_looked_up ? BY_NAME : BY_ADDRESS, symbol, 0});
  return entry;
}

Symbol *plt_entry(Link *link, Symbol *symbol) {
  if (!link->plt)
    begin_plt(link);
  if (!links_of(link, symbol)->plt_entry)
    symbol->links->plt_entry = add_plt_entry(link, symbol);
  return symbol->links->plt_entry;
}
