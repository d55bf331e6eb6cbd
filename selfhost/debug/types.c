#include "debug/types.h"

#include <stdlib.h>

// A type may take several entries, each of which adds a layer to the next: its qualifiers, lowest
// bit first, and then the name that a `typedef` has given it.
enum { LAYER_TYPEDEF = QUALIFIER_ATOMIC << 1, FIRST_TABLE_SIZE = 256 };

struct Description {
  const Type *type;
  int layers;
  Operand size_home;       // Of a variable-length array. Zero if it is not known.
  uint32_t last_reference; // Until the entry is written, each reference holds the one before.
  uint32_t offset;
};

// Many variants of a type may stand for one `typedef`.
static const void *key_of(const Type *type, int layers) {
  return layers & LAYER_TYPEDEF ? (const void *)type->synonym : type;
}

static Description **place_of(const TypeDescriber *describer, const Type *type, int layers) {
  const void *key = key_of(type, layers);
  uint32_t mask = describer->table_size - 1;
  uint32_t place = (uint32_t)(((uintptr_t)key + (uintptr_t)layers) * 0x9e3779b97f4a7c15 >> 32);
  for (;; place++) {
    Description **known = &describer->table[place & mask];
    if (!*known || ((*known)->layers == layers && key_of((*known)->type, layers) == key))
      return known;
  }
}

static void grow_table(TypeDescriber *describer) {
  describer->table_size = MAXIMUM(describer->table_size * 4, FIRST_TABLE_SIZE);
  describer->table = NEW_ARRAY(&describer->arena, Description *, describer->table_size);
  for (int i = 0; i < describer->descriptions.count; i++) {
    Description *description = describer->descriptions.items[i];
    *place_of(describer, description->type, description->layers) = description;
  }
}

static Description *description_of(TypeDescriber *describer, const Type *type, int layers) {
  if ((uint32_t)describer->descriptions.count * 2 >= describer->table_size)
    grow_table(describer);
  Description **place = place_of(describer, type, layers);
  if (!*place) {
    *place = NEW(&describer->arena, Description);
    **place = (Description){.type = type, .layers = layers};
    PUSH(describer->descriptions, *place);
  }
  return *place;
}

static void refer_to(TypeDescriber *describer, const Type *type, int layers) {
  if (type->kind == TYPE_VOID && !layers)
    return;
  Description *description = description_of(describer, type, layers);
  Buffer *info = add_entry_attribute(describer->writer, AT_TYPE, FORM_REFERENCE);
  uint32_t reference = (uint32_t)info->size;
  buffer_append_integer(info, description->last_reference, OFFSET_SIZE);
  description->last_reference = reference;
}

void add_type(TypeDescriber *describer, const Type *type) {
  if (type->synonym && !type->is_variably_modified)
    refer_to(describer, type,
             (type->qualifiers & ~type->synonym->type->qualifiers) | LAYER_TYPEDEF);
  else if (type->kind == TYPE_ARRAY) // Its elements have the qualifiers.
    refer_to(describer, type, 0);
  else
    refer_to(describer, type->plain, type->qualifiers);
}

void locate_size(TypeDescriber *describer, const Type *array, Operand home) {
  description_of(describer, array, 0)->size_home = home;
}

static EntryKind kind_of_layer(int layer) {
  switch (layer) {
  case QUALIFIER_CONST: return ENTRY_CONST;
  case QUALIFIER_VOLATILE: return ENTRY_VOLATILE;
  case QUALIFIER_RESTRICT: return ENTRY_RESTRICT;
  case QUALIFIER_ATOMIC: return ENTRY_ATOMIC;
  default: return ENTRY_TYPEDEF;
  }
}

static void write_layer(TypeDescriber *describer, const Type *type, int layers) {
  int outermost = layers & -layers;
  begin_entry(describer->writer, kind_of_layer(outermost), false);
  if (outermost == LAYER_TYPEDEF) {
    add_name(describer->writer, type->synonym->name);
    add_type(describer, type->synonym->type);
  } else {
    refer_to(describer, type, layers - outermost);
  }
  end_entry(describer->writer);
}

static int encoding_of(const Type *type) {
  if (type->kind == TYPE_BOOL)
    return ENCODING_BOOLEAN;
  if (type->kind == TYPE_COMPLEX)
    return is_floating(type->base) ? ENCODING_COMPLEX_FLOAT : ENCODING_COMPLEX_INTEGER;
  if (is_floating(type))
    return ENCODING_FLOAT;
  if (type->size == 1)
    return type->is_unsigned ? ENCODING_UNSIGNED_CHAR : ENCODING_SIGNED_CHAR;
  return type->is_unsigned ? ENCODING_UNSIGNED : ENCODING_SIGNED;
}

static void write_arithmetic(EntryWriter *writer, const Type *type) {
  Buffer name = {0};
  append_type_text(&name, type);
  begin_entry(writer, ENTRY_BASE_TYPE, false);
  add_text(writer, AT_NAME, buffer_text(&name));
  add_number(writer, AT_BYTE_SIZE, (uint64_t)type->size);
  add_number(writer, AT_ENCODING, (uint64_t)encoding_of(type));
  end_entry(writer);
  buffer_free(&name);
}

static void write_pointer(TypeDescriber *describer, const Type *type) {
  begin_entry(describer->writer, ENTRY_POINTER, false);
  add_number(describer->writer, AT_BYTE_SIZE, ADDRESS_SIZE);
  add_type(describer, type->base);
  end_entry(describer->writer);
}

static void append_size(TypeDescriber *describer, const Type *type) {
  Buffer *info = &describer->writer->info->contents;
  if (!type->size_variable) {
    buffer_append_byte(info, STEP_CONSTANT);
    buffer_append_leb128(info, (uint64_t)type->size);
  } else {
    append_place(describer->writer, description_of(describer, type, 0)->size_home);
    buffer_append_byte(info, STEP_LOAD);
  }
}

// The program keeps sizes in bytes, so the length is one size over another.
static void add_variable_length(TypeDescriber *describer, const Type *array) {
  size_t start = begin_expression(describer->writer, AT_COUNT);
  append_size(describer, array);
  append_size(describer, array->base);
  buffer_append_byte(&describer->writer->info->contents, STEP_DIVIDE);
  end_expression(describer->writer, start);
}

static bool has_known_size(TypeDescriber *describer, const Type *type) {
  return type->size_variable ? description_of(describer, type, 0)->size_home != 0 : type->size > 0;
}

static void write_array(TypeDescriber *describer, const Type *type) {
  EntryWriter *writer = describer->writer;
  begin_entry(writer, ENTRY_ARRAY, true);
  add_type(describer, type->base);
  end_entry(writer);
  begin_entry(writer, ENTRY_SUBRANGE, false);
  if (type->length != UNKNOWN_LENGTH)
    add_number(writer, AT_COUNT, (uint64_t)type->length);
  else if (has_known_size(describer, type) && has_known_size(describer, type->base))
    add_variable_length(describer, type);
  end_entry(writer);
  end_children(writer);
}

static void write_function_type(TypeDescriber *describer, const Type *type) {
  EntryWriter *writer = describer->writer;
  const Prototype *prototype = type->prototype;
  begin_entry(writer, ENTRY_FUNCTION_TYPE, true);
  add_flag(writer, AT_PROTOTYPED, prototype->has_prototype);
  add_type(describer, type->base);
  end_entry(writer);
  for (int i = 0; i < prototype->parameter_count; i++) {
    begin_entry(writer, ENTRY_PARAMETER, false);
    add_type(describer, prototype->parameters[i].type);
    end_entry(writer);
  }
  if (prototype->is_variadic) {
    begin_entry(writer, ENTRY_MORE_PARAMETERS, false);
    end_entry(writer);
  }
  end_children(writer);
}

static void write_member(TypeDescriber *describer, const Member *member) {
  EntryWriter *writer = describer->writer;
  begin_entry(writer, ENTRY_MEMBER, false);
  add_name(writer, member->name);
  add_type(describer, member->type);
  if (member->is_bit_field) {
    add_number(writer, AT_BIT_SIZE, member->bit_width);
    add_number(writer, AT_BIT_OFFSET, (uint64_t)member->offset * 8 + member->bit_offset);
  } else {
    add_number(writer, AT_MEMBER_OFFSET, (uint64_t)member->offset);
  }
  end_entry(writer);
}

static void write_enumerator(EntryWriter *writer, const Enumerator *enumerator) {
  begin_entry(writer, ENTRY_ENUMERATOR, false);
  add_name(writer, enumerator->name);
  buffer_append_signed_leb128(add_entry_attribute(writer, AT_VALUE, FORM_SIGNED),
                              enumerator->value);
  end_entry(writer);
}

static void write_tagged(TypeDescriber *describer, const Type *type) {
  EntryWriter *writer = describer->writer;
  EntryKind record_kind = type->kind == TYPE_UNION ? ENTRY_UNION : ENTRY_STRUCT;
  begin_entry(writer, is_record(type) ? record_kind : ENTRY_ENUMERATION, true);
  add_name(writer, type->tag->name);
  add_flag(writer, AT_DECLARATION, !type->is_complete);
  if (type->is_complete)
    add_number(writer, AT_BYTE_SIZE, (uint64_t)type->size);
  end_entry(writer);
  for (const Member *member = type->tag->members; member; member = member->next)
    if (member->name || !member->is_bit_field)
      write_member(describer, member);
  for (const Enumerator *next = type->tag->enumerators; next; next = next->next)
    write_enumerator(writer, next);
  end_children(writer);
}

static void write_type(TypeDescriber *describer, const Type *type, int layers) {
  if (layers)
    write_layer(describer, type, layers);
  else if (type->tag)
    write_tagged(describer, type);
  else if (is_pointer(type))
    write_pointer(describer, type);
  else if (type->kind == TYPE_ARRAY || type->kind == TYPE_VECTOR)
    write_array(describer, type);
  else if (type->kind == TYPE_FUNCTION)
    write_function_type(describer, type);
  else
    write_arithmetic(describer->writer, type);
}

static void settle_references(const Buffer *info, const Description *description) {
  for (uint64_t reference = description->last_reference; reference;) {
    uint8_t *field = info->bytes + reference;
    reference = load_integer(field, OFFSET_SIZE);
    store_integer(field, description->offset, OFFSET_SIZE);
  }
}

void write_types(TypeDescriber *describer) {
  const Buffer *info = &describer->writer->info->contents;
  for (int i = 0; i < describer->descriptions.count; i++) { // Writing a type may add others.
    Description *description = describer->descriptions.items[i];
    description->offset = (uint32_t)info->size;
    write_type(describer, description->type, description->layers);
  }
  for (int i = 0; i < describer->descriptions.count; i++)
    settle_references(info, describer->descriptions.items[i]);
  free(describer->descriptions.items);
  arena_free(&describer->arena);
}
