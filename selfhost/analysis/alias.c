// Each access is described by an Extent, and two extents are compared by the rules of alias.h.
#include "analysis/alias.h"

#include "ir/vector.h"

enum { LARGEST_OFFSET = 1 << 30 };

Aliases analyze_aliases(Literals *literals, Unit *unit, Arena *arena) {
  return (Aliases){literals->function, unit, find_provenance(literals, arena)};
}

static bool is_private(const Aliases *aliases, Value object) {
  const Instruction *literal = definition_of(aliases->function, object);
  return !has_escaped(aliases->provenance, object) &&
         (literal->opcode == OP_SLOT || is_private_symbol(aliases->unit, literal->symbol));
}

static bool is_small_offset(const Function *function, Value value) {
  return is_constant(function, value) && immediate_of(function, value) > -LARGEST_OFFSET &&
         immediate_of(function, value) < LARGEST_OFFSET;
}

static Extent place_extent(const Aliases *aliases, Value address, Extent extent) {
  const Function *function = aliases->function;
  if (opcode_of(function, address) == OP_ADD &&
      is_small_offset(function, input_of(function, address, 1))) {
    extent.offset += immediate_of(function, input_of(function, address, 1));
    address = input_of(function, address, 0);
  }
  Opcode opcode = opcode_of(function, address);
  if (opcode == OP_SLOT || opcode == OP_SYMBOL)
    extent.offset += immediate_of(function, address);
  else
    extent.base = address;
  Value origin = origin_of(aliases->provenance, address);
  extent.may_be_anywhere = origin == ORIGIN_ANYTHING;
  if (!is_object(origin))
    return extent;
  extent.is_private = is_private(aliases, origin);
  if (extent.is_private || !extent.base || stays_in_origin(aliases->provenance, address))
    extent.object = origin;
  return extent;
}

static int accessed_size(const Function *function, const Instruction *access) {
  if (access->access != ACCESS_VECTOR)
    return access_size(access->access);
  return vector_size_of(access->opcode == OP_LOAD ? access->type
                                                  : type_of(function, access->operands[1]));
}

Extent extent_of(const Aliases *aliases, Value access, int index) {
  const Function *function = aliases->function;
  const Instruction *user = definition_of(function, access);
  Extent extent = {.size = user->immediate};
  if (is_lifetime(user->opcode))
    extent.size = slot_at(function, slot_marked_by(function, access))->size;
  if (user->opcode == OP_LOAD || user->opcode == OP_STORE)
    extent = (Extent){.offset = user->immediate,
                      .size = accessed_size(function, user),
                      .alias_class = user->alias_class,
                      .member = user->member};
  return place_extent(aliases, input_of(function, access, index), extent);
}

static const Symbol *symbol_of(const Aliases *aliases, const Extent *extent) {
  const Instruction *object = definition_of(aliases->function, extent->object);
  return object->opcode == OP_SYMBOL ? object->symbol : nullptr;
}

static bool may_be_same_object(const Aliases *aliases, const Extent *left, const Extent *right) {
  if (left->object == right->object || left->may_be_anywhere || right->may_be_anywhere)
    return true;
  if (!left->object || !right->object)
    return !left->is_private && !right->is_private;
  const Symbol *one = symbol_of(aliases, left);
  const Symbol *other = symbol_of(aliases, right);
  return one && other && may_be_alias(aliases->unit, one) && may_be_alias(aliases->unit, other);
}

static bool have_different_types(const Extent *left, const Extent *right) {
  if (left->alias_class && right->alias_class && left->alias_class != right->alias_class)
    return true;
  return left->member.end && right->member.end &&
         (left->member.end <= right->member.start || right->member.end <= left->member.start);
}

bool may_ever_overlap(const Aliases *aliases, const Extent *left, const Extent *right) {
  return has_same_base(left, right) ||
         (!have_different_types(left, right) && may_be_same_object(aliases, left, right));
}

bool may_overlap(const Aliases *aliases, const Extent *left, const Extent *right) {
  if (has_same_base(left, right))
    return left->offset < right->offset + right->size && right->offset < left->offset + left->size;
  return may_ever_overlap(aliases, left, right);
}

bool is_in_slot(const Aliases *aliases, const Extent *extent) {
  return opcode_of(aliases->function, extent->object) == OP_SLOT;
}

bool is_constant_extent(const Aliases *aliases, const Extent *extent) {
  const Symbol *symbol = symbol_of(aliases, extent);
  return symbol && constant_data(aliases->unit, symbol);
}

bool is_always_readable(const Aliases *aliases, const Extent *extent) {
  if (extent->base || extent->offset < 0)
    return false;
  const Function *function = aliases->function;
  const Symbol *symbol = symbol_of(aliases, extent);
  int64_t size = symbol ? known_size(aliases->unit, symbol)
                        : slot_at(function, definition_of(function, extent->object)->slot)->size;
  return extent->offset + extent->size <= size;
}

static bool access_overlaps(const Aliases *aliases, Value access, int index, const Extent *extent) {
  Extent accessed = extent_of(aliases, access, index);
  return may_overlap(aliases, &accessed, extent);
}

// Only the function's own accesses reach a private slot.
static bool is_reached_by(const Aliases *aliases, ClassSet classes, const Extent *extent) {
  return !(extent->is_private && is_in_slot(aliases, extent)) &&
         may_have_class(classes, extent->alias_class);
}

static bool survives_longjmp(const Aliases *aliases, const Extent *extent) {
  const Function *function = aliases->function;
  return function->calls_returns_twice && is_in_slot(aliases, extent) &&
         slot_at(function, definition_of(function, extent->object)->slot)->survives_longjmp;
}

static bool call_may_write(const Aliases *aliases, Value call, const Extent *extent) {
  const Function *function = aliases->function;
  if (survives_longjmp(aliases, extent) &&
      may_return_twice(function, definition_of(function, call)))
    return true;
  LibraryFunction callee = library_callee(aliases->unit, aliases->function, call);
  if (callee >= LIBRARY_MEMCPY && callee <= LIBRARY_MEMSET &&
      definition_of(function, call)->operand_count > 1) {
    Extent target =
        place_extent(aliases, input_of(function, call, 1), (Extent){.size = INT64_MAX / 2});
    return may_overlap(aliases, &target, extent);
  }
  return is_reached_by(aliases, effects_of_call(aliases->unit, aliases->function, call).writes,
                       extent);
}

bool may_write(const Aliases *aliases, Value value, const Extent *extent) {
  Opcode opcode = opcode_of(aliases->function, value);
  if (!has_property(opcode, PROPERTY_WRITES_MEMORY))
    return false;
  if ((opcode >= OP_STORE && opcode <= OP_CLEAR_MEMORY) || is_lifetime(opcode))
    return access_overlaps(aliases, value, 0, extent);
  if (is_constant_extent(aliases, extent))
    return false;
  return opcode == OP_CALL ? call_may_write(aliases, value, extent)
                           : is_reached_by(aliases, ALL_CLASSES, extent);
}

bool may_read(const Aliases *aliases, Value value, const Extent *extent) {
  Opcode opcode = opcode_of(aliases->function, value);
  if (!has_property(opcode, PROPERTY_READS_MEMORY))
    return false;
  if (opcode == OP_LOAD || opcode == OP_COPY_MEMORY)
    return access_overlaps(aliases, value, opcode == OP_COPY_MEMORY, extent);
  ClassSet classes = opcode == OP_CALL
                         ? effects_of_call(aliases->unit, aliases->function, value).reads
                         : ALL_CLASSES;
  return is_reached_by(aliases, classes, extent) || survives_longjmp(aliases, extent);
}
