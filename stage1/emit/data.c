// Data: chooses a section for each definition, copies its bytes there, and turns its references
// into relocations. Also keeps the unit's floating constants, each once.
#include "emit/data.h"

#include "emit/listener.h"
#include "object/preemption.h"

#include <stdlib.h>

typedef enum {
  USUAL_CODE,
  USUAL_DATA,
  USUAL_ZEROS,
  USUAL_READ_ONLY,
  USUAL_RELOCATED, // Read-only once the dynamic linker has filled in its addresses.
  USUAL_THREAD_DATA,
  USUAL_THREAD_ZEROS,
  USUAL_SECTION_COUNT
} UsualSection;

enum { FIRST_CONSTANT_CAPACITY = 64 };

typedef struct {
  Section *section;
  Reference reference; // Its offset is in the section.
} LabelDifference;

typedef struct {
  Symbol *alias;
  Symbol *target;
} Alias;

typedef struct {
  uint64_t bits;
  Symbol *symbol; // Null in an empty entry.
} Constant;

struct DataPool {
  Section *sections[USUAL_SECTION_COUNT];
  ARRAY(LabelDifference) differences;
  ARRAY(Alias) aliases;
  ARRAY(Constant) constants; // A hash table.
};

DataPool *data_pool_create(void) {
  return allocate_zeroed(sizeof(DataPool));
}

// Sections.

static Section *usual_section(Emitter *emitter, UsualSection which) {
  static const char *const names[] = {
      [USUAL_CODE] = ".text",         [USUAL_DATA] = ".data",
      [USUAL_ZEROS] = ".bss",         [USUAL_READ_ONLY] = ".rodata",
      [USUAL_THREAD_DATA] = ".tdata", [USUAL_RELOCATED] = ".data.rel.ro",
      [USUAL_THREAD_ZEROS] = ".tbss"};
  Section **section = &emitter->data->sections[which];
  if (!*section)
    *section = object_section(emitter->object, names[which]);
  return *section;
}

static uint32_t retention_of(const Symbol *symbol) {
  return symbol->traits & TRAIT_RETAINED ? SECTION_RETAINED : 0;
}

// The linker collects whole sections, so a definition that it is to judge alone gets its own, with
// a name such as ".text.main".
static Section *usual_or_own_section(Emitter *emitter, UsualSection which, const Symbol *symbol,
                                     bool is_separate) {
  Section *usual = usual_section(emitter, which);
  if (!symbol->name || (!is_separate && !retention_of(symbol)))
    return usual;
  Buffer text = {0};
  buffer_format(&text, "%s.%s", usual->name->text, symbol->name->text);
  Name *name = intern(&emitter->context->names, buffer_text(&text), text.size);
  buffer_free(&text);
  return object_add_section(emitter->object, name, usual->kind,
                            usual->flags | retention_of(symbol));
}

static Section *named_section(Emitter *emitter, const char *name, const Symbol *symbol,
                              uint32_t flags) {
  Section *section = object_section(emitter->object, name);
  section->flags |= SECTION_LOADED | flags | retention_of(symbol);
  return section;
}

Section *code_section(Emitter *emitter, const Function *function) {
  if (function->section_name)
    return named_section(emitter, function->section_name, function->symbol, SECTION_EXECUTABLE);
  return usual_or_own_section(emitter, USUAL_CODE, function->symbol,
                              emitter->context->options.separates_functions);
}

static bool is_all_zeros(const Data *data) {
  return !data->bytes && !data->reference_count;
}

static UsualSection usual_section_for(const Data *data) {
  if (data->symbol->kind == SYMBOL_THREAD_DATA)
    return is_all_zeros(data) ? USUAL_THREAD_ZEROS : USUAL_THREAD_DATA;
  if (data->symbol->traits & TRAIT_READ_ONLY)
    return data->reference_count ? USUAL_RELOCATED : USUAL_READ_ONLY;
  return is_all_zeros(data) ? USUAL_ZEROS : USUAL_DATA;
}

static Section *data_section(Emitter *emitter, const Data *data) {
  UsualSection usual = usual_section_for(data);
  if (!data->section_name)
    return usual_or_own_section(emitter, usual, data->symbol,
                                emitter->context->options.separates_variables);
  uint32_t flags = usual == USUAL_READ_ONLY ? 0 : SECTION_WRITABLE;
  if (data->symbol->kind == SYMBOL_THREAD_DATA)
    flags |= SECTION_THREAD_LOCAL;
  return named_section(emitter, data->section_name, data->symbol, flags);
}

// Definitions.

// Appends the bytes, or zeros if there are none, and returns their offset.
static uint64_t append_aligned(Section *section, const uint8_t *bytes, int64_t size,
                               int64_t alignment) {
  section->alignment = MAXIMUM(section->alignment, (uint64_t)alignment);
  if (section->kind == SECTION_ZEROS) {
    section->zero_count = (uint64_t)(align_up((int64_t)section->zero_count, alignment) + size);
    return section->zero_count - (uint64_t)size;
  }
  if (alignment > 1)
    buffer_align(&section->contents, (size_t)alignment);
  if (bytes)
    buffer_append(&section->contents, bytes, (size_t)size);
  else
    buffer_append_zeros(&section->contents, (size_t)size);
  return section->contents.size - (uint64_t)size;
}

static void add_reference(DataPool *pool, const Symbol *owner, Reference reference) {
  reference.offset += (int64_t)owner->offset;
  if (reference.base)
    PUSH(pool->differences, (LabelDifference){owner->section, reference});
  else
    PUSH(owner->section->relocations,
         (Relocation){(uint32_t)reference.offset, RELOCATION_ABSOLUTE_64, reference.symbol,
                      reference.addend});
}

static void place_in_section(Emitter *emitter, const Data *data) {
  Symbol *symbol = data->symbol;
  Section *section = data_section(emitter, data);
  symbol->section = section;
  symbol->offset = append_aligned(section, data->bytes, data->size, MAXIMUM(data->alignment, 1));
  if (section->kind == SECTION_ZEROS && !is_all_zeros(data)) {
    report_error(emitter->context, data->position, "section '%s' can hold only zeros",
                 section->name->text);
    return;
  }
  for (int i = 0; i < data->reference_count; i++)
    add_reference(emitter->data, symbol, data->references[i]);
}

void place_data(Emitter *emitter, const Data *data) {
  data->symbol->size = (uint64_t)data->size;
  if (data->symbol->is_common)
    data->symbol->offset = (uint64_t)data->alignment;
  else
    place_in_section(emitter, data);
  if (emitter->hooks.listing || emitter->hooks.debug)
    announce(emitter, &(Event){.kind = EVENT_DATA, .data = data});
}

void place_alias(Emitter *emitter, Symbol *alias, Symbol *target) {
  LIST(emitter, EVENT_ALIAS, .symbol = alias, .target = target);
  PUSH(emitter->data->aliases, (Alias){alias, target});
}

// Returns whether any alias found its place. A target may itself be an alias that comes later.
static bool resolve_aliases(const DataPool *pool) {
  bool has_changed = false;
  for (int i = 0; i < pool->aliases.count; i++) {
    Symbol *alias = pool->aliases.items[i].alias;
    const Symbol *target = pool->aliases.items[i].target;
    if (alias->section || !target->section)
      continue;
    alias->section = target->section;
    alias->offset = target->offset;
    alias->size = target->size;
    has_changed = true;
  }
  return has_changed;
}

void data_pool_finish(DataPool *pool) {
  while (resolve_aliases(pool))
    continue;
  for (int i = 0; i < pool->differences.count; i++) {
    const Reference *reference = &pool->differences.items[i].reference;
    uint64_t distance = reference->symbol->offset - reference->base->offset;
    store_integer(pool->differences.items[i].section->contents.bytes + reference->offset,
                  distance + (uint64_t)reference->addend, reference->size);
  }
  free(pool->differences.items);
  free(pool->aliases.items);
  free(pool->constants.items);
  free(pool);
}

// Constants.

static Constant *find_constant(const DataPool *pool, uint64_t bits, uint64_t size) {
  const uint64_t golden_ratio = 0x9e3779b97f4a7c15;
  uint64_t hash = (bits ^ bits >> 32) * golden_ratio >> 32;
  for (;; hash++) {
    Constant *entry = &pool->constants.items[hash & (uint64_t)(pool->constants.capacity - 1)];
    if (!entry->symbol || (entry->bits == bits && entry->symbol->size == size))
      return entry;
  }
}

static void grow_constants(DataPool *pool) {
  Constant *old = pool->constants.items;
  int old_capacity = pool->constants.capacity;
  pool->constants.capacity = MAXIMUM(old_capacity * 2, FIRST_CONSTANT_CAPACITY);
  pool->constants.items = allocate_zeroed((size_t)pool->constants.capacity * sizeof(Constant));
  for (int i = 0; i < old_capacity; i++)
    if (old[i].symbol)
      *find_constant(pool, old[i].bits, old[i].symbol->size) = old[i];
  free(old);
}

static Symbol *define_constant(Emitter *emitter, uint64_t bits, int size) {
  uint8_t bytes[VECTOR_SIZE] = {0};
  store_integer(bytes, bits, sizeof bits);
  Symbol *symbol = object_add_local_symbol(emitter->object, NULL);
  symbol->traits = TRAIT_DEFINED | TRAIT_READ_ONLY;
  place_data(emitter, &(Data){.symbol = symbol, .size = size, .alignment = size, .bytes = bytes});
  return symbol;
}

Operand pooled_constant(Emitter *emitter, uint64_t bits, int size) {
  DataPool *pool = emitter->data;
  if (pool->constants.count * 2 >= pool->constants.capacity)
    grow_constants(pool);
  Constant *entry = find_constant(pool, bits, (uint64_t)size);
  if (!entry->symbol) {
    *entry = (Constant){bits, define_constant(emitter, bits, size)};
    pool->constants.count++;
  }
  return memory_at_symbol(entry->symbol, 0);
}

Operand constant_in_memory(Emitter *emitter, IrType type, int64_t bits) {
  int size = width_of(type);
  return pooled_constant(emitter, size == 4 ? (uint32_t)bits : (uint64_t)bits, size);
}

// Addresses.

// An executable gets its own copy of a shared library's variables, but not of its functions.
bool is_in_this_module(const Emitter *emitter, const Symbol *symbol) {
  if (symbol->linkage == LINKAGE_LOCAL)
    return true;
  if (may_be_preempted(&emitter->context->options, symbol))
    return false;
  if (symbol->visibility == VISIBILITY_HIDDEN || symbol->visibility == VISIBILITY_INTERNAL)
    return true;
  if (emitter->context->options.is_for_shared_library)
    return false; // It is protected, but an executable may have copied it.
  return (symbol->traits & TRAIT_DEFINED) != 0 ||
         (symbol->kind != SYMBOL_FUNCTION && emitter->arch->has_copy_relocations);
}

bool is_reached_directly(const Emitter *emitter, const Symbol *symbol, int64_t addend) {
  return is_modest_addend(addend) && is_in_this_module(emitter, symbol);
}
