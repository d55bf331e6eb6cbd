#include "lower/convention.h"

enum { WORD = 8 };

// The classes of the ABI's section 3.2.3.
typedef enum { WORD_EMPTY, WORD_FLOAT, WORD_EXTENDED, WORD_INTEGER, WORD_MEMORY } WordClass;

struct CallPlan {
  Signature signature;
};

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

// Merging is not associative, so a record's classes are settled before they meet its neighbours'.
static void classify_record(WordClass *words, const Type *type, int64_t offset) {
  WordClass own[2] = {WORD_EMPTY, WORD_EMPTY};
  for (const Member *member = type->tag->members; member; member = member->next) {
    if (!member->is_bit_field)
      classify_object(own, member->type, offset + member->offset);
    else if (member->bit_width > 0)
      merge_bytes(own, offset + member->offset, (member->bit_offset + member->bit_width + 7) / 8,
                  WORD_INTEGER);
  }
  if (own[1] == WORD_EXTENDED && own[0] != WORD_EXTENDED)
    own[0] = WORD_MEMORY;
  for (int i = 0; i < COUNT_OF(own); i++)
    merge_class(&words[i], own[i]);
}

static void classify_object(WordClass *words, const Type *type, int64_t offset) {
  if (type->kind == TYPE_ARRAY || type->kind == TYPE_COMPLEX) {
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

static Passing passing_of_words(const Type *type) {
  WordClass words[2] = {WORD_EMPTY, WORD_EMPTY};
  classify_object(words, type, 0);
  Passing passing = {.is_extended = words[0] == WORD_EXTENDED && words[1] == WORD_EXTENDED};
  for (int i = 0; i < COUNT_OF(words); i++) {
    bool is_half = type->size - (int64_t)i * WORD <= WORD / 2;
    if (words[i] == WORD_FLOAT)
      passing.parts[passing.count++] = (Part){is_half ? IR_F32 : IR_F64, i * WORD};
    else if (words[i] == WORD_INTEGER)
      passing.parts[passing.count++] = (Part){is_half ? IR_I32 : IR_I64, i * WORD};
    else if (words[i] != WORD_EMPTY)
      return (Passing){.is_in_memory = true, .is_extended = passing.is_extended};
  }
  return passing;
}

Passing passing_of(const Type *type) {
  if (is_scalar(type) && type->size <= WORD)
    return (Passing){.count = 1, .parts = {{ir_type_of(type), 0}}};
  if (type->kind == TYPE_VOID)
    return (Passing){0};
  return type->size > LARGEST_IN_REGISTERS ? (Passing){.is_in_memory = true}
                                           : passing_of_words(type);
}

int count_integer_parts(const Passing *passing) {
  int count = 0;
  for (int i = 0; i < passing->count; i++)
    count += !is_floating_type(passing->parts[i].type);
  return count;
}

// A value of two parts goes wholly in registers, or not at all.
static void add_argument(Signature *signature, const Type *type) {
  Passing passing = passing_of(type);
  int integers = count_integer_parts(&passing);
  bool has_room =
      signature->integer_register_count + integers <= INTEGER_ARGUMENT_REGISTERS &&
      signature->float_register_count + passing.count - integers <= FLOAT_ARGUMENT_REGISTERS;
  if (passing.is_in_memory || (!has_room && type->size > WORD)) {
    signature_add_piece(signature, (Piece){.type = IR_I64,
                                           .is_block = true,
                                           .size = (int32_t)type->size,
                                           .alignment = type->plain->alignment});
    return;
  }
  for (int i = 0; i < passing.count; i++)
    signature_add_piece(signature, (Piece){.type = (uint8_t)passing.parts[i].type});
}

static void set_result(Signature *signature, const Type *type) {
  Passing passing = passing_of(type);
  signature->returns_extended = passing.is_extended;
  signature->returns_in_memory = passing.is_in_memory && !passing.is_extended;
  if (signature->returns_in_memory) {
    signature_add_piece(signature, (Piece){.type = IR_I64});
    signature->results[signature->result_count++] = IR_I64;
  }
  for (int i = 0; i < passing.count; i++)
    signature->results[signature->result_count++] = (uint8_t)passing.parts[i].type;
}

const Signature *signature_for(Lowerer *lowerer, const Type *result, Prototype *prototype,
                               Expression *const *arguments, int count) {
  bool is_usual = prototype->has_prototype && count == prototype->parameter_count;
  if (is_usual && prototype->plan)
    return &prototype->plan->signature;
  Arena *arena = &lowerer->checker->unit_arena;
  struct CallPlan *plan = NEW(arena, struct CallPlan);
  Signature *signature = &plan->signature;
  signature->pieces = NEW_ARRAY(arena, Piece, 2 * count + 1);
  set_result(signature, result);
  for (int i = 0; i < count; i++)
    add_argument(signature, arguments ? arguments[i]->type : prototype->parameters[i].type);
  // Without a prototype the callee may be variadic, and then must learn of floating arguments.
  signature->is_variadic = prototype->is_variadic || (arguments && !prototype->has_prototype &&
                                                      signature->float_register_count > 0);
  if (is_usual)
    prototype->plan = plan;
  return signature;
}

static int64_t part_size(const Type *type, Part part) {
  return MINIMUM(type->size - part.offset, WORD);
}

static Access part_access(const Type *type, Part part) {
  return is_floating_type(part.type) ? whole_access(part.type)
                                     : access_of_size(part_size(type, part));
}

// Whether the last part is one that no single access covers exactly.
static bool is_ragged(const Type *type, const Passing *passing) {
  if (passing->count == 0)
    return false;
  Part last = passing->parts[passing->count - 1];
  return access_size(part_access(type, last)) != part_size(type, last);
}

void split_datum(Lowerer *lowerer, Datum datum, const Type *type, const Passing *passing,
                 Value *parts) {
  if (!is_record(type)) {
    parts[0] = datum.value;
    parts[1] = datum.high;
    return;
  }
  Value address = datum.value;
  if (is_ragged(type, passing)) {
    address = new_scratch(lowerer, align_up(type->size, WORD));
    build_copy_memory(&lowerer->builder, address, datum.value, type->size);
  }
  for (int i = 0; i < passing->count; i++) {
    Part part = passing->parts[i];
    parts[i] = build_load(&lowerer->builder, part.type, part_access(type, part),
                          memory_at(address, part.offset));
  }
}

Datum join_parts(Lowerer *lowerer, const Value *parts, const Type *type, const Passing *passing) {
  if (!is_record(type))
    return (Datum){parts[0], parts[1]};
  Value address =
      new_scratch(lowerer, is_ragged(type, passing) ? align_up(type->size, WORD) : type->size);
  for (int i = 0; i < passing->count; i++) {
    Part part = passing->parts[i];
    build_store(&lowerer->builder, part_access(type, part), memory_at(address, part.offset),
                parts[i]);
  }
  return single(address);
}
