// Lvalues: where they lie, and how they are loaded and stored.
#include "check/atomic.h"
#include "lower/lowerer.h"
#include "preprocess/token.h"

Access access_of_size(int64_t size) {
  return size == 1 ? ACCESS_U8 : size == 2 ? ACCESS_U16 : size <= 4 ? ACCESS_U32 : ACCESS_I64;
}

Access access_for(const Type *type) {
  if (type->size >= 4)
    return whole_access(ir_type_of(type));
  return (Access)(access_of_size(type->size) - !type->is_unsigned);
}

static AliasClass alias_class_of(const Type *type) {
  if (type->kind >= TYPE_SHORT && type->kind <= TYPE_UNSIGNED_LONG_LONG)
    return type->size == 2 ? ALIAS_SHORT : type->size == 4 ? ALIAS_INT : ALIAS_LONG;
  switch (type->kind) {
  case TYPE_POINTER: return ALIAS_POINTER;
  case TYPE_FLOAT: return ALIAS_FLOAT;
  case TYPE_DOUBLE: return ALIAS_DOUBLE;
  default: return ALIAS_ANY;
  }
}

Place place_at(Value address, int64_t offset, const Type *type) {
  return (Place){.memory = memory_at(address, offset), .type = type};
}

static Value address_of_entity(Lowerer *lowerer, Entity *entity) {
  Builder *builder = &lowerer->builder;
  if (entity->storage == STORAGE_AUTOMATIC)
    return address_of_local(lowerer, entity);
  Symbol *symbol = symbol_for(lowerer, entity);
  if (entity->storage == STORAGE_STATIC)
    return build_symbol(builder, symbol);
  Value address = build_instruction(builder, OP_THREAD_ADDRESS, IR_I64, NULL, 0);
  built(builder, address)->symbol = symbol;
  return address;
}

// What a pointer points to. Where the pointer is made on the spot, more is known of that.
static Place pointed_place(Lowerer *lowerer, const Expression *pointer) {
  if (pointer->kind == EXPRESSION_ADDRESS)
    return lower_place(lowerer, pointer->left);
  if (pointer->kind == EXPRESSION_CONVERT && is_pointer(pointer->left->type)) {
    Place place = pointed_place(lowerer, pointer->left);
    place.is_punned |= pointer->left->kind == EXPRESSION_ADDRESS; // Not C, but common.
    return place;
  }
  if (pointer->kind != EXPRESSION_ARITHMETIC || pointer->operation != TOKEN_PLUS)
    return place_at(lower_scalar(lowerer, pointer), 0, pointer->type->base);
  Place place = pointed_place(lowerer, pointer->left);
  if (pointer->right->kind == EXPRESSION_INTEGER)
    place.memory.offset = (int64_t)((uint64_t)place.memory.offset + pointer->right->integer.low);
  else
    place.memory.base = build_binary(&lowerer->builder, OP_ADD, place.memory.base,
                                     lower_scalar(lowerer, pointer->right));
  return place;
}

static Place member_place(Lowerer *lowerer, const Expression *selection) {
  Place place = lower_place(lowerer, selection->left);
  place.memory.offset =
      (int64_t)((uint64_t)place.memory.offset + (uint64_t)selection->member->offset);
  place.bit_field = bit_field_of(selection);
  return place;
}

static Place locate_object(Lowerer *lowerer, const Expression *expression) {
  switch (expression->kind) {
  case EXPRESSION_ENTITY: return place_at(address_of_entity(lowerer, expression->entity), 0, NULL);
  case EXPRESSION_DEREFERENCE: return pointed_place(lowerer, expression->left);
  case EXPRESSION_MEMBER: return member_place(lowerer, expression);
  case EXPRESSION_STRING:
    return place_at(build_symbol(&lowerer->builder, symbol_for_string(lowerer, expression)), 0,
                    NULL);
  case EXPRESSION_COMPOUND_LITERAL:
    give_home(lowerer, expression->entity);
    initialize_local(lowerer, expression->entity);
    return place_at(address_of_local(lowerer, expression->entity), 0, NULL);
  default:
    return place_at(lower_scalar(lowerer, expression), 0, NULL); // A struct that is no lvalue.
  }
}

static MemberSpan span_of_member(const Expression *expression) {
  if (expression->kind != EXPRESSION_MEMBER || !is_scalar(expression->type) ||
      expression->member->offset > INT16_MAX)
    return (MemberSpan){0};
  int64_t start = expression->member->offset;
  return (MemberSpan){(uint16_t)start, (uint16_t)(start + expression->type->size)};
}

Place lower_place(Lowerer *lowerer, const Expression *expression) {
  const Type *type = expression->type;
  Place place = locate_object(lowerer, expression);
  place.type = type;
  place.is_punned |= type->kind == TYPE_UNION || type->may_alias;
  place.is_atomic = type->qualifiers & QUALIFIER_ATOMIC && type->kind != TYPE_ARRAY;
  place.memory.is_volatile =
      type->qualifiers & QUALIFIER_VOLATILE || (is_record(type) && type->tag->has_volatile_member);
  place.order = (uint8_t)memory_order_of(expression);
  bool is_typed = !place.is_punned && !place.bit_field && !lowerer->ignores_type_aliasing;
  place.memory.alias_class = (uint8_t)(is_typed ? alias_class_of(type) : ALIAS_ANY);
  place.memory.member = is_typed ? span_of_member(expression) : (MemberSpan){0};
  return place;
}

Value address_of_place(Lowerer *lowerer, Place place) {
  return build_offset(&lowerer->builder, place.memory.base, place.memory.offset);
}

static MemoryOperand upper_half(MemoryOperand memory) {
  memory.offset += 8;
  return memory;
}

// A value in memory is read where it is used, which would be too late, too often or never for one
// that is volatile. So that is copied now.
static Value address_of_value(Lowerer *lowerer, Place place) {
  if (!place.memory.is_volatile || !stays_in_memory(place.type))
    return address_of_place(lowerer, place);
  Place copy = new_temporary(lowerer, place.type);
  copy_object(lowerer, copy.memory, place.memory, place.type->size);
  return address_of_place(lowerer, copy);
}

Datum load_place(Lowerer *lowerer, Place place) {
  Builder *builder = &lowerer->builder;
  const Type *type = place.type;
  if (place.is_atomic)
    return load_atomic(lowerer, place);
  if (place.bit_field)
    return single(load_bit_field(lowerer, place));
  if (!is_scalar(type) || type->kind == TYPE_LONG_DOUBLE)
    return single(address_of_value(lowerer, place));
  Datum datum = single(build_load(builder, ir_type_of(type), access_for(type), place.memory));
  if (is_wide_integer(type))
    datum.high = build_load(builder, IR_I64, ACCESS_I64, upper_half(place.memory));
  return datum;
}

void store_place(Lowerer *lowerer, Place place, Datum datum) {
  Builder *builder = &lowerer->builder;
  const Type *type = place.type;
  if (place.is_atomic) {
    store_atomic(lowerer, place, datum);
  } else if (place.bit_field) {
    store_bit_field(lowerer, place, datum.value);
  } else if (stays_in_memory(type)) {
    copy_object(lowerer, place.memory, memory_at(datum.value, 0), type->size);
  } else {
    build_store(builder, access_for(type), place.memory, datum.value);
    if (is_wide_integer(type))
      build_store(builder, ACCESS_I64, upper_half(place.memory), datum.high);
  }
}

Place store_in_temporary(Lowerer *lowerer, Datum datum, const Type *type) {
  Place copy = new_temporary(lowerer, type);
  store_place(lowerer, copy, datum);
  return copy;
}

Datum detach(Lowerer *lowerer, Datum datum, const Type *type) {
  if (!stays_in_memory(type))
    return datum;
  return load_place(lowerer, store_in_temporary(lowerer, datum, type));
}
