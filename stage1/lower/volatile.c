// Volatile structs, unions and arrays. The IR's operations on blocks of memory cannot be volatile,
// so these are written out as loads and stores, of a word at a time where that fits. Each byte is
// accessed once.
#include "lower/lowerer.h"

enum { WORD = 8, MOST_UNROLLED_BYTES = 128 };

static const uint64_t EACH_BYTE = 0x0101010101010101;

bool holds_volatile(const Type *type) {
  while (type->kind == TYPE_ARRAY)
    type = type->base;
  return type->qualifiers & QUALIFIER_VOLATILE ||
         (is_record(type) && type->tag->has_volatile_member);
}

// A source without a base stands for bytes that all have the value of its `offset`.
static void move_piece(Builder *builder, MemoryOperand to, MemoryOperand from, int64_t size) {
  IrType type = size == WORD ? IR_I64 : IR_I32;
  Access access = size < 4 ? access_of_size(size) : whole_access(type);
  Value bits = from.base ? build_load(builder, type, access, from)
                         : build_constant(builder, type,
                                          extend_bits((int64_t)((uint64_t)from.offset * EACH_BYTE),
                                                      whole_access(type)));
  build_store(builder, access, to, bits);
}

static MemoryOperand displaced(Builder *builder, MemoryOperand memory, Value distance) {
  if (memory.base)
    memory.base = build_binary(builder, OP_ADD, memory.base, distance);
  return memory;
}

static void move_words_in_loop(Lowerer *lowerer, MemoryOperand to, MemoryOperand from,
                               int64_t size) {
  Builder *builder = &lowerer->builder;
  MemoryOperand progress = memory_at(new_scratch(lowerer, WORD), 0);
  BlockId body = build_block(builder);
  BlockId done = build_block(builder);
  build_store(builder, ACCESS_I64, progress, build_constant(builder, IR_I64, 0));
  start_block(builder, body);
  Value offset = build_load(builder, IR_I64, ACCESS_I64, progress);
  MemoryOperand source = displaced(builder, from, offset);
  move_piece(builder, displaced(builder, to, offset), source, WORD);
  offset = build_with_constant(builder, OP_ADD, offset, WORD);
  build_store(builder, ACCESS_I64, progress, offset);
  Value goes_on =
      build_compare(builder, CONDITION_BELOW, offset, build_constant(builder, IR_I64, size));
  build_branch(builder, goes_on, body, done, 0);
  join_block(builder, done);
}

static void move_in_pieces(Lowerer *lowerer, MemoryOperand to, MemoryOperand from, int64_t size) {
  int64_t done = size > MOST_UNROLLED_BYTES ? size - size % WORD : 0;
  if (done)
    move_words_in_loop(lowerer, to, from, done);
  to.offset += done;
  from.offset += from.base ? done : 0;
  for (int64_t piece = WORD; done < size; done += piece) {
    while (piece > size - done)
      piece /= 2;
    move_piece(&lowerer->builder, to, from, piece);
    to.offset += piece;
    from.offset += from.base ? piece : 0;
  }
}

static MemoryOperand untyped(MemoryOperand memory) {
  return (MemoryOperand){
      .base = memory.base, .offset = memory.offset, .is_volatile = memory.is_volatile};
}

void copy_object(Lowerer *lowerer, MemoryOperand to, MemoryOperand from, int64_t size) {
  Builder *builder = &lowerer->builder;
  if (!is_open(builder))
    return;
  if (to.is_volatile || from.is_volatile) {
    move_in_pieces(lowerer, untyped(to), untyped(from), size);
    return;
  }
  Value target = build_offset(builder, to.base, to.offset);
  if (from.base)
    build_copy_memory(builder, target, build_offset(builder, from.base, from.offset), size);
  else
    build_clear_memory(builder, target, size);
}

void clear_object(Lowerer *lowerer, MemoryOperand block, int64_t size) {
  copy_object(lowerer, block, memory_at(NO_VALUE, 0), size);
}

void fill_object(Lowerer *lowerer, MemoryOperand block, uint8_t byte, int64_t size) {
  if (byte == 0)
    clear_object(lowerer, block, size);
  else if (is_open(&lowerer->builder))
    move_in_pieces(lowerer, untyped(block), memory_at(NO_VALUE, byte), size);
}

Datum pass_through_volatile(Lowerer *lowerer, Datum datum, const Type *type) {
  Place cell = new_temporary(lowerer, type);
  cell.memory.is_volatile = true;
  store_place(lowerer, cell, datum);
  return load_place(lowerer, cell);
}
