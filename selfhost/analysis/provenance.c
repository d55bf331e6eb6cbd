// One sweep in reverse postorder gives each value its origin, and a second look at the phis finds
// what escapes along the edges that lead back.
#include "analysis/provenance.h"

enum { NOT_YET_KNOWN = ORIGIN_ANYTHING - 1, INDEX_DEPTH = 3, LONGEST_SUM = 24 };

struct Provenance {
  Literals *literals;
  const Function *function;
  Arena *arena;
  ValueList origins; // By value. Those of values that a pass adds are found when they are wanted.
  bool *has_escaped; // By value, for the objects that the sweep has seen.
  int swept_count;
  bool is_complete; // Passes may have relied on the escapes, so there can be no new ones.
};

typedef enum {
  USE_DERIVES,  // The result is an address in the same object, unless another operand is one too.
  USE_CONSUMES, // Nothing is left of the address.
  USE_PUBLISHES,
} AddressUse;

// The one rule.
static AddressUse use_of_operand(Opcode opcode, int index) {
  switch (opcode) {
  case OP_ADD: return USE_DERIVES;
  case OP_SUBTRACT: return index == 0 ? USE_DERIVES : USE_PUBLISHES;
  case OP_LOAD:
  case OP_STORE:
  case OP_CALL: return index == 0 ? USE_CONSUMES : USE_PUBLISHES;
  case OP_COMPARE:
  case OP_LIFETIME_START:
  case OP_LIFETIME_END:
  case OP_COPY_MEMORY:
  case OP_CLEAR_MEMORY: return USE_CONSUMES;
  default: return USE_PUBLISHES;
  }
}

bool has_escaped(const Provenance *provenance, Value object) {
  return object < provenance->swept_count && provenance->has_escaped[object];
}

// Gives up following an address. Returns the origin of whatever is made of it.
static Value let_escape(Provenance *provenance, Value origin) {
  if (!is_object(origin))
    return origin;
  if (provenance->is_complete && !has_escaped(provenance, origin))
    return ORIGIN_ANYTHING;
  provenance->has_escaped[origin] = true;
  return ORIGIN_FOREIGN;
}

static Value join_origins(Provenance *provenance, Value left, Value right) {
  if (left == ORIGIN_FOREIGN || right == ORIGIN_FOREIGN)
    return left == ORIGIN_FOREIGN ? right : left;
  left = let_escape(provenance, left);
  right = let_escape(provenance, right);
  return MINIMUM(left, right);
}

static Value derive_origin(Provenance *provenance, Value value) {
  const Function *function = provenance->function;
  Value result = ORIGIN_FOREIGN;
  bool has_published = false;
  for (int i = 0; i < definition_of(function, value)->operand_count; i++) {
    Value origin = origin_of(provenance, operand_of(function, value, i));
    AddressUse use =
        origin == ORIGIN_FOREIGN ? USE_CONSUMES : use_of_operand(opcode_of(function, value), i);
    if (use == USE_PUBLISHES)
      origin = let_escape(provenance, origin);
    if (use != USE_CONSUMES)
      result = join_origins(provenance, result, origin);
    has_published |= use == USE_PUBLISHES;
  }
  return has_published ? let_escape(provenance, result) : result;
}

static Value origin_of_literal(Provenance *provenance, Value value) {
  Instruction literal = *definition_of(provenance->function, value);
  if (literal.opcode == OP_CONSTANT)
    return ORIGIN_FOREIGN;
  if (literal.immediate == 0)
    return value;
  literal.immediate = 0;
  return intern_literal(provenance->literals, literal);
}

// A pass makes a phi only of what was in memory, or of copies of one value. The former has escaped,
// and a pass that does the latter asks no more questions.
static Value find_origin(Provenance *provenance, Value value) {
  Opcode opcode = opcode_of(provenance->function, value);
  if (opcode == OP_COPY)
    return origin_of(provenance, resolve(provenance->function, value));
  if (is_literal(opcode))
    return origin_of_literal(provenance, value);
  return opcode == OP_PHI ? ORIGIN_FOREIGN : derive_origin(provenance, value);
}

Value origin_of(Provenance *provenance, Value address) {
  while (address >= provenance->origins.count)
    ARENA_PUSH(provenance->arena, provenance->origins, NOT_YET_KNOWN);
  if (provenance->origins.items[address] == NOT_YET_KNOWN) {
    Value origin = find_origin(provenance, address);
    provenance->origins.items[address] = origin;
  }
  return provenance->origins.items[address];
}

// Each literal with an offset may add one without, for which there must be room.
static void find_objects(Provenance *provenance, Value *origins) {
  Literals before = *provenance->literals;
  for (int i = 0; i < before.capacity; i++)
    if (before.table[i] && !is_constant(provenance->function, before.table[i])) {
      Value object = origin_of_literal(provenance, before.table[i]);
      origins[object] = origins[before.table[i]] = object;
    }
}

static bool has_known_address(const Value *origins, const Instruction *instruction) {
  for (int i = 0; i < instruction->operand_count; i++)
    if (origins[instruction->operands[i]] != ORIGIN_FOREIGN)
      return true;
  return false;
}

Provenance *find_provenance(Literals *literals, Arena *arena) {
  const Function *function = literals->function;
  int room = function->instructions.count + literals->count;
  Value *origins = NEW_ARRAY(arena, Value, room);
  Provenance *provenance = NEW(arena, Provenance);
  *provenance =
      (Provenance){literals, function, arena, .has_escaped = NEW_ARRAY(arena, bool, room)};
  find_objects(provenance, origins);
  provenance->origins =
      (ValueList){.items = origins, .count = function->instructions.count, .capacity = room};
  provenance->swept_count = function->instructions.count;
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      if (has_known_address(origins, definition_of(function, value)))
        origins[value] = derive_origin(provenance, value);
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_PHI (phi, function, block)
      if (has_known_address(origins, definition_of(function, phi)))
        derive_origin(provenance, phi);
  provenance->is_complete = true;
  return provenance;
}

// Whether a value cannot be the distance between two objects.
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

bool stays_in_origin(Provenance *provenance, Value address) {
  const Function *function = provenance->function;
  Value object = origin_of(provenance, address);
  for (int length = 0; !is_literal(opcode_of(function, address)); length++) {
    if (length == LONGEST_SUM || use_of_operand(opcode_of(function, address), 0) != USE_DERIVES)
      return false;
    int side = origin_of(provenance, input_of(function, address, 0)) != object;
    if (!is_plain_index(function, input_of(function, address, !side), INDEX_DEPTH))
      return false;
    address = input_of(function, address, side);
  }
  return origin_of(provenance, address) == object;
}
