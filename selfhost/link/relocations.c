// Scans the relocations. The static linker takes a relocation's symbol for its referent, so each is
// either pointed at its true referent (a GOT entry, a PLT entry or a copy), or else handed on to
// the loader as a dynamic relocation.
#include "link/state.h"

#include <string.h>

static RelocationType type_of(const Link *link, const Relocation *relocation) {
  return relocation_type(link->linker.relocator, relocation->kind);
}

static bool check_definition(const Link *link, const Section *section,
                             const Relocation *relocation) {
  const Symbol *symbol = relocation->symbol;
  if (has_definition(symbol) || is_imported(symbol) || symbol->linkage == LINKAGE_WEAK)
    return true;
  LinkPolicy policy = link->options.undefined_in_objects;
  bool may_wait = policy == POLICY_DEFAULT ? is_shared(link) : policy == POLICY_ALLOW;
  if (may_wait && is_preemptible(link, symbol))
    return true;
  require_definition(section, relocation);
  suggest_library(link, symbol);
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
  add_dynamic_relocation(link,
                         (DynamicRelocation){section, relocation->offset,
                                             use == BY_NAME ? DYNAMIC_ABSOLUTE : DYNAMIC_RELATIVE,
                                             use, relocation->symbol, relocation->addend});
  if (use == BY_NAME)
    relocation->kind = RELOCATION_NONE;
}

// Code that takes a library's symbol for its own is proved right: a variable moves into the
// executable, and a function's PLT entry there becomes its address for all modules.
static Symbol *give_fixed_address(Link *link, const Section *section,
                                  const Relocation *relocation) {
  Symbol *symbol = relocation->symbol;
  if (symbol->kind != SYMBOL_FUNCTION) {
    copy_variable(link, section, relocation);
    return symbol;
  }
  symbol->links->has_canonical_plt_entry = true;
  return plt_entry(link, symbol);
}

static void reduce_own_address(Link *link, const Section *section, Relocation *relocation) {
  if (!is_movable(link) || !relocation->symbol->section ||
      type_of(link, relocation).origin != ORIGIN_ZERO)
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
    relocation->symbol = give_fixed_address(link, section, relocation);
    reduce_own_address(link, section, relocation);
  }
}

static void reduce_call(Link *link, Section *section, Relocation *relocation) {
  if (is_preemptible(link, relocation->symbol))
    relocation->symbol = plt_entry(link, relocation->symbol);
  else if (!has_definition(relocation->symbol) && link->target->skips_undefined_calls)
    relocation->symbol =
        add_label(link, section, relocation->offset + type_of(link, relocation).size);
}

// The start of a static PIE runs before its GOT is filled in, so it needs the relaxation.
static void reduce_got_use(Link *link, Section *section, Relocation *relocation) {
  bool is_near = relocation->symbol->section && !is_preemptible(link, relocation->symbol);
  bool may_relax = !link->options.omits_relaxation || link->options.is_static;
  if (!is_near || !may_relax || !link->linker.relocator->relax_got_use(section, relocation))
    relocation->symbol = got_entry(link, relocation->symbol, GOT_ADDRESS);
}

static void reduce_ordinary(Link *link, Section *section, Relocation *relocation) {
  Symbol *symbol = relocation->symbol;
  RelocationType type = type_of(link, relocation);
  if (symbol->kind == SYMBOL_THREAD_DATA)
    report_relocation(section, relocation, "is not thread-local, but its definition is");
  if (symbol->kind == SYMBOL_INDIRECT_FUNCTION && !is_preemptible(link, symbol))
    relocation->symbol = plt_entry(link, symbol);
  if (type.origin == ORIGIN_GOT)
    got_base(link);
  switch (type.referent) {
  case REFERENT_SYMBOL: reduce_address(link, section, relocation); break;
  case REFERENT_CALLEE: reduce_call(link, section, relocation); break;
  case REFERENT_GOT: relocation->symbol = got_base(link); break;
  case REFERENT_GOT_ENTRY: reduce_got_use(link, section, relocation); break;
  default: break;
  }
}

static bool may_be_thread_local(const Symbol *symbol) {
  if (symbol->kind == SYMBOL_THREAD_DATA)
    return true;
  return symbol->section ? symbol->section->flags & SECTION_THREAD_LOCAL : !is_imported(symbol);
}

static void check_tls_offset(const Link *link, const Section *section,
                             const Relocation *relocation) {
  if (is_imported(relocation->symbol) ||
      (is_shared(link) && type_of(link, relocation).origin == ORIGIN_THREAD_POINTER))
    report_relocation(section, relocation,
                      "takes it for a thread-local variable of the executable; compile with -fPIC");
}

// Whatever an executable refers to lies at a fixed distance from the thread pointer, so code that
// would ask the loader for it is relaxed. A static executable has no loader to ask.
static void reduce_thread_local(Link *link, Section *section, Relocation *relocation) {
  Symbol *symbol = relocation->symbol;
  if (!may_be_thread_local(symbol))
    report_relocation(section, relocation, "is thread-local, but its definition is not");
  if (!is_shared(link) && !link->target->relax_tls_access(section, relocation))
    report_relocation(section, relocation, "is in a code sequence that the ABI does not define");
  switch (type_of(link, relocation).referent) {
  case REFERENT_TLS_VARIABLE: check_tls_offset(link, section, relocation); break;
  case REFERENT_TLS_OFFSET_ENTRY:
    relocation->symbol = got_entry(link, symbol, GOT_TLS_OFFSET);
    break;
  case REFERENT_TLS_INDEX_ENTRY: relocation->symbol = got_entry(link, symbol, GOT_TLS_INDEX); break;
  case REFERENT_TLS_MODULE_ENTRY: relocation->symbol = module_tls_index(link); break;
  case REFERENT_TLS_DESCRIPTOR:
    relocation->symbol = got_entry(link, symbol, GOT_TLS_DESCRIPTOR);
    break;
  default: relocation->kind = RELOCATION_NONE;
  }
}

static bool is_in_got(Referent referent) {
  return referent >= REFERENT_GOT_ENTRY && referent != REFERENT_TLS_VARIABLE;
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
  Referent referent = type_of(link, relocation).referent;
  if (relocation->addend && !link->target->has_got_addends && is_in_got(referent))
    report_relocation(section, relocation, "goes through the GOT, and so cannot have an offset");
  if (is_thread_local_reference(referent))
    reduce_thread_local(link, section, relocation);
  else
    reduce_ordinary(link, section, relocation);
}

// Debug information outlives discarded code, and then gets an address that debuggers pass over. In
// the older lists of ranges, zeros would end the list.
static void reduce_unloaded(Link *link, const Section *section, Relocation *relocation) {
  const Section *home = resolve(relocation->symbol)->section;
  if (!home || !home->is_discarded)
    return;
  const char *name = section->name->text;
  relocation->symbol = add_label(link, NULL, 0);
  relocation->addend = strcmp(name, ".debug_ranges") == 0 || strcmp(name, ".debug_loc") == 0;
}

static void reduce_section(Link *link, Section *section) {
  for (int i = 0; i < section->relocations.count; i++)
    if (!(section->flags & SECTION_LOADED))
      reduce_unloaded(link, section, &section->relocations.items[i]);
    else if (section->relocations.items[i].kind != RELOCATION_NONE)
      reduce(link, section, &section->relocations.items[i]);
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
