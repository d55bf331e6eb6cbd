#include "ir/ir.h"

#include <stdlib.h>

int access_size(Access access) {
  static const uint8_t sizes[] = {
      [ACCESS_I8] = 1,  [ACCESS_U8] = 1,  [ACCESS_I16] = 2, [ACCESS_U16] = 2, [ACCESS_I32] = 4,
      [ACCESS_U32] = 4, [ACCESS_I64] = 8, [ACCESS_F32] = 4, [ACCESS_F64] = 8, [ACCESS_VECTOR] = 16};
  return sizes[access];
}

Access whole_access(IrType type) {
  static const uint8_t accesses[] = {
      [IR_I32] = ACCESS_I32, [IR_I64] = ACCESS_I64, [IR_F32] = ACCESS_F32, [IR_F64] = ACCESS_F64};
  return is_vector_type(type) ? ACCESS_VECTOR : (Access)accesses[type];
}

int64_t extend_bits(int64_t bits, Access access) {
  switch (access) {
  case ACCESS_I8: return (int8_t)bits;
  case ACCESS_U8: return (uint8_t)bits;
  case ACCESS_I16: return (int16_t)bits;
  case ACCESS_U16: return (uint16_t)bits;
  case ACCESS_I32: return (int32_t)bits;
  case ACCESS_U32: return (uint32_t)bits;
  default: return bits;
  }
}

bool takes_order(Opcode opcode, MemoryOrder order) {
  bool acquires = order == ORDER_ACQUIRE || order == ORDER_ACQUIRE_RELEASE;
  bool releases = order == ORDER_RELEASE || order == ORDER_ACQUIRE_RELEASE;
  return !(opcode == OP_ATOMIC_LOAD && releases) && !(opcode == OP_ATOMIC_STORE && acquires);
}

Condition swap_condition(Condition condition) {
  switch (condition) {
  case CONDITION_LESS: return CONDITION_GREATER;
  case CONDITION_GREATER: return CONDITION_LESS;
  case CONDITION_LESS_EQUAL: return CONDITION_GREATER_EQUAL;
  case CONDITION_GREATER_EQUAL: return CONDITION_LESS_EQUAL;
  case CONDITION_BELOW: return CONDITION_ABOVE;
  case CONDITION_ABOVE: return CONDITION_BELOW;
  case CONDITION_BELOW_EQUAL: return CONDITION_ABOVE_EQUAL;
  case CONDITION_ABOVE_EQUAL: return CONDITION_BELOW_EQUAL;
  default: return condition;
  }
}

void function_reset(Function *function) {
  arena_reset(&function->arena);
  Function old = *function;
  *function = (Function){.instructions = old.instructions,
                         .blocks = old.blocks,
                         .slots = old.slots,
                         .order = old.order,
                         .arena = old.arena};
  function->instructions.count = 0;
  function->blocks.count = 0;
  function->slots.count = 0;
  function->order.count = 0;
  add_instruction(function, OP_NOTHING, IR_VOID, 0);
}

void function_free(Function *function) {
  free(function->instructions.items);
  free(function->blocks.items);
  free(function->slots.items);
  free(function->order.items);
  arena_free(&function->arena);
  *function = (Function){0};
}

Value add_instruction(Function *function, Opcode opcode, IrType type, int operand_count) {
  RESERVE(function->instructions, 1);
  Value value = function->instructions.count++;
  Instruction *instruction = definition_of(function, value);
  *instruction = (Instruction){0};
  instruction->opcode = (uint8_t)opcode;
  instruction->type = (uint8_t)type;
  instruction->block = NO_BLOCK;
  instruction->operand_count = operand_count;
  if (operand_count)
    instruction->operands = NEW_ARRAY(&function->arena, Value, operand_count);
  return value;
}

Value add_constant(Function *function, IrType type, int64_t bits) {
  Value value = add_instruction(function, OP_CONSTANT, type, 0);
  definition_of(function, value)->immediate = type == IR_I32 ? (int32_t)bits : bits;
  return value;
}

BlockId add_block(Function *function) {
  PUSH(function->blocks, (Block){0});
  return function->blocks.count - 1;
}

SlotId add_slot(Function *function, int64_t size, int32_t alignment) {
  PUSH(function->slots, (Slot){.size = size, .alignment = alignment, .end = INT32_MAX});
  return function->slots.count - 1;
}

void append_instruction(Function *function, BlockId block, Value value) {
  Block *list = block_at(function, block);
  Instruction *instruction = definition_of(function, value);
  instruction->block = block;
  instruction->previous = list->last;
  instruction->next = NO_VALUE;
  if (list->last)
    definition_of(function, list->last)->next = value;
  else
    list->first = value;
  list->last = value;
}
