// Static data: variables as bytes and references, and string literals.
#include "lower/lowerer.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_STRING_BUCKETS = 255, ADDRESS_SIZE = 8, LARGE_ARRAY_ALIGNMENT = 16 };

enum { DATA_SIZE_LIMIT = 1 << 30 }; // Of a unit. It is held in memory twice.

struct StringEntry {
  StringEntry *next;
  Symbol *symbol;
  const uint8_t *bytes;
  int64_t size;
  int32_t alignment;
  uint32_t hash;
};

static Symbol *define_constant(Lowerer *lowerer, Data data, uint32_t traits) {
  data.symbol = object_add_local_symbol(lowerer->object, NULL);
  data.symbol->kind = SYMBOL_DATA;
  data.symbol->traits = TRAIT_DEFINED | traits;
  lowerer->backend->define_data(lowerer->backend, &data);
  return data.symbol;
}

static StringEntry **bucket_for(const StringTable *table, uint32_t hash) {
  return &table->buckets[hash % table->bucket_count];
}

static void add_string(StringTable *table, StringEntry *entry) {
  entry->next = *bucket_for(table, entry->hash);
  *bucket_for(table, entry->hash) = entry;
  table->count++;
}

static void grow_strings(StringTable *table, Arena *arena) {
  StringTable old = *table;
  *table = (StringTable){.bucket_count = MAXIMUM(old.bucket_count * 4 + 3, FIRST_STRING_BUCKETS)};
  table->buckets = NEW_ARRAY(arena, StringEntry *, table->bucket_count);
  for (uint32_t i = 0; i < old.bucket_count; i++) {
    while (old.buckets[i]) {
      StringEntry *entry = old.buckets[i];
      old.buckets[i] = entry->next;
      add_string(table, entry);
    }
  }
}

// Equal strings share their bytes.
Symbol *symbol_for_string(Lowerer *lowerer, const Expression *string) {
  Arena *arena = &lowerer->checker->unit_arena;
  StringTable *table = &lowerer->strings;
  StringEntry sought = {.size = string->type->size, .alignment = string->type->alignment};
  for (int64_t i = 0; i < sought.size; i++)
    sought.hash = hash_step(sought.hash, string->bytes[i]);
  if (table->count == table->bucket_count)
    grow_strings(table, arena);
  for (const StringEntry *entry = *bucket_for(table, sought.hash); entry; entry = entry->next)
    if (entry->hash == sought.hash && entry->size == sought.size &&
        entry->alignment == sought.alignment &&
        memcmp(entry->bytes, string->bytes, (size_t)sought.size) == 0)
      return entry->symbol;
  sought.bytes = arena_copy(arena, string->bytes, (size_t)sought.size);
  Data data = {.size = sought.size, .alignment = sought.alignment, .bytes = sought.bytes};
  sought.symbol = define_constant(lowerer, data, TRAIT_READ_ONLY);
  add_string(table, arena_copy(arena, &sought, sizeof sought));
  return sought.symbol;
}

Symbol *symbol_for_base(Lowerer *lowerer, const Expression *base) {
  if (base->kind == EXPRESSION_STRING)
    return symbol_for_string(lowerer, base);
  if (base->kind == EXPRESSION_LABEL_ADDRESS)
    return symbol_for_label(lowerer, base->label);
  return symbol_for(lowerer, base->entity);
}

static void write_bit_field(uint8_t *bytes, const Member *field, uint64_t value) {
  for (int i = 0; i < field->bit_width; i++) {
    int bit = field->bit_offset + i;
    bytes[bit / 8] = (uint8_t)((bytes[bit / 8] & ~(1U << bit % 8)) | (value >> i & 1) << bit % 8);
  }
}

static void write_real(uint8_t *bytes, const Expression *value) {
  Wide bits = real_encode(value->real, real_format_of(value->type));
  store_integer(bytes, bits.low, (int)MINIMUM(value->type->size, 8));
  if (value->type->size > 8)
    store_integer(bytes + 8, bits.high, 8);
}

static void write_item(uint8_t *bytes, const InitialValue *item) {
  const Expression *value = item->value;
  if (!value || value->kind == EXPRESSION_LINK_CONSTANT) {
    memset(bytes, 0, (size_t)item->size);
  } else if (item->bit_field) {
    write_bit_field(bytes, item->bit_field, value->integer.low);
  } else if (value->kind == EXPRESSION_STRING) {
    memcpy(bytes, value->bytes, (size_t)item->size);
  } else if (value->kind == EXPRESSION_REAL) {
    write_real(bytes, value);
  } else {
    store_integer(bytes, value->integer.low, (int)MINIMUM(item->size, 8));
    if (item->size > 8)
      store_integer(bytes + 8, value->integer.high, 8);
  }
}

typedef ARRAY(Reference) ReferenceList;

static bool is_reference(const InitialValue *item) {
  return item->value && item->value->kind == EXPRESSION_LINK_CONSTANT;
}

// For each offset below `extent`, the address that starts there and that nothing later overrides.
static const InitialValue **find_live_references(const Initializer *initializer, int64_t extent) {
  const InitialValue **starts = allocate_zeroed(sizeof(void *) * (size_t)extent);
  for (const InitialValue *item = initializer->values; item; item = item->next) {
    int64_t end = MINIMUM(item->offset + item->size, extent);
    for (int64_t offset = MAXIMUM(item->offset - ADDRESS_SIZE + 1, 0); offset < end; offset++)
      if (starts[offset] && offset + starts[offset]->size > item->offset)
        starts[offset] = NULL;
    if (is_reference(item))
      starts[item->offset] = item;
  }
  return starts;
}

static void add_reference(Lowerer *lowerer, ReferenceList *references, const InitialValue *item) {
  const Expression *value = item->value;
  Reference reference = {item->offset, (int)item->size, symbol_for_base(lowerer, value->left), NULL,
                         value->addend};
  if (value->right)
    reference.base = symbol_for_base(lowerer, value->right);
  PUSH(*references, reference);
}

static ReferenceList collect_references(Lowerer *lowerer, const Initializer *initializer) {
  ReferenceList references = {0};
  int64_t extent = 0;
  bool is_in_order = true;
  for (const InitialValue *item = initializer->values; item; item = item->next) {
    is_in_order &= item->offset >= extent;
    if (is_reference(item))
      extent = MAXIMUM(extent, item->offset + item->size);
  }
  for (const InitialValue *item = initializer->values; is_in_order && item; item = item->next)
    if (is_reference(item))
      add_reference(lowerer, &references, item);
  if (is_in_order)
    return references;
  const InitialValue **starts = find_live_references(initializer, extent);
  for (int64_t offset = 0; offset < extent; offset++)
    if (starts[offset])
      add_reference(lowerer, &references, starts[offset]);
  free((void *)starts);
  return references;
}

// Null if all are zero.
static uint8_t *initial_bytes(const Initializer *initializer) {
  uint8_t *bytes = allocate_zeroed((size_t)initializer->size + 1);
  bool is_zero = true;
  for (const InitialValue *item = initializer->values; item; item = item->next) {
    write_item(bytes + item->offset, item);
    for (int64_t i = 0; is_zero && i < item->size; i++)
      is_zero = bytes[item->offset + i] == 0 && !is_reference(item);
  }
  if (!is_zero)
    return bytes;
  free(bytes);
  return NULL;
}

Symbol *symbol_for_table(Lowerer *lowerer, const Initializer *initializer) {
  uint8_t *bytes = initial_bytes(initializer);
  Data data = {.size = initializer->size, .alignment = LARGE_ARRAY_ALIGNMENT, .bytes = bytes};
  Symbol *symbol = define_constant(lowerer, data, TRAIT_READ_ONLY);
  free(bytes);
  return symbol;
}

// The ABI promises large arrays more, but the members of a section must follow one another closely.
int32_t alignment_for(const Entity *variable) {
  const Type *type = variable->type;
  const Attributes *attributes = variable->attributes;
  bool is_large_array =
      type->kind == TYPE_ARRAY && type->size >= LARGE_ARRAY_ALIGNMENT && !attributes->section;
  return MAXIMUM(MAXIMUM(type->alignment, attributes->alignment),
                 is_large_array ? LARGE_ARRAY_ALIGNMENT : 1);
}

static bool is_common(const Lowerer *lowerer, const Entity *variable) {
  return !variable->initializer && variable->linkage == EXTERNAL_LINKAGE &&
         variable->storage == STORAGE_STATIC && !variable->attributes->section &&
         !has_attribute(variable, ATTRIBUTE_NO_COMMON | ATTRIBUTE_WEAK) &&
         (lowerer->options->uses_common_symbols || has_attribute(variable, ATTRIBUTE_COMMON));
}

void lower_variable(Lowerer *lowerer, Entity *variable) {
  const Initializer *initializer = variable->initializer;
  const Name *section = variable->attributes->section;
  uint8_t *bytes = initializer ? initial_bytes(initializer) : NULL;
  if (bytes && (lowerer->data_size += initializer->size) > DATA_SIZE_LIMIT)
    report_fatal(lowerer->checker->context, variable->position,
                 "with this, the data that is not all zeros passes the limit of %d bytes",
                 DATA_SIZE_LIMIT);
  ReferenceList references =
      initializer ? collect_references(lowerer, initializer) : (ReferenceList){0};
  Data data = {.symbol = variable->symbol,
               .section_name = section ? section->text : NULL,
               .size = initializer ? initializer->size : variable->type->size,
               .alignment = alignment_for(variable),
               .bytes = bytes,
               .references = references.items,
               .reference_count = references.count,
               .name = variable->name,
               .source_type = variable->name ? variable->type : NULL,
               .position = variable->position};
  const Entity *function = variable->function;
  if (function)
    data.enclosing_function = function->inline_symbol ? function->inline_symbol : function->symbol;
  data.symbol->is_common = is_common(lowerer, variable);
  lowerer->backend->define_data(lowerer->backend, &data);
  free(bytes);
  free(references.items);
}

// The linker sorts these sections by the number in their names.
void lower_registration(Lowerer *lowerer, Entity *function, const char *section, int priority) {
  Buffer name = {0};
  buffer_format(&name, priority ? "%s.%05d" : "%s", section, priority - 1);
  uint8_t bytes[ADDRESS_SIZE] = {0};
  Reference reference = {.size = ADDRESS_SIZE, .symbol = symbol_for(lowerer, function)};
  Data data = {.section_name = name_of(lowerer->checker, buffer_text(&name))->text,
               .size = ADDRESS_SIZE,
               .alignment = ADDRESS_SIZE,
               .bytes = bytes,
               .references = &reference,
               .reference_count = 1};
  define_constant(lowerer, data, TRAIT_KEPT);
  buffer_free(&name);
}
