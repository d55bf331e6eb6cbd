// Rules for single accesses to memory: constant offsets move into the instruction, loads from
// constant data are folded, and copies of a register's size become a load and a store.
#include "optimize/simplify/simplify.h"

#include "base/buffer.h"
#include "optimize/unit.h"

enum { LARGEST_OFFSET = 1 << 30, ADDRESS_SIZE = 8 };

static Value absorb_offset(const Simplifier *simplifier, Term term) {
  Function *function = simplifier->function;
  Term address = term_of(simplifier, term.left);
  bool is_named = address.opcode == OP_SYMBOL || address.opcode == OP_SLOT;
  int64_t offset = is_named                        ? immediate_of(function, term.left)
                   : has_constant(address, OP_ADD) ? address.constant
                                                   : 0;
  int64_t total = (int64_t)((uint64_t)immediate_of(function, term.value) + (uint64_t)offset);
  if (offset == 0 || total < -LARGEST_OFFSET || total > LARGEST_OFFSET)
    return NO_VALUE;
  Instruction start = *definition_of(function, term.left);
  start.immediate = 0;
  set_operand(function, term.value, 0,
              is_named ? intern_literal(simplifier->editor, start) : address.left);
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
  if (stored.opcode == OP_REINTERPRET && size == width_of(stored.type) / 8)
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
  if (changed || is_volatile)
    return changed;
  return term.opcode == OP_LOAD ? load_constant(simplifier, term)
                                : simplify_stored_value(simplifier, term);
}
