// -ftrivial-auto-var-init: gives a value to each automatic variable that has no initializer, so
// that a faulty program cannot read what was on the stack before.
#include "lower/lowerer.h"

enum { PATTERN_BYTE = 0xFE };

// Byte by byte from the end, as the size is known only now.
void fill_variable_array(Lowerer *lowerer, Value address, uint8_t filling, Value size) {
  Builder *builder = &lowerer->builder;
  MemoryOperand remaining = memory_at(new_scratch(lowerer, 8), 0);
  BlockId test = build_block(builder);
  BlockId body = build_block(builder);
  BlockId done = build_block(builder);
  build_store(builder, ACCESS_I64, remaining, size);
  start_block(builder, test);
  build_branch(builder, build_load(builder, IR_I64, ACCESS_I64, remaining), body, done, 0);
  join_block(builder, body);
  Value index = build_with_constant(builder, OP_SUBTRACT,
                                    build_load(builder, IR_I64, ACCESS_I64, remaining), 1);
  build_store(builder, ACCESS_I64, remaining, index);
  Value byte = build_binary(builder, OP_ADD, address, index);
  build_store(builder, ACCESS_U8, memory_at(byte, 0), build_constant(builder, IR_I32, filling));
  build_jump(builder, test);
  join_block(builder, done);
}

void fill_if_uninitialized(Lowerer *lowerer, Entity *variable) {
  const Type *type = variable->type;
  if (variable->storage != STORAGE_AUTOMATIC || variable->initializer ||
      !is_open(&lowerer->builder) || variable->attributes->assembly_name ||
      has_attribute(variable, ATTRIBUTE_UNINITIALIZED))
    return;
  // The pattern would be no value of `_Bool`.
  bool has_pattern =
      lowerer->options->auto_initialization == AUTO_PATTERN && type->kind != TYPE_BOOL;
  uint8_t filling = has_pattern ? PATTERN_BYTE : 0;
  MemoryOperand memory = memory_at(address_of_local(lowerer, variable), 0);
  memory.is_volatile = holds_volatile(type);
  if (type->size_variable) {
    MemoryOperand size = memory_at(address_of_local(lowerer, type->size_variable), 0);
    fill_variable_array(lowerer, memory.base, filling,
                        build_load(&lowerer->builder, IR_I64, ACCESS_I64, size));
  } else {
    fill_object(lowerer, memory, filling, type->size);
  }
}
