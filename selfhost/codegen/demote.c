// Spilling everywhere, as a guard against quadratic growth. The allocator's work is the sum over
// all values of the blocks in which they live, and in a long `goto` ladder or a deep nest of loops
// thousands of values live in thousands of blocks. Once a budget for that sum is spent, each
// further value that lives far is stored in a slot where it is defined, and loaded in the blocks
// that use it. Hardly any of them could have had a register.
#include "analysis/values.h"
#include "codegen/rewrite.h"

// A step is an edge that a value lives across.
enum {
  MOST_UNGUARDED_BLOCKS = 256,
  LEAST_STEPS = 1 << 16,
  STEPS_PER_INSTRUCTION = 24,
  STEPS_OF_NEAR_VALUE = 32
};

typedef struct {
  Value user;
  int index;
  BlockId block; // Where it is read: for a phi, in a predecessor.
} FarUse;

typedef struct {
  ARRAY(FarUse) uses; // Those outside its own block.
} FarValue;

typedef struct {
  Function *function;
  Arena *arena;
  FarValue *values;
  Value *visitors; // By block: the last value that was found live there.
  BlockList pending;
  int64_t steps_left;
} Demoter;

static void note_uses(Demoter *demoter, Value user) {
  const Function *function = demoter->function;
  const Instruction *instruction = definition_of(function, user);
  for (int i = 0; i < instruction->operand_count; i++) {
    BlockId home = block_of(function, instruction->operands[i]);
    BlockId block = instruction->opcode == OP_PHI ? predecessor_of(function, instruction->block, i)
                                                  : instruction->block;
    if (home != NO_BLOCK && home != block)
      ARENA_PUSH(demoter->arena, demoter->values[instruction->operands[i]].uses,
                 (FarUse){user, i, block});
  }
}

static void visit(Demoter *demoter, Value value, BlockId block) {
  if (demoter->visitors[block] != value && block != block_of(demoter->function, value))
    ARENA_PUSH(demoter->arena, demoter->pending, block);
  demoter->visitors[block] = value;
}

// Walks back from the uses to the definition, for as long as there are steps.
static bool fits_budget(Demoter *demoter, Value value) {
  const FarValue *far = &demoter->values[value];
  demoter->steps_left = MAXIMUM(demoter->steps_left, STEPS_OF_NEAR_VALUE);
  demoter->pending.count = 0;
  for (int i = 0; i < far->uses.count; i++)
    visit(demoter, value, far->uses.items[i].block);
  while (demoter->pending.count > 0) {
    BlockId block = POP(demoter->pending);
    if ((demoter->steps_left -= predecessor_count(demoter->function, block)) < 0)
      return false;
    for (int i = 0; i < predecessor_count(demoter->function, block); i++)
      visit(demoter, value, predecessor_of(demoter->function, block, i));
  }
  return true;
}

// Loads from an address, or with a value, stores that there.
static Value insert_access(Function *function, Value place, IrType type, Value address,
                           Value stored) {
  Value access = new_operation(function, stored ? OP_STORE : OP_LOAD, stored ? IR_VOID : type,
                               address, stored);
  definition_of(function, access)->access = whole_access(type);
  insert_before(function, place, access);
  return access;
}

static Value place_after(const Function *function, Value value) {
  if (opcode_of(function, value) == OP_PHI || opcode_of(function, value) == OP_PARAMETER)
    return first_in_body(function, block_of(function, value));
  Value next = definition_of(function, value)->next;
  while (is_later_result(opcode_of(function, next)))
    next = definition_of(function, next)->next;
  return next;
}

static void demote(Demoter *demoter, Value value) {
  Function *function = demoter->function;
  IrType type = type_of(function, value);
  int size = access_size(whole_access(type));
  Value address = add_instruction(function, OP_SLOT, IR_I64, 0);
  definition_of(function, address)->slot = add_slot(function, size, size);
  insert_access(function, place_after(function, value), type, address, value);
  for (int i = 0; i < demoter->values[value].uses.count; i++) {
    FarUse use = demoter->values[value].uses.items[i];
    Value place = opcode_of(function, use.user) == OP_PHI ? last_of(function, use.block) : use.user;
    set_operand(function, use.user, use.index,
                insert_access(function, place, type, address, NO_VALUE));
  }
}

static bool can_demote(const Demoter *demoter, Value value) {
  IrType type = type_of(demoter->function, value);
  return demoter->values[value].uses.count > 0 && type <= IR_F64;
}

void demote_far_values(Function *function, Arena *arena) {
  if (function->order.count <= MOST_UNGUARDED_BLOCKS)
    return;
  int count = function->instructions.count;
  Demoter demoter = {.function = function,
                     .arena = arena,
                     .values = NEW_ARRAY(arena, FarValue, count),
                     .visitors = NEW_ARRAY(arena, Value, function->blocks.count),
                     .steps_left = LEAST_STEPS + (int64_t)STEPS_PER_INSTRUCTION * count};
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      note_uses(&demoter, value);
  for (Value value = 0; value < count; value++)
    if (can_demote(&demoter, value) && !fits_budget(&demoter, value))
      demote(&demoter, value);
}
