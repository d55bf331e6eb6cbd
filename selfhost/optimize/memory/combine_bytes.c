// Finds integers that are put together from, or taken apart into, single bytes. It traces where
// each byte of a value comes from, and makes one load, store or byte swap where they line up.
// Neighbouring stores of constants are joined too.
//
// Safe because the wide access touches exactly the bytes of the narrow ones, none is volatile, and
// no write (for stores, no access at all) lies between them. It has no alias class.
#include "analysis/fold.h"
#include "optimize/support/passes.h"

enum { WORD_SIZE = 8, TRACE_STEPS = 48, LOADS_SEARCHED = 64 };

// Byte `index` of `origin`, or if that is a load, the byte at `index` from its address operand.
// With no origin, it is the constant `index`.
typedef struct {
  Value origin;
  int64_t index;
} Byte;

typedef struct {
  Byte at[WORD_SIZE]; // The least significant first.
} Bytes;

typedef struct {
  const Function *function;
  bool enters_loads;
  int steps_left;
} Tracer;

static int size_of(const Function *function, Value value) {
  return bit_width_of(type_of(function, value)) / 8;
}

static bool is_zero(Byte byte) {
  return !byte.origin && byte.index == 0;
}

static Bytes own_bytes(const Function *function, Value value) {
  Bytes bytes = {};
  for (int i = 0; i < size_of(function, value); i++)
    bytes.at[i] = is_constant(function, value)
                      ? (Byte){NO_VALUE, (uint8_t)(immediate_of(function, value) >> 8 * i)}
                      : (Byte){value, i};
  return bytes;
}

static Bytes trace(Tracer *tracer, Value value);

// Which byte of the first operand becomes byte `index`: ZERO_BYTE, or OWN_BYTE if it is a new one.
enum { ZERO_BYTE = -1, OWN_BYTE = -2 };

static int source_of_byte(const Function *function, const Instruction *instruction, int index) {
  int size = bit_width_of(instruction->type) / 8;
  switch (instruction->opcode) {
  case OP_TRUNCATE: return index;
  case OP_BYTE_SWAP: return size - 1 - index;
  case OP_LOAD:
  case OP_EXTEND:
    return index < access_size(instruction->access)   ? index
           : extend_bits(-1, instruction->access) > 0 ? ZERO_BYTE
                                                      : OWN_BYTE;
  default: break;
  }
  if (!is_constant(function, instruction->operands[1]))
    return OWN_BYTE;
  int64_t amount = immediate_of(function, instruction->operands[1]);
  if (instruction->opcode == OP_AND) {
    uint8_t mask = (uint8_t)(amount >> 8 * index);
    return mask == UINT8_MAX ? index : mask == 0 ? ZERO_BYTE : OWN_BYTE;
  }
  if (amount % 8 != 0 || amount < 0 || amount >= 8 * size)
    return OWN_BYTE;
  int count = (int)amount / 8;
  switch (instruction->opcode) {
  case OP_SHIFT_LEFT: return index >= count ? index - count : ZERO_BYTE;
  case OP_SHIFT_RIGHT: return index + count < size ? index + count : OWN_BYTE;
  case OP_SHIFT_RIGHT_UNSIGNED: return index + count < size ? index + count : ZERO_BYTE;
  default: return (index + size - count) % size;
  }
}

static bool moves_bytes(const Tracer *tracer, const Instruction *instruction) {
  Opcode opcode = instruction->opcode;
  if (opcode == OP_LOAD)
    return tracer->enters_loads && !(instruction->flags & FLAG_VOLATILE);
  return opcode == OP_AND || (opcode >= OP_SHIFT_LEFT && opcode <= OP_ROTATE_LEFT) ||
         opcode == OP_BYTE_SWAP || opcode == OP_EXTEND || opcode == OP_TRUNCATE;
}

static bool joins_bytes(const Instruction *instruction) {
  Opcode opcode = instruction->opcode;
  return (opcode == OP_OR || opcode == OP_XOR || opcode == OP_ADD) &&
         !is_floating_type(instruction->type);
}

static Bytes trace_union(Tracer *tracer, Value value) {
  Bytes left = trace(tracer, input_of(tracer->function, value, 0));
  Bytes right = trace(tracer, input_of(tracer->function, value, 1));
  for (int i = 0; i < WORD_SIZE; i++) {
    if (!is_zero(left.at[i]) && !is_zero(right.at[i]))
      return own_bytes(tracer->function, value);
    left.at[i] = is_zero(left.at[i]) ? right.at[i] : left.at[i];
  }
  return left;
}

static Bytes trace(Tracer *tracer, Value value) {
  const Function *function = tracer->function;
  const Instruction *instruction = definition_of(function, value);
  if (tracer->steps_left-- > 0 && joins_bytes(instruction))
    return trace_union(tracer, value);
  if (!moves_bytes(tracer, instruction) ||
      (tracer->steps_left < 0 && instruction->opcode != OP_LOAD))
    return own_bytes(function, value);
  Bytes from = {};
  if (instruction->opcode != OP_LOAD)
    from = trace(tracer, input_of(function, value, 0));
  Bytes bytes = {};
  for (int i = 0; i < size_of(function, value); i++) {
    int source = source_of_byte(function, instruction, i);
    if (instruction->opcode == OP_LOAD && source != ZERO_BYTE)
      bytes.at[i] = (Byte){value, source == OWN_BYTE ? INT64_MIN : instruction->immediate + i};
    else if (source != ZERO_BYTE)
      bytes.at[i] = source == OWN_BYTE ? (Byte){value, i} : from.at[source];
  }
  return bytes;
}

static Bytes trace_bytes(const Function *function, Value value, bool enters_loads) {
  Tracer tracer = {function, enters_loads, TRACE_STEPS};
  return trace(&tracer, value);
}

// +1 or -1 if the indices of the first `size` bytes count up or down, and else 0.
static int direction_of(const Bytes *bytes, int size) {
  int direction = bytes->at[1].index > bytes->at[0].index ? 1 : -1;
  for (int i = 0; i < size; i++)
    if (!bytes->at[i].origin || bytes->at[i].index == INT64_MIN ||
        bytes->at[i].index != bytes->at[0].index + (int64_t)i * direction)
      return 0;
  return direction;
}

static bool has_one_origin(const Bytes *bytes, int size) {
  for (int i = 1; i < size; i++)
    if (bytes->at[i].origin != bytes->at[0].origin)
      return false;
  return true;
}

// Reverses the low `size` bytes of a value whose other bytes do not matter, and clears those.
static Value build_reversal(Editor *editor, Value value, int size) {
  value = build_conversion(editor, integer_type(size), size > 4 ? ACCESS_I64 : ACCESS_U32, value);
  value = make_binary(editor, OP_BYTE_SWAP, value, NO_VALUE);
  return size == 2 ? make_with_constant(editor, OP_SHIFT_RIGHT_UNSIGNED, value, 16) : value;
}

// Whether all bytes were loaded through one address, shortly before `place` and with no write
// since.
static bool are_fresh_loads(const Function *function, const Bytes *bytes, int size, Value place) {
  int found = 0;
  Value value = place;
  for (int step = 0; value && found < size && step < LOADS_SEARCHED; step++) {
    if (has_property(opcode_of(function, value), PROPERTY_WRITES_MEMORY))
      return false;
    for (int i = 0; i < size && opcode_of(function, value) == OP_LOAD; i++)
      found += bytes->at[i].origin == value && !has_flag(function, value, FLAG_VOLATILE) &&
               opcode_of(function, bytes->at[0].origin) == OP_LOAD &&
               input_of(function, value, 0) == input_of(function, bytes->at[0].origin, 0);
    value = definition_of(function, value)->previous;
  }
  return found == size;
}

// The number of bytes below the zeros at the top.
static int significant_size(const Bytes *bytes) {
  int size = WORD_SIZE;
  while (size > 0 && is_zero(bytes->at[size - 1]))
    size--;
  return size;
}

static Value build_word(Editor *editor, Value value, bool from_memory) {
  const Function *function = editor->function;
  Bytes bytes = trace_bytes(function, value, from_memory);
  int size = significant_size(&bytes);
  int direction = size > 1 && is_power_of_two((uint64_t)size) ? direction_of(&bytes, size) : 0;
  if (direction == 0)
    return NO_VALUE;
  Byte lowest = bytes.at[direction > 0 ? 0 : size - 1];
  Value word = lowest.origin;
  if (has_one_origin(&bytes, size)
          ? from_memory || lowest.index != 0 || word == value
          : !from_memory || !are_fresh_loads(function, &bytes, size, value))
    return NO_VALUE;
  editor->place = value;
  if (from_memory)
    word = make_load(editor, integer_type(size), unsigned_access(size), input_of(function, word, 0),
                     lowest.index);
  word = direction < 0 ? build_reversal(editor, word, size) : word;
  return build_conversion(editor, type_of(function, value), unsigned_access(size), word);
}

static bool is_integer_store(const Instruction *instruction) {
  return instruction->opcode == OP_STORE && instruction->access < ACCESS_I64 &&
         !(instruction->flags & FLAG_VOLATILE);
}

// The store before `store` through the same address, if no other access comes between them.
static Value previous_store(const Function *function, Value store) {
  Value value = definition_of(function, store)->previous;
  while (value && is_pure(opcode_of(function, value)))
    value = definition_of(function, value)->previous;
  return is_integer_store(definition_of(function, value)) &&
                 input_of(function, value, 0) == input_of(function, store, 0)
             ? value
             : NO_VALUE;
}

// What two stores of `half` bytes each write, as one value; or NO_VALUE.
static Value build_joined(Editor *editor, Value low, Value high, int half) {
  const Function *function = editor->function;
  int size = 2 * half;
  Bytes bytes = trace_bytes(function, input_of(function, low, 1), false);
  Bytes upper = trace_bytes(function, input_of(function, high, 1), false);
  uint64_t bits = 0;
  for (int i = size - 1; i >= 0; i--) {
    bytes.at[i] = i >= half ? upper.at[i - half] : bytes.at[i];
    bits = bits << 8 | (uint8_t)bytes.at[i].index;
  }
  if (!has_one_origin(&bytes, size))
    return NO_VALUE;
  if (!bytes.at[0].origin)
    return constant(editor, integer_type(size), (int64_t)bits);
  int direction = direction_of(&bytes, size);
  if (direction == 0)
    return NO_VALUE;
  Byte lowest = bytes.at[direction > 0 ? 0 : size - 1];
  Value word = make_with_constant(editor, OP_SHIFT_RIGHT_UNSIGNED, lowest.origin, 8 * lowest.index);
  return direction < 0 ? build_reversal(editor, word, size) : word;
}

// Returns the store that has taken the place of this one and the one before it, or NO_VALUE.
static Value join_stores(Editor *editor, Value store) {
  const Function *function = editor->function;
  Value other =
      is_integer_store(definition_of(function, store)) ? previous_store(function, store) : NO_VALUE;
  int half = access_size(definition_of(function, store)->access);
  if (!other || access_size(definition_of(function, other)->access) != half)
    return NO_VALUE;
  int64_t gap = immediate_of(function, store) - immediate_of(function, other);
  Value low = gap > 0 ? other : store;
  editor->place = store;
  Value word = gap == half || gap == -half
                   ? build_joined(editor, low, gap > 0 ? store : other, half)
                   : NO_VALUE;
  if (!word)
    return NO_VALUE;
  Value joined = make_store(editor, unsigned_access(2 * half), input_of(function, store, 0),
                            immediate_of(function, low), word);
  delete_instruction(editor, other);
  delete_instruction(editor, store);
  return joined;
}

// A cheap sign that tracing may be worthwhile.
static bool has_shifted_operand(const Function *function, Value value) {
  for (int i = 0; i < 2; i++) {
    Opcode opcode = opcode_of(function, input_of(function, value, i));
    if (opcode == OP_OR || (opcode >= OP_SHIFT_LEFT && opcode <= OP_SHIFT_RIGHT_UNSIGNED) ||
        opcode == OP_LOAD)
      return true;
  }
  return false;
}

static void combine(Editor *editor, Value value) {
  const Function *function = editor->function;
  if (joins_bytes(definition_of(function, value)) && has_shifted_operand(function, value)) {
    Value word = build_word(editor, value, true);
    word = word ? word : build_word(editor, value, false);
    if (word)
      replace_value(editor, value, word);
  }
  while (opcode_of(function, value) == OP_STORE)
    value = join_stores(editor, value);
}

void combine_bytes(Editor *editor) {
  FOR_EACH_BLOCK (block, editor->function)
    FOR_EACH_INSTRUCTION (value, editor->function, block)
      combine(editor, value);
}
