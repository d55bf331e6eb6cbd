// Classification, the choice of registers and `va_arg` (System V ABI for x86-64, 3.2.3 and 3.5.7).
#include "arch/x86_64/abi.h"

#include "arch/x86_64/registers.h"

enum { WORD = 8 };

// The class of one eight-byte word of a value. Of two that meet, the later one here wins.
typedef enum { WORD_EMPTY, WORD_FLOAT, WORD_EXTENDED, WORD_INTEGER, WORD_MEMORY } WordClass;

static void merge_class(WordClass *word, WordClass added) {
  bool clashes = (*word == WORD_FLOAT && added == WORD_EXTENDED) ||
                 (*word == WORD_EXTENDED && added == WORD_FLOAT);
  *word = clashes ? WORD_MEMORY : MAXIMUM(*word, added);
}

static void merge_bytes(WordClass *words, int64_t offset, int64_t size, WordClass added) {
  for (int64_t i = offset / WORD; size > 0 && i <= (offset + size - 1) / WORD; i++)
    merge_class(&words[i], added);
}

static void classify_object(WordClass *words, const Type *type, int64_t offset);

// gcc takes a bit-field that is as wide as an integer, and lies where one could, for that integer.
// A packed record around its own may then leave it misaligned.
static bool is_misaligned_integer(const Member *field, int64_t record_offset) {
  int size = field->bit_width / 8;
  bool is_whole = field->bit_width % 8 == 0 && size > 1 && (size & (size - 1)) == 0 &&
                  field->bit_offset == 0 && field->offset % size == 0 && !field->is_packed;
  return is_whole && record_offset % size != 0;
}

// Merging is not associative, so a record's classes are settled before they meet its neighbours'.
static void classify_record(WordClass *words, const Type *type, int64_t offset) {
  WordClass own[2] = {WORD_EMPTY, WORD_EMPTY};
  for (const Member *member = type->tag->members; member; member = member->next) {
    if (!member->is_bit_field)
      classify_object(own, member->type, offset + member->offset);
    else if (is_misaligned_integer(member, offset))
      own[0] = WORD_MEMORY;
    else if (member->bit_width > 0)
      merge_bytes(own, offset + member->offset, (member->bit_offset + member->bit_width + 7) / 8,
                  WORD_INTEGER);
  }
  if (own[1] == WORD_EXTENDED && own[0] != WORD_EXTENDED)
    own[0] = WORD_MEMORY;
  for (int i = 0; i < COUNT_OF(own); i++)
    merge_class(&words[i], own[i]);
}

// As in gcc, one that lies within a word counts for that word as its first element would.
static void classify_empty_array(WordClass *words, const Type *type, int64_t offset) {
  WordClass element[2] = {WORD_EMPTY, WORD_EMPTY};
  if (offset % WORD == 0 || !type->is_complete)
    return;
  if (offset % WORD + type->base->size > LARGEST_IN_REGISTERS)
    element[0] = WORD_MEMORY;
  else
    classify_object(element, type->base, offset % WORD);
  merge_class(&words[offset / WORD], element[1] == WORD_MEMORY ? WORD_MEMORY : element[0]);
}

static void classify_object(WordClass *words, const Type *type, int64_t offset) {
  if (type->kind == TYPE_ARRAY && type->size == 0) {
    classify_empty_array(words, type, offset);
  } else if (type->kind == TYPE_ARRAY || type->kind == TYPE_COMPLEX) {
    for (int64_t done = 0; done < type->size; done += type->base->size)
      classify_object(words, type->base, offset + done);
  } else if (is_record(type)) {
    classify_record(words, type, offset);
  } else if (offset % type->size != 0) {
    words[0] = WORD_MEMORY;
  } else {
    merge_bytes(words, offset, type->size,
                type->kind == TYPE_LONG_DOUBLE ? WORD_EXTENDED
                : is_floating(type)            ? WORD_FLOAT
                                               : WORD_INTEGER);
  }
}

static Passing classify(const Type *type) {
  if (type->kind == TYPE_COMPLEX && type->base->kind == TYPE_LONG_DOUBLE)
    return (Passing){.is_in_memory = true, .long_double_results = 2};
  if (type->size > LARGEST_IN_REGISTERS)
    return (Passing){.is_in_memory = true};
  WordClass words[2] = {WORD_EMPTY, WORD_EMPTY};
  classify_object(words, type, 0);
  Passing passing = {.long_double_results = words[0] == WORD_EXTENDED && words[1] == WORD_EXTENDED};
  for (int i = 0; i < COUNT_OF(words); i++) {
    bool is_half = type->size - (int64_t)i * WORD <= WORD / 2;
    if (words[i] == WORD_FLOAT)
      passing.parts[passing.count++] = part_at(is_half ? IR_F32 : IR_F64, (int64_t)i * WORD);
    else if (words[i] == WORD_INTEGER)
      passing.parts[passing.count++] = part_at(is_half ? IR_I32 : IR_I64, (int64_t)i * WORD);
    else if (words[i] != WORD_EMPTY)
      return (Passing){.is_in_memory = true, .long_double_results = passing.long_double_results};
  }
  return passing;
}

static int take_register(Signature *signature, IrType type) {
  if (is_floating_type(type))
    return signature->float_register_count < FLOAT_ARGUMENT_REGISTERS
               ? signature->float_register_count++
               : ON_STACK;
  return signature->integer_register_count < INTEGER_ARGUMENT_REGISTERS
             ? signature->integer_register_count++
             : ON_STACK;
}

static void assign_piece(Signature *signature, Piece piece) {
  piece.register_index = (int8_t)(piece.is_block ? ON_STACK : take_register(signature, piece.type));
  if (piece.register_index == ON_STACK) {
    int64_t size = piece.is_block ? align_up(piece.size, WORD) : WORD;
    int64_t offset = align_up(signature->stack_size, MAXIMUM(piece.alignment, WORD));
    piece.stack_offset = (int32_t)offset;
    signature->stack_size = (int32_t)(offset + size);
  }
  signature->pieces[signature->piece_count++] = piece;
}

static void assign_result(Signature *signature, const Passing *passing) {
  signature->long_double_results = passing->long_double_results;
  signature->returns_in_memory = passing->is_in_memory && !passing->long_double_results;
  if (signature->returns_in_memory) {
    assign_piece(signature, (Piece){.type = IR_I64});
    signature->results[signature->result_count++] = IR_I64;
  }
  for (int i = 0; i < passing->count; i++)
    signature->results[signature->result_count++] = passing->parts[i].type;
}

// A value of two parts goes wholly in registers, or not at all.
static void assign_argument(Signature *signature, const Type *type, const Passing *passing) {
  int integers = count_integer_parts(passing);
  bool has_room =
      signature->integer_register_count + integers <= INTEGER_ARGUMENT_REGISTERS &&
      signature->float_register_count + passing->count - integers <= FLOAT_ARGUMENT_REGISTERS;
  if (passing->is_in_memory || (!has_room && type->size > WORD)) {
    assign_piece(signature, (Piece){.type = IR_I64,
                                    .is_block = true,
                                    .size = (int32_t)type->size,
                                    .alignment = type->plain->alignment});
    return;
  }
  for (int i = 0; i < passing->count; i++)
    assign_piece(signature, (Piece){.type = passing->parts[i].type});
}

// A `va_list`, and the area where a variadic function saves its argument registers.
enum {
  LIST_INTEGER_OFFSET = 0,
  LIST_FLOAT_OFFSET = 4,
  LIST_STACK_AREA = 8,
  LIST_SAVED_AREA = 16,
  FLOAT_STRIDE = 16,
  INTEGER_AREA_END = INTEGER_ARGUMENT_REGISTERS * WORD,
  FLOAT_AREA_END = INTEGER_AREA_END + FLOAT_ARGUMENT_REGISTERS * FLOAT_STRIDE,
};

static MemoryOperand field_at(Value base, int64_t offset) {
  return (MemoryOperand){.base = base, .offset = offset};
}

static void require_room(Builder *builder, MemoryOperand used, int limit, BlockId otherwise) {
  BlockId next = build_block(builder);
  Value offset = build_load(builder, IR_I32, ACCESS_I32, used);
  Value fits =
      build_compare(builder, CONDITION_BELOW_EQUAL, offset, build_constant(builder, IR_I32, limit));
  build_branch(builder, fits, next, otherwise, 0);
  join_block(builder, next);
}

static Value take_saved_register(Builder *builder, Value list, IrType type) {
  bool is_float = is_floating_type(type);
  MemoryOperand used = field_at(list, is_float ? LIST_FLOAT_OFFSET : LIST_INTEGER_OFFSET);
  Value offset = build_load(builder, IR_I64, ACCESS_U32, used);
  build_store(builder, ACCESS_I32, used,
              build_with_constant(builder, OP_ADD, offset, is_float ? FLOAT_STRIDE : WORD));
  Value area = build_load(builder, IR_I64, ACCESS_I64, field_at(list, LIST_SAVED_AREA));
  return build_load(builder, type, whole_access(type),
                    field_at(build_binary(builder, OP_ADD, area, offset), 0));
}

static void take_from_registers(Builder *builder, Value list, const Type *type,
                                const Passing *passing, Value *parts, BlockId otherwise) {
  (void)type;
  int integers = count_integer_parts(passing);
  int floats = passing->count - integers;
  if (integers)
    require_room(builder, field_at(list, LIST_INTEGER_OFFSET), INTEGER_AREA_END - integers * WORD,
                 otherwise);
  if (floats)
    require_room(builder, field_at(list, LIST_FLOAT_OFFSET), FLOAT_AREA_END - floats * FLOAT_STRIDE,
                 otherwise);
  for (int i = 0; i < passing->count; i++)
    parts[i] = take_saved_register(builder, list, passing->parts[i].type);
}

static Value take_from_stack(Builder *builder, Value list, const Type *type) {
  int32_t alignment = type->plain->alignment;
  Value address = build_load(builder, IR_I64, ACCESS_I64, field_at(list, LIST_STACK_AREA));
  if (alignment > WORD)
    address = build_with_constant(builder, OP_AND, build_offset(builder, address, alignment - 1),
                                  -alignment);
  build_store(builder, ACCESS_I64, field_at(list, LIST_STACK_AREA),
              build_offset(builder, address, align_up(type->size, WORD)));
  return address;
}

const Abi x86_64_abi = {.most_results = 2,
                        .most_extra_pieces = 1,
                        .classify = classify,
                        .assign_result = assign_result,
                        .assign_argument = assign_argument,
                        .assign_piece = assign_piece,
                        .take_from_registers = take_from_registers,
                        .take_from_stack = take_from_stack};
