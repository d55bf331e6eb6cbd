#include "ir/builder.h"

#include <stdlib.h>

// A use in a loop counts eight times as much, up to this depth.
enum { DEEPEST_COUNTED_LOOP = 4, WEIGHT_LIMIT = 1 << 30 };

void builder_begin(Builder *builder, Function *function) {
  function_reset(function);
  builder->function = function;
  builder->block = NO_BLOCK;
  builder->loop_depth = 0;
  builder->is_targeted.count = 0;
  start_block(builder, build_block(builder));
  builder->latest_reentry = -1;
}

Value build_symbol(Builder *builder, Symbol *symbol) {
  Value value = add_instruction(builder->function, OP_SYMBOL, IR_I64, 0);
  built(builder, value)->symbol = symbol;
  return value;
}

Value build_slot(Builder *builder, SlotId slot) {
  Value value = add_instruction(builder->function, OP_SLOT, IR_I64, 0);
  built(builder, value)->slot = slot;
  return value;
}

static void count_use(Builder *builder, Value value) {
  Instruction *definition = built(builder, value);
  definition->use_count++;
  if (definition->opcode == OP_SLOT)
    slot_at(builder->function, definition->slot)->is_addressed = true;
  else if (definition->block != builder->block && definition->block != NO_BLOCK)
    definition->flags |= FLAG_USED_IN_OTHER_BLOCK;
}

// Leaves the operands to its caller.
static Value append(Builder *builder, Opcode opcode, IrType type, int count) {
  Value value = add_instruction(builder->function, opcode, type, count);
  built(builder, value)->position = builder->position;
  append_instruction(builder->function, builder->block, value);
  return value;
}

Value build_instruction(Builder *builder, Opcode opcode, IrType type, const Value *operands,
                        int count) {
  if (!is_open(builder))
    return build_constant(builder, type ? type : IR_I32, 0);
  Value value = append(builder, opcode, type, count);
  Value *stored = built(builder, value)->operands;
  for (int i = 0; i < count; i++) {
    stored[i] = operands[i];
    count_use(builder, operands[i]);
  }
  return value;
}

Value build_unary(Builder *builder, Opcode opcode, IrType type, Value operand) {
  return build_instruction(builder, opcode, type, &operand, 1);
}

static Value build_pair(Builder *builder, Opcode opcode, IrType type, Value left, Value right) {
  Value operands[] = {left, right};
  return build_instruction(builder, opcode, type, operands, 2);
}

Value build_binary(Builder *builder, Opcode opcode, Value left, Value right) {
  return build_pair(builder, opcode, built_type(builder, left), left, right);
}

Value build_with_constant(Builder *builder, Opcode opcode, Value left, int64_t right) {
  bool is_shift = opcode >= OP_SHIFT_LEFT && opcode <= OP_ROTATE_LEFT;
  if (is_shift && right == 0)
    return left;
  return build_binary(builder, opcode, left,
                      build_constant(builder, built_type(builder, left), right));
}

Value build_compare(Builder *builder, Condition condition, Value left, Value right) {
  Value value = build_pair(builder, OP_COMPARE, IR_I32, left, right);
  built(builder, value)->condition = (uint8_t)condition;
  return value;
}

Value build_extend(Builder *builder, IrType type, Access access, Value operand) {
  Value value = build_unary(builder, OP_EXTEND, type, operand);
  built(builder, value)->access = (uint8_t)access;
  return value;
}

Value build_offset(Builder *builder, Value address, int64_t offset) {
  if (offset == 0)
    return address;
  Instruction base = *built(builder, address);
  int64_t total = (int64_t)((uint64_t)base.immediate + (uint64_t)offset);
  if (!is_literal(base.opcode) || total < INT32_MIN / 2 || total > INT32_MAX / 2)
    return build_with_constant(builder, OP_ADD, address, offset);
  Value value = add_instruction(builder->function, base.opcode, IR_I64, 0);
  base.immediate = total;
  base.use_count = 0;
  *built(builder, value) = base;
  return value;
}

static void count_slot_access(Builder *builder, Instruction *address, Value user) {
  const Instruction *instruction = built(builder, user);
  Access access = (Access)instruction->access;
  Slot *slot = slot_at(builder->function, address->slot);
  bool is_floating = access >= ACCESS_F32;
  if (slot->weight == 0)
    slot->is_floating = is_floating;
  if (instruction->flags & FLAG_VOLATILE || instruction->immediate || address->immediate ||
      access_size(access) != slot->size || access == ACCESS_VECTOR ||
      slot->is_floating != is_floating)
    slot->is_addressed = true;
  if (slot->weight < WEIGHT_LIMIT)
    slot->weight += 1 << 3 * MINIMUM(builder->loop_depth, DEEPEST_COUNTED_LOOP);
  bool may_come_back = builder->latest_reentry >= slot->first;
  slot->last_access = may_come_back ? INT32_MAX : user;
  address->use_count++;
}

static Value append_access(Builder *builder, Opcode opcode, IrType type, Access access,
                           MemoryOperand memory) {
  if (memory.offset < INT32_MIN / 2 || memory.offset > INT32_MAX / 2) {
    memory.base = build_offset(builder, memory.base, memory.offset);
    memory.offset = 0;
  }
  Value value = append(builder, opcode, type, opcode == OP_STORE ? 2 : 1);
  Instruction *instruction = built(builder, value);
  instruction->operands[0] = memory.base;
  instruction->access = (uint8_t)access;
  instruction->immediate = memory.offset;
  instruction->alias_class = memory.alias_class;
  instruction->member = memory.member;
  instruction->flags = memory.is_volatile ? FLAG_VOLATILE : 0;
  if (built(builder, memory.base)->opcode == OP_SLOT)
    count_slot_access(builder, built(builder, memory.base), value);
  else
    count_use(builder, memory.base);
  return value;
}

Value build_load(Builder *builder, IrType type, Access access, MemoryOperand memory) {
  if (!is_open(builder))
    return build_constant(builder, type, 0);
  return append_access(builder, OP_LOAD, type, access, memory);
}

void build_store(Builder *builder, Access access, MemoryOperand memory, Value value) {
  if (!is_open(builder))
    return;
  Value store = append_access(builder, OP_STORE, IR_VOID, access, memory);
  built(builder, store)->operands[1] = value;
  count_use(builder, value);
}

void build_copy_memory(Builder *builder, Value to, Value from, int64_t size) {
  if (size > 0)
    built(builder, build_pair(builder, OP_COPY_MEMORY, IR_VOID, to, from))->immediate = size;
}

void build_clear_memory(Builder *builder, Value address, int64_t size) {
  if (size > 0)
    built(builder, build_unary(builder, OP_CLEAR_MEMORY, IR_VOID, address))->immediate = size;
}

BlockId build_block(Builder *builder) {
  PUSH(builder->is_targeted, false);
  return add_block(builder->function);
}

void build_edge(Builder *builder, BlockId successor) {
  if (!is_open(builder))
    return;
  Function *function = builder->function;
  ARENA_PUSH(&function->arena, block_at(function, builder->block)->successors, successor);
  builder->is_targeted.items[successor] = true;
}

void builder_close(Builder *builder) {
  builder->block = NO_BLOCK;
}

void build_jump(Builder *builder, BlockId target) {
  if (!is_open(builder))
    return;
  append(builder, OP_JUMP, IR_VOID, 0);
  build_edge(builder, target);
  builder_close(builder);
}

void build_branch(Builder *builder, Value test, BlockId if_true, BlockId if_false, int flags) {
  built(builder, build_unary(builder, OP_BRANCH, IR_VOID, test))->flags = (uint8_t)flags;
  build_edge(builder, if_true);
  build_edge(builder, if_false);
  builder_close(builder);
}

static void enter_block(Builder *builder, BlockId block) {
  build_jump(builder, block);
  builder->block = block;
  PUSH(builder->function->order, block);
}

void join_block(Builder *builder, BlockId block) {
  if (builder->is_targeted.items[block])
    enter_block(builder, block);
}

void start_block(Builder *builder, BlockId block) {
  enter_block(builder, block);
  builder->latest_reentry = builder->function->instructions.count;
}

static void count_operands(Builder *builder, Value user) {
  const Instruction *instruction = built(builder, user);
  bool is_access = instruction->opcode == OP_LOAD || instruction->opcode == OP_STORE;
  for (int i = 0; i < instruction->operand_count; i++) {
    Instruction *operand = built(builder, instruction->operands[i]);
    if (is_access && i == 0 && operand->opcode == OP_SLOT)
      count_slot_access(builder, operand, user);
    else
      count_use(builder, instruction->operands[i]);
  }
}

// By block: whether its own code or later code may jump to it.
static bool *find_reentries(const Function *function) {
  bool *is_reentered = allocate_zeroed((size_t)function->blocks.count);
  for (int i = 0; i < function->order.count; i++) {
    const Block *block = block_at(function, function->order.items[i]);
    for (int j = 0; j < block->successors.count; j++)
      if (block_at(function, block->successors.items[j])->first <= block->first)
        is_reentered[block->successors.items[j]] = true;
  }
  return is_reentered;
}

void count_as_built(Function *function) {
  Builder builder = {.function = function, .latest_reentry = -1};
  bool *is_reentered = find_reentries(function);
  int32_t *weights = allocate(sizeof(int32_t) * (size_t)function->slots.count);
  for (SlotId slot = 0; slot < function->slots.count; slot++) {
    weights[slot] = slot_at(function, slot)->weight;
    slot_at(function, slot)->weight = 0;
  }
  for (int i = 0; i < function->order.count; i++) {
    builder.block = function->order.items[i];
    Value value = block_at(function, builder.block)->first;
    if (is_reentered[builder.block])
      builder.latest_reentry = value;
    for (; value; value = built(&builder, value)->next)
      count_operands(&builder, value);
  }
  for (SlotId slot = 0; slot < function->slots.count; slot++)
    slot_at(function, slot)->weight = weights[slot];
  free(weights);
  free(is_reentered);
}
