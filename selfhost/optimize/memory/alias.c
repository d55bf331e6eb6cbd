// An address belongs to the object at the far left of its sum. An object escapes when such an
// address is put to any other use than an access, a comparison or another sum.
#include "optimize/memory/alias.h"

#include "optimize/unit.h"

// An object whose address starts a longer sum counts as escaped.
enum { LONGEST_SUM = 6, INDEX_DEPTH = 3, LARGEST_OFFSET = 1 << 30 };

static bool is_named(Opcode opcode) {
  return opcode == OP_SLOT || opcode == OP_SYMBOL;
}

static Value start_of_object(Editor *editor, Value address) {
  if (immediate_of(editor->function, address) == 0)
    return address;
  Instruction literal = *definition_of(editor->function, address);
  literal.immediate = 0;
  return intern_literal(editor, literal);
}

// Addresses are integers here, and the program may have computed the distance from one object to
// another. This says that a value is no such thing.
static bool is_plain_index(const Function *function, Value value, int depth) {
  const Instruction *instruction = definition_of(function, value);
  switch (instruction->opcode) {
  case OP_CONSTANT:
  case OP_EXTEND:
  case OP_MULTIPLY:
  case OP_REMAINDER_UNSIGNED:
  case OP_SHIFT_LEFT ... OP_SHIFT_RIGHT_UNSIGNED: return true;
  case OP_AND:
    return is_constant(function, input_of(function, value, 1)) &&
           immediate_of(function, input_of(function, value, 1)) >= 0;
  case OP_LOAD: return instruction->access != ACCESS_I64;
  case OP_ADD:
  case OP_SUBTRACT:
  case OP_PHI:
    if (depth == 0 || instruction->operand_count > 2)
      return false;
    for (int i = 0; i < instruction->operand_count; i++) {
      Value input = input_of(function, value, i);
      bool is_step = opcode_of(function, input) == OP_ADD && input_of(function, input, 0) == value;
      if (!is_plain_index(function, is_step ? input_of(function, input, 1) : input, depth - 1))
        return false;
    }
    return true;
  default: return false;
  }
}

// The literal at the far left of a sum, or NO_VALUE.
static Value find_root(const Function *function, Value address, int limit) {
  for (; opcode_of(function, address) == OP_ADD && limit > 0; limit--)
    address = input_of(function, address, 0);
  return is_named(opcode_of(function, address)) ? address : NO_VALUE;
}

Value object_at(Editor *editor, Value address) {
  Value root = find_root(editor->function, address, LONGEST_SUM);
  return root ? start_of_object(editor, root) : NO_VALUE;
}

static bool has_plain_indices(const Function *function, Value address) {
  for (; opcode_of(function, address) == OP_ADD; address = input_of(function, address, 0))
    if (!is_plain_index(function, input_of(function, address, 1), INDEX_DEPTH))
      return false;
  return true;
}

static bool keeps_address(const Function *function, Value user, int index) {
  switch (opcode_of(function, user)) {
  case OP_ADD: return index == 0 && find_root(function, user, LONGEST_SUM);
  case OP_LOAD:
  case OP_STORE:
  case OP_CALL: return index == 0;
  case OP_COMPARE:
  case OP_COPY_MEMORY:
  case OP_CLEAR_MEMORY: return true;
  default: return false;
  }
}

static void find_escapes(Aliases *aliases, Value user) {
  const Function *function = aliases->editor->function;
  for (int i = 0; i < definition_of(function, user)->operand_count; i++) {
    Value object = object_at(aliases->editor, operand_of(function, user, i));
    if (object && !keeps_address(function, user, i))
      aliases->has_escaped[object] = true;
  }
}

Aliases analyze_aliases(Editor *editor) {
  const Function *function = editor->function;
  // Each literal with an offset may add one without.
  Aliases aliases = {.editor = editor,
                     .known_values = function->instructions.count + editor->literal_count};
  aliases.has_escaped = NEW_ARRAY(&editor->scratch, bool, aliases.known_values);
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      find_escapes(&aliases, value);
  return aliases;
}

static bool is_private(const Aliases *aliases, Value object) {
  const Instruction *literal = definition_of(aliases->editor->function, object);
  return !has_escaped(aliases, object) &&
         (literal->opcode == OP_SLOT || is_private_symbol(aliases->editor->unit, literal->symbol));
}

static bool is_small_offset(const Function *function, Value value) {
  return is_constant(function, value) && immediate_of(function, value) > -LARGEST_OFFSET &&
         immediate_of(function, value) < LARGEST_OFFSET;
}

static Extent place_extent(const Aliases *aliases, Value address, Extent extent) {
  const Function *function = aliases->editor->function;
  if (opcode_of(function, address) == OP_ADD &&
      is_small_offset(function, input_of(function, address, 1))) {
    extent.offset += immediate_of(function, input_of(function, address, 1));
    address = input_of(function, address, 0);
  }
  // Simplification may have made the sum longer since the escapes were found.
  Value root = find_root(function, address, 4 * LONGEST_SUM);
  extent.base = root == address ? NO_VALUE : address;
  if (!root)
    return extent;
  extent.offset += root == address ? immediate_of(function, root) : 0;
  extent.object = start_of_object(aliases->editor, root);
  extent.is_private = is_private(aliases, extent.object);
  if (!extent.is_private && !has_plain_indices(function, address))
    extent.object = NO_VALUE;
  return extent;
}

Extent extent_of(const Aliases *aliases, Value access, int index) {
  const Function *function = aliases->editor->function;
  const Instruction *user = definition_of(function, access);
  Extent extent = {.size = user->immediate};
  if (user->opcode == OP_LOAD || user->opcode == OP_STORE)
    extent = (Extent){.offset = user->immediate,
                      .size = access_size(user->access),
                      .alias_class = user->alias_class,
                      .member = user->member};
  return place_extent(aliases, input_of(function, access, index), extent);
}

static const Symbol *symbol_of(const Aliases *aliases, const Extent *extent) {
  const Instruction *object = definition_of(aliases->editor->function, extent->object);
  return object->opcode == OP_SYMBOL ? object->symbol : nullptr;
}

static bool may_be_same_object(const Aliases *aliases, const Extent *left, const Extent *right) {
  if (left->object == right->object)
    return true;
  if (!left->object || !right->object)
    return !left->is_private && !right->is_private;
  const Symbol *one = symbol_of(aliases, left);
  const Symbol *other = symbol_of(aliases, right);
  return one && other && may_be_alias(aliases->editor->unit, one) &&
         may_be_alias(aliases->editor->unit, other);
}

static bool have_different_types(const Extent *left, const Extent *right) {
  if (left->alias_class && right->alias_class && left->alias_class != right->alias_class)
    return true;
  return left->member.end && right->member.end &&
         (left->member.end <= right->member.start || right->member.end <= left->member.start);
}

bool may_overlap(const Aliases *aliases, const Extent *left, const Extent *right) {
  if (has_same_base(left, right))
    return left->offset < right->offset + right->size && right->offset < left->offset + left->size;
  return !have_different_types(left, right) && may_be_same_object(aliases, left, right);
}

bool is_in_slot(const Aliases *aliases, const Extent *extent) {
  return opcode_of(aliases->editor->function, extent->object) == OP_SLOT;
}

bool is_constant_extent(const Aliases *aliases, const Extent *extent) {
  const Symbol *symbol = symbol_of(aliases, extent);
  return symbol && constant_data(aliases->editor->unit, symbol);
}

bool is_always_readable(const Aliases *aliases, const Extent *extent) {
  if (extent->base || extent->offset < 0)
    return false;
  const Function *function = aliases->editor->function;
  const Symbol *symbol = symbol_of(aliases, extent);
  int64_t size = symbol ? known_size(aliases->editor->unit, symbol)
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
  const Function *function = aliases->editor->function;
  return function->calls_returns_twice && is_in_slot(aliases, extent) &&
         slot_at(function, definition_of(function, extent->object)->slot)->survives_longjmp;
}

static bool call_may_write(const Aliases *aliases, Value call, const Extent *extent) {
  const Function *function = aliases->editor->function;
  if (survives_longjmp(aliases, extent) &&
      may_return_twice(function, definition_of(function, call)))
    return true;
  LibraryFunction callee = library_callee(aliases->editor, call);
  if (callee >= LIBRARY_MEMCPY && callee <= LIBRARY_MEMSET &&
      definition_of(function, call)->operand_count > 1) {
    Extent target =
        place_extent(aliases, input_of(function, call, 1), (Extent){.size = INT64_MAX / 2});
    return may_overlap(aliases, &target, extent);
  }
  return is_reached_by(aliases, effects_of_call(aliases->editor, call).writes, extent);
}

bool may_write(const Aliases *aliases, Value value, const Extent *extent) {
  Opcode opcode = opcode_of(aliases->editor->function, value);
  if (!has_property(opcode, PROPERTY_WRITES_MEMORY))
    return false;
  if (opcode >= OP_STORE && opcode <= OP_CLEAR_MEMORY)
    return access_overlaps(aliases, value, 0, extent);
  if (is_constant_extent(aliases, extent))
    return false;
  return opcode == OP_CALL ? call_may_write(aliases, value, extent)
                           : is_reached_by(aliases, ALL_CLASSES, extent);
}

bool may_read(const Aliases *aliases, Value value, const Extent *extent) {
  Opcode opcode = opcode_of(aliases->editor->function, value);
  if (!has_property(opcode, PROPERTY_READS_MEMORY))
    return false;
  if (opcode == OP_LOAD || opcode == OP_COPY_MEMORY)
    return access_overlaps(aliases, value, opcode == OP_COPY_MEMORY, extent);
  ClassSet classes =
      opcode == OP_CALL ? effects_of_call(aliases->editor, value).reads : ALL_CLASSES;
  return is_reached_by(aliases, classes, extent) || survives_longjmp(aliases, extent);
}
