// Bit-fields. Only the bytes that hold a field's bits are touched, as its neighbours may belong to
// another thread (C17 3.14), so a field may take several accesses.
#include "lower/lowerer.h"

// The part of a field that one access reaches.
typedef struct {
  MemoryOperand memory;
  int size;
  int low_bit; // Within the access.
  int bit_count;
  int done; // The field's bits in earlier chunks.
} Chunk;

static IrType working_type(const Member *field) {
  return field->type->size == 8 || field->bit_offset + field->bit_width > 32 ? IR_I64 : IR_I32;
}

static int64_t low_mask(int count) {
  return (int64_t)(UINT64_MAX >> (64 - count));
}

// False at the end of the field. All zeros but for `memory` comes before the first chunk.
static bool next_chunk(Chunk *chunk, const Member *field) {
  chunk->memory.offset += chunk->size;
  chunk->done += chunk->bit_count;
  chunk->low_bit = chunk->size ? 0 : field->bit_offset;
  int bits_left = field->bit_width - chunk->done;
  int bytes_left = (chunk->low_bit + bits_left + 7) / 8;
  chunk->size = bytes_left >= 8 ? 8 : bytes_left >= 4 ? 4 : bytes_left >= 2 ? 2 : 1;
  chunk->bit_count = MINIMUM(bits_left, chunk->size * 8 - chunk->low_bit);
  return bits_left > 0;
}

// Extends the field's bits, which start at `low_bit`.
static Value extract(Builder *builder, const Member *field, Value bits, int low_bit) {
  if (field->type->is_unsigned) {
    bits = build_with_constant(builder, OP_SHIFT_RIGHT_UNSIGNED, bits, low_bit);
    return build_with_constant(builder, OP_AND, bits, low_mask(field->bit_width));
  }
  int spare = (built_type(builder, bits) == IR_I64 ? 64 : 32) - field->bit_width;
  bits = build_with_constant(builder, OP_SHIFT_LEFT, bits, spare - low_bit);
  return build_with_constant(builder, OP_SHIFT_RIGHT, bits, spare);
}

Value load_bit_field(Lowerer *lowerer, Place place) {
  Builder *builder = &lowerer->builder;
  const Member *field = place.bit_field;
  Value bits = NO_VALUE;
  int low_bit = field->bit_offset;
  for (Chunk chunk = {.memory = place.memory}; next_chunk(&chunk, field);) {
    Value part = build_load(builder, working_type(field), access_of_size(chunk.size), chunk.memory);
    if (bits) {
      bits = build_with_constant(builder, OP_SHIFT_RIGHT_UNSIGNED, bits, low_bit);
      part = build_binary(builder, OP_OR, bits,
                          build_with_constant(builder, OP_SHIFT_LEFT, part, chunk.done));
      low_bit = 0;
    }
    bits = part;
  }
  return resize_integer(lowerer, extract(builder, field, bits, low_bit), ir_type_of(field->type),
                        true);
}

void store_bit_field(Lowerer *lowerer, Place place, Value value) {
  Builder *builder = &lowerer->builder;
  const Member *field = place.bit_field;
  IrType type = working_type(field);
  value = resize_integer(lowerer, value, type, true);
  for (Chunk chunk = {.memory = place.memory}; next_chunk(&chunk, field);) {
    Access access = access_of_size(chunk.size);
    Value bits = build_with_constant(builder, OP_SHIFT_RIGHT_UNSIGNED, value, chunk.done);
    if (chunk.bit_count < chunk.size * 8) {
      int64_t mask = low_mask(chunk.bit_count);
      bits = build_with_constant(builder, OP_AND, bits, mask);
      bits = build_with_constant(builder, OP_SHIFT_LEFT, bits, chunk.low_bit);
      Value kept = build_load(builder, type, access, chunk.memory);
      kept =
          build_with_constant(builder, OP_AND, kept, (int64_t)~((uint64_t)mask << chunk.low_bit));
      bits = build_binary(builder, OP_OR, kept, bits);
    }
    build_store(builder, access, chunk.memory, bits);
  }
}

Value wrap_to_bit_field(Lowerer *lowerer, Place place, Value value) {
  return extract(&lowerer->builder, place.bit_field, value, 0);
}
