// Rules for single accesses to memory: constant offsets move into the instruction, loads from
// constant data are folded, and copies of a register's size become a load and a store.
#include "optimize/simplify/simplify.h"

#include "analysis/unit.h"
#include "base/buffer.h"

enum { LARGEST_OFFSET = 1 << 30, OFFSET_DEPTH = 4, ADDRESS_SIZE = 8 };

// The constant part of a sum of products.
static uint64_t offset_in(const Simplifier *simplifier, Value value, int depth) {
  Term term = term_of(simplifier, value);
  if (is_literal(term.opcode))
    return (uint64_t)immediate_of(simplifier->function, value);
  if (depth == 0)
    return 0;
  if (has_constant(term, OP_SHIFT_LEFT))
    return offset_in(simplifier, term.left, depth - 1) << (term.constant & 63);
  if (has_constant(term, OP_MULTIPLY))
    return offset_in(simplifier, term.left, depth - 1) * (uint64_t)term.constant;
  if (term.opcode != OP_ADD && term.opcode != OP_SUBTRACT)
    return 0;
  uint64_t right = offset_in(simplifier, term.right, depth - 1);
  return offset_in(simplifier, term.left, depth - 1) + (term.opcode == OP_ADD ? right : -right);
}

// Builds the value less its constant part.
static Value without_offset(const Simplifier *simplifier, Value value, int depth) {
  Term term = term_of(simplifier, value);
  if (offset_in(simplifier, value, depth) == 0)
    return value;
  if (is_literal(term.opcode)) {
    Instruction start = *definition_of(simplifier->function, value);
    start.immediate = 0;
    return intern_literal(&simplifier->editor->literals, start);
  }
  Value left = without_offset(simplifier, term.left, depth - 1);
  if (term.has_constant)
    return term.opcode <= OP_SUBTRACT
               ? left
               : make_binary(simplifier->editor, term.opcode, left, term.right);
  return make_binary(simplifier->editor, term.opcode, left,
                     without_offset(simplifier, term.right, depth - 1));
}

static Value absorb_offset(const Simplifier *simplifier, Term term) {
  Function *function = simplifier->function;
  uint64_t offset = offset_in(simplifier, term.left, OFFSET_DEPTH);
  int64_t total = (int64_t)((uint64_t)immediate_of(function, term.value) + offset);
  if (offset == 0 || total < -LARGEST_OFFSET || total > LARGEST_OFFSET ||
      is_constant(function, term.left))
    return NO_VALUE;
  set_operand(function, term.value, 0, without_offset(simplifier, term.left, OFFSET_DEPTH));
  definition_of(function, term.value)->immediate = total;
  return term.value;
}

// The first reference that ends after `offset`, or null.
static const Reference *reference_after(const Data *data, int64_t offset) {
  int low = 0;
  for (int high = data->reference_count; low < high;) {
    int middle = (low + high) / 2;
    if (data->references[middle].offset + data->references[middle].size <= offset)
      low = middle + 1;
    else
      high = middle;
  }
  return low < data->reference_count ? &data->references[low] : nullptr;
}

static Value load_reference(const Simplifier *simplifier, Term term, const Reference *reference) {
  if (reference->offset != immediate_of(simplifier->function, term.value) ||
      term.access != ACCESS_I64 || reference->size != ADDRESS_SIZE || reference->base ||
      is_label(simplifier->editor->unit, reference->symbol))
    return NO_VALUE;
  Value address = symbol_address(simplifier->editor, reference->symbol);
  return make_with_constant(simplifier->editor, OP_ADD, address, reference->addend);
}

static Value load_constant(const Simplifier *simplifier, Term term) {
  const Instruction *address = definition_of(simplifier->function, term.left);
  if (address->opcode != OP_SYMBOL || address->immediate != 0)
    return NO_VALUE;
  const Data *data = constant_data(simplifier->editor->unit, address->symbol);
  int64_t offset = immediate_of(simplifier->function, term.value);
  int size = access_size(term.access);
  if (!data || offset < 0 || offset + size > data->size)
    return NO_VALUE;
  const Reference *reference = reference_after(data, offset);
  if (reference && reference->offset < offset + size)
    return load_reference(simplifier, term, reference);
  int64_t bits = data->bytes ? (int64_t)load_integer(data->bytes + offset, size) : 0;
  return constant(simplifier->editor, term.type, extend_bits(bits, term.access));
}

// A store drops the upper bits, and takes the rest from either kind of register.
static Value simplify_stored_value(const Simplifier *simplifier, Term term) {
  Term stored = term_of(simplifier, term.right);
  int size = access_size(term.access);
  Access access = term.access;
  if (stored.opcode == OP_REINTERPRET && size == bit_width_of(stored.type) / 8)
    access = whole_access(type_of(simplifier->function, stored.left));
  else if (stored.opcode != OP_EXTEND || access_size(stored.access) < size)
    return NO_VALUE;
  definition_of(simplifier->function, term.value)->access = access;
  set_operand(simplifier->function, term.value, 1, stored.left);
  return term.value;
}

static Value simplify_block_access(const Simplifier *simplifier, Term term) {
  Editor *editor = simplifier->editor;
  int64_t size = immediate_of(simplifier->function, term.value);
  if (size > ADDRESS_SIZE || !is_power_of_two((uint64_t)size))
    return NO_VALUE;
  Value value = term.opcode == OP_CLEAR_MEMORY
                    ? constant(editor, integer_type(size), 0)
                    : make_load(editor, integer_type(size), unsigned_access(size), term.right, 0);
  return make_store(editor, unsigned_access(size), term.left, 0, value);
}

Value simplify_access(const Simplifier *simplifier, Term term) {
  bool is_volatile = has_flag(simplifier->function, term.value, FLAG_VOLATILE);
  if (term.opcode != OP_LOAD && term.opcode != OP_STORE)
    return is_volatile ? NO_VALUE : simplify_block_access(simplifier, term);
  Value changed = absorb_offset(simplifier, term);
  if (changed || is_volatile || term.access == ACCESS_VECTOR)
    return changed;
  return term.opcode == OP_LOAD ? load_constant(simplifier, term)
                                : simplify_stored_value(simplifier, term);
}
