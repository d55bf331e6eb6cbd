// Rules for calls to the C library: small copies, fills and comparisons are done in place, and the
// length of a constant string is a constant.
#include "optimize/simplify/simplify.h"

#include "analysis/unit.h"

#include <string.h>

enum { LARGEST_COPY = 128, LARGEST_MOVE = 32, WORD_SIZE = 8 };

// Whether the call has the shape that the library declares: a letter for the result and one for
// each argument, `w` for IR_I32, `a` for IR_I64, and `=` for the type of the result.
static bool has_shape(const Function *function, Value call, const char *shape) {
  const Instruction *instruction = definition_of(function, call);
  if (instruction->operand_count != (int)strlen(shape) ||
      instruction->signature->result_count != 1 || instruction->signature->stack_size != 0)
    return false;
  for (int i = 0; shape[i]; i++) {
    IrType wanted = shape[i] == 'w' ? IR_I32 : shape[i] == 'a' ? IR_I64 : instruction->type;
    if (type_of(function, i ? instruction->operands[i] : call) != wanted)
      return false;
  }
  return true;
}

// The size that a call gives as its third argument, or -1 if that is unknown or above `limit`.
static int64_t small_size(const Function *function, Value call, int64_t limit) {
  Value size = input_of(function, call, 3);
  bool is_small =
      is_constant(function, size) && (uint64_t)immediate_of(function, size) <= (uint64_t)limit;
  return is_small ? immediate_of(function, size) : -1;
}

static int chunk_size(int64_t rest) {
  return rest >= WORD_SIZE ? WORD_SIZE : 1 << (bit_length((uint64_t)rest) - 1);
}

static void build_block_access(Editor *editor, Opcode opcode, Value to, Value from, int64_t size) {
  if (size > 0) {
    Value access = build(editor, opcode, IR_VOID, to, from);
    definition_of(editor->function, access)->immediate = size;
  }
}

static Value expand_copy(Editor *editor, Value call) {
  int64_t size = small_size(editor->function, call, LARGEST_COPY);
  if (size < 0)
    return NO_VALUE;
  Value to = input_of(editor->function, call, 1);
  build_block_access(editor, OP_COPY_MEMORY, to, input_of(editor->function, call, 2), size);
  return to;
}

// The two may overlap, so all is loaded before anything is stored.
static void move_chunks(Editor *editor, Value to, Value from, int64_t offset, int64_t size) {
  if (offset == size)
    return;
  int chunk = chunk_size(size - offset);
  Value value = make_load(editor, integer_type(chunk), unsigned_access(chunk), from, offset);
  move_chunks(editor, to, from, offset + chunk, size);
  make_store(editor, unsigned_access(chunk), to, offset, value);
}

static Value expand_move(Editor *editor, Value call) {
  int64_t size = small_size(editor->function, call, LARGEST_MOVE);
  if (size < 0)
    return NO_VALUE;
  Value to = input_of(editor->function, call, 1);
  move_chunks(editor, to, input_of(editor->function, call, 2), 0, size);
  return to;
}

static Value expand_fill(Editor *editor, Value call) {
  Value to = input_of(editor->function, call, 1);
  Value byte = input_of(editor->function, call, 2);
  bool is_zero = is_constant_equal(editor->function, byte, 0);
  int64_t size = small_size(editor->function, call, is_zero ? LARGEST_COPY : LARGEST_MOVE);
  if (size < 0)
    return NO_VALUE;
  if (is_zero) {
    build_block_access(editor, OP_CLEAR_MEMORY, to, NO_VALUE, size);
    return to;
  }
  Value word = build_conversion(editor, IR_I64, ACCESS_U8, byte);
  word = make_with_constant(editor, OP_MULTIPLY, word, UINT64_MAX / UINT8_MAX);
  for (int64_t offset = 0; offset < size; offset += chunk_size(size - offset))
    make_store(editor, unsigned_access(chunk_size(size - offset)), to, offset, word);
  return to;
}

// With its bytes swapped, a word is ordered as memcmp orders its bytes. An odd size is covered by
// two words that overlap.
static Value load_in_order(Editor *editor, Value address, int64_t offset, int64_t size) {
  int chunk = chunk_size(size);
  if (chunk < size) {
    Value first =
        build_conversion(editor, IR_I64, ACCESS_U32, load_in_order(editor, address, 0, chunk));
    Value last = build_conversion(editor, IR_I64, ACCESS_U32,
                                  load_in_order(editor, address, size - chunk, chunk));
    return make_binary(editor, OP_OR, make_with_constant(editor, OP_SHIFT_LEFT, first, 32), last);
  }
  Value word = make_load(editor, integer_type(size), unsigned_access(size), address, offset);
  return size > 1 ? make_binary(editor, OP_BYTE_SWAP, word, NO_VALUE) : word;
}

static Value expand_comparison(Editor *editor, Value call) {
  int64_t size = small_size(editor->function, call, WORD_SIZE);
  if (size <= 0)
    return size == 0 ? constant(editor, IR_I32, 0) : NO_VALUE;
  Value left = load_in_order(editor, input_of(editor->function, call, 1), 0, size);
  Value right = load_in_order(editor, input_of(editor->function, call, 2), 0, size);
  Value is_above = make_compare(editor, CONDITION_ABOVE, left, right);
  return make_binary(editor, OP_SUBTRACT, is_above,
                     make_compare(editor, CONDITION_BELOW, left, right));
}

// The text at an address, if that is constant and ends within its object.
static const char *constant_text(const Editor *editor, Value value) {
  const Instruction *address = definition_of(editor->function, value);
  const Data *data =
      address->opcode == OP_SYMBOL ? constant_data(editor->unit, address->symbol) : nullptr;
  if (!data || data->reference_count > 0 || address->immediate < 0 ||
      address->immediate >= data->size)
    return nullptr;
  if (!data->bytes)
    return "";
  const char *text = (const char *)data->bytes + address->immediate;
  return memchr(text, 0, (size_t)(data->size - address->immediate)) ? text : nullptr;
}

static Value fold_length(Editor *editor, Value call) {
  const char *text = constant_text(editor, input_of(editor->function, call, 1));
  return text ? constant(editor, IR_I64, (int64_t)strlen(text)) : NO_VALUE;
}

static Value expand_text_copy(Editor *editor, Value call) {
  Value to = input_of(editor->function, call, 1);
  Value from = input_of(editor->function, call, 2);
  const char *text = constant_text(editor, from);
  if (!text || strlen(text) >= LARGEST_COPY)
    return NO_VALUE;
  build_block_access(editor, OP_COPY_MEMORY, to, from, (int64_t)strlen(text) + 1);
  return to;
}

static Value fold_text_comparison(Editor *editor, Value call) {
  const char *left = constant_text(editor, input_of(editor->function, call, 1));
  const char *right = constant_text(editor, input_of(editor->function, call, 2));
  if (!left || !right)
    return NO_VALUE;
  int order = strcmp(left, right);
  return constant(editor, IR_I32, (order > 0) - (order < 0));
}

static Value expand_absolute(Editor *editor, Value call) {
  Value value = input_of(editor->function, call, 1);
  IrType type = type_of(editor->function, call);
  if (is_floating_type(type))
    return make_binary(editor, OP_ABSOLUTE, value, NO_VALUE);
  Value negated = make_binary(editor, OP_NEGATE, value, NO_VALUE);
  return build_select(editor,
                      make_compare(editor, CONDITION_LESS, value, constant(editor, type, 0)),
                      negated, value);
}

// A `float` that is rounded to an integer is still a `float`, so `floorf` does for `floor`.
static Value narrow_rounding(Editor *editor, Value call) {
  static Piece piece = {.type = IR_F32};
  static const Signature signature = {.pieces = &piece,
                                      .piece_count = 1,
                                      .result_count = 1,
                                      .results = {IR_F32},
                                      .float_register_count = 1};
  Function *function = editor->function;
  Value argument = narrow_exactly(editor, input_of(function, call, 1));
  // Until the unit is complete, it may yet define either name.
  if (!editor->unit->is_complete || !argument)
    return NO_VALUE;
  Symbol *narrow = float_variant(editor->unit->object,
                                 called_definition(editor->unit, editor->function, call)->symbol);
  if (!narrow || narrow == function->symbol)
    return NO_VALUE;
  Value result = build(editor, OP_CALL, IR_F32, symbol_address(editor, narrow), argument);
  definition_of(function, result)->signature = &signature;
  return build(editor, OP_RESIZE_FLOAT, IR_F64, result, NO_VALUE);
}

static const struct {
  const char *shape;
  Value (*expand)(Editor *editor, Value call);
} expansions[] = {
    [LIBRARY_STRLEN] = {"aa", fold_length},
    [LIBRARY_STRCMP] = {"waa", fold_text_comparison},
    [LIBRARY_MEMCMP] = {"waaa", expand_comparison},
    [LIBRARY_MEMCPY] = {"aaaa", expand_copy},
    [LIBRARY_MEMMOVE] = {"aaaa", expand_move},
    [LIBRARY_MEMSET] = {"aawa", expand_fill},
    [LIBRARY_ROUNDING] = {"==", narrow_rounding},
    [LIBRARY_STRCPY] = {"aaa", expand_text_copy},
    [LIBRARY_ABS] = {"==", expand_absolute},
    [LIBRARY_FABS] = {"==", expand_absolute},
};

Value simplify_call(const Simplifier *simplifier, Value call) {
  LibraryFunction callee =
      library_callee(simplifier->editor->unit, simplifier->editor->function, call);
  if ((int)callee >= COUNT_OF(expansions) || !expansions[callee].expand ||
      !has_shape(simplifier->function, call, expansions[callee].shape))
    return NO_VALUE;
  return expansions[callee].expand(simplifier->editor, call);
}
