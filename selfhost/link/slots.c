// What the linker adds so that code can reach what only the loader can find: slots in the global
// offset table (GOT), stubs in the procedure linkage table (PLT), and copies of variables.
#include "link/state.h"

enum { WRITABLE = SECTION_LOADED | SECTION_WRITABLE, STUB_SIZE = 16 };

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

void add_loader_relocation(Link *link, const Section *section, Relocation relocation,
                           SymbolUse use) {
  if (use == BY_NAME)
    make_dynamic_symbol(link, relocation.symbol);
  bool is_for_stub = section == link->jump_slots;
  LoaderRelocations *list = is_for_stub ? &link->jump_relocations : &link->loader_relocations;
  PUSH(*list, (LoaderRelocation){section, relocation, use});
}

void count_from(Link *link, Section *section, Relocation *relocation, Origin origin) {
  if (origin == ORIGIN_GOT)
    got_base(link);
  int index = (int)(relocation - section->relocations.items);
  PUSH(link->adjustments, (Adjustment){section, index, origin});
}

// The GOT.

static Symbol *add_slots(Link *link, int count) {
  if (!link->got)
    link->got = add_own_section(link, ".got", SECTION_BYTES, WRITABLE);
  uint64_t offset = section_allocate(link->got, (uint64_t)count * SLOT_SIZE, SLOT_SIZE);
  return add_label(link, link->got, offset);
}

static void fill_by_linker(Link *link, uint64_t offset, Symbol *symbol) {
  PUSH(link->got->relocations, (Relocation){(uint32_t)offset, RELOCATION_ABSOLUTE_64, symbol, 0});
}

// `local_use` applies if the symbol is known to be the output's own.
static void fill_by_loader(Link *link, uint64_t offset, uint32_t kind, Symbol *symbol,
                           SymbolUse local_use) {
  add_loader_relocation(link, link->got, (Relocation){(uint32_t)offset, kind, symbol, 0},
                        is_preemptible(link, symbol) ? BY_NAME : local_use);
}

static void fill_address(Link *link, uint64_t offset, Symbol *symbol) {
  if (is_preemptible(link, symbol))
    fill_by_loader(link, offset, RELOCATION_SLOT, symbol, BY_NAME);
  else if (symbol->section && is_movable(link))
    fill_by_loader(link, offset, RELOCATION_BASE, symbol, BY_ADDRESS);
  else
    fill_by_linker(link, offset, symbol);
}

static void fill_thread_offset(Link *link, uint64_t offset, Symbol *symbol) {
  link->has_static_thread_offsets |= is_shared(link);
  if (is_shared(link) || is_preemptible(link, symbol)) {
    fill_by_loader(link, offset, RELOCATION_THREAD_OFFSET_64, symbol, BY_THREAD_OFFSET);
  } else {
    fill_by_linker(link, offset, symbol);
    count_from(link, link->got, &LAST(link->got->relocations), ORIGIN_THREAD_POINTER);
  }
}

static void fill_slot(Link *link, uint64_t offset, Symbol *symbol, SlotKind kind) {
  if (kind == SLOT_ADDRESS) {
    fill_address(link, offset, symbol);
  } else if (kind == SLOT_THREAD_OFFSET) {
    fill_thread_offset(link, offset, symbol);
  } else if (kind == SLOT_THREAD_DESCRIPTOR) {
    fill_by_loader(link, offset, RELOCATION_THREAD_DESCRIPTOR, symbol, BY_THREAD_OFFSET);
  } else if (is_preemptible(link, symbol)) {
    fill_by_loader(link, offset, RELOCATION_THREAD_MODULE_64, symbol, BY_NAME);
    fill_by_loader(link, offset + SLOT_SIZE, RELOCATION_THREAD_MODULE_OFFSET_64, symbol, BY_NAME);
  } else {
    fill_by_loader(link, offset, RELOCATION_THREAD_MODULE_64, symbol, BY_NOTHING);
    fill_by_linker(link, offset + SLOT_SIZE, symbol);
    count_from(link, link->got, &LAST(link->got->relocations), ORIGIN_THREAD_DATA);
  }
}

Symbol *slot_for(Link *link, Symbol *symbol, SlotKind kind) {
  Symbol **slot = &links_of(link, symbol)->slots[kind];
  if (!*slot) {
    *slot = add_slots(link, kind == SLOT_THREAD_INDEX || kind == SLOT_THREAD_DESCRIPTOR ? 2 : 1);
    fill_slot(link, (*slot)->offset, symbol, kind);
  }
  return *slot;
}

Symbol *own_thread_index(Link *link) {
  if (!link->own_thread_index) {
    Symbol *slot = link->own_thread_index = add_slots(link, 2);
    fill_by_loader(link, slot->offset, RELOCATION_THREAD_MODULE_64, slot, BY_NOTHING);
  }
  return link->own_thread_index;
}

// The PLT. A stub jumps through a slot that at first points back into the stub, at code that asks
// the loader to look the function up and to fill the slot in.

// The first slot is for the address of the dynamic section; the loader sets the other two.
enum { MODULE_SLOT = 1, RESOLVER_SLOT = 2, RESERVED_SLOT_COUNT = 3 };

Symbol *got_base(Link *link) {
  if (!link->got_base) {
    link->jump_slots = add_own_section(link, ".got.plt", SECTION_BYTES, WRITABLE);
    section_allocate(link->jump_slots, (uint64_t)RESERVED_SLOT_COUNT * SLOT_SIZE, SLOT_SIZE);
    link->got_base = add_label(link, link->jump_slots, 0);
  }
  return link->got_base;
}

// Appends an instruction that ends with the distance to a target.
static void append_reference(Section *code, const char *opcode, Symbol *target, uint64_t offset) {
  buffer_append_text(&code->contents, opcode);
  PUSH(code->relocations, (Relocation){(uint32_t)code->contents.size, RELOCATION_RELATIVE_32,
                                       target, (int64_t)offset - DISPLACEMENT_SIZE});
  buffer_append_zeros(&code->contents, DISPLACEMENT_SIZE);
}

static const char push_memory[] = "\xff\x35";
static const char push_number[] = "\x68";
static const char jump_through_memory[] = "\xff\x25";
static const char jump[] = "\xe9";

static void begin_plt(Link *link) {
  link->plt = add_own_section(link, ".plt", SECTION_BYTES, SECTION_LOADED | SECTION_EXECUTABLE);
  append_reference(link->plt, push_memory, got_base(link), (uint64_t)MODULE_SLOT * SLOT_SIZE);
  append_reference(link->plt, jump_through_memory, got_base(link),
                   (uint64_t)RESOLVER_SLOT * SLOT_SIZE);
  section_allocate(link->plt, 0, STUB_SIZE);
}

static Symbol *add_stub(Link *link, Symbol *symbol) {
  Section *plt = link->plt;
  Symbol *stub = add_label(link, plt, plt->contents.size);
  uint32_t slot = (uint32_t)section_allocate(link->jump_slots, SLOT_SIZE, SLOT_SIZE);
  append_reference(plt, jump_through_memory, got_base(link), slot);
  Symbol *first_call = add_label(link, plt, plt->contents.size);
  PUSH(link->jump_slots->relocations, (Relocation){slot, RELOCATION_ABSOLUTE_64, first_call, 0});
  buffer_append_text(&plt->contents, push_number);
  buffer_append_integer(&plt->contents, (uint64_t)link->jump_relocations.count, DISPLACEMENT_SIZE);
  append_reference(plt, jump, add_label(link, plt, 0), 0);
  bool is_looked_up = is_preemptible(link, symbol);
  uint32_t kind = is_looked_up ? RELOCATION_JUMP_SLOT : RELOCATION_INDIRECT;
  add_loader_relocation(link, link->jump_slots, (Relocation){slot, kind, symbol, 0},
                        is_looked_up ? BY_NAME : BY_ADDRESS);
  return stub;
}

Symbol *stub_for(Link *link, Symbol *symbol) {
  if (!link->plt)
    begin_plt(link);
  if (!links_of(link, symbol)->stub)
    symbol->links->stub = add_stub(link, symbol);
  return symbol->links->stub;
}

// Copies.

// A library does not say how a variable must be aligned, but it is aligned well enough there.
static uint64_t alignment_in_library(const Library *library, const ElfSymbol *entry) {
  uint64_t bits = entry->value | elf_section(&library->file, entry->section_index).alignment;
  bits |= PAGE_SIZE;
  return bits & (0 - bits);
}

static void define_as_copy(Link *link, Symbol *symbol, const ElfSymbol *entry, uint64_t offset) {
  symbol->kind = SYMBOL_DATA;
  symbol->section = object_section(link->linker.own, ".bss");
  symbol->offset = offset;
  symbol->size = entry->size;
  make_dynamic_symbol(link, symbol);
}

// The library may know the variable by other names, as `environ` is also `__environ`.
static void redirect_aliases(Link *link, const Library *library, const ElfSymbol *original,
                             uint64_t offset) {
  for (uint32_t i = 1; i < library->symbol_count; i++) {
    ElfSymbol entry = elf_symbol_at(&library->symbols, i);
    if (entry.value != original->value || entry.section_index != original->section_index)
      continue;
    Symbol *alias = mention(link, library_symbol_name(library, &entry), LINKAGE_WEAK);
    if (is_imported(alias) && alias->links->library == library && alias->links->library_index == i)
      define_as_copy(link, alias, &entry, offset);
  }
}

void copy_variable(Link *link, Symbol *symbol) {
  const Library *library = symbol->links->library;
  ElfSymbol entry = elf_symbol_at(&library->symbols, symbol->links->library_index);
  if (entry.size > INT32_MAX)
    report_fatal(link->linker.context, NO_POSITION, "%s: '%s' is too large to copy",
                 library->file.view.path, symbol->name->text);
  Section *zeros = object_section(link->linker.own, ".bss");
  uint64_t offset = section_allocate(zeros, entry.size, alignment_in_library(library, &entry));
  define_as_copy(link, symbol, &entry, offset);
  add_loader_relocation(link, zeros, (Relocation){(uint32_t)offset, RELOCATION_COPY, symbol, 0},
                        BY_NAME);
  redirect_aliases(link, library, &entry, offset);
}
