// The table is hashed with linear probing, and is at most half full.
#include "analysis/literals.h"

enum { FIRST_LITERAL_CAPACITY = 64 };

static uint32_t hash_literal(const Instruction *literal) {
  int identity = literal->opcode == OP_SYMBOL ? literal->symbol->index
                 : literal->opcode == OP_SLOT ? literal->slot
                                              : literal->type;
  return mix_hash(mix_hash(literal->opcode, (uint64_t)identity), (uint64_t)literal->immediate);
}

static bool is_same_literal(const Instruction *left, const Instruction *right) {
  if (left->opcode != right->opcode || left->immediate != right->immediate)
    return false;
  return left->opcode == OP_SYMBOL ? left->symbol == right->symbol
         : left->opcode == OP_SLOT ? left->slot == right->slot
                                   : left->type == right->type;
}

static Value *find_literal(const Literals *literals, const Instruction *literal) {
  for (uint32_t index = hash_literal(literal);; index++) {
    Value *entry = &literals->table[index & (uint32_t)(literals->capacity - 1)];
    if (!*entry || is_same_literal(definition_of(literals->function, *entry), literal))
      return entry;
  }
}

static void grow_literal_table(Literals *literals) {
  const Value *old = literals->table;
  int old_capacity = literals->capacity;
  literals->capacity = MAXIMUM(old_capacity * 4, FIRST_LITERAL_CAPACITY);
  literals->table = NEW_ARRAY(&literals->function->arena, Value, literals->capacity);
  for (int i = 0; i < old_capacity; i++)
    if (old[i])
      *find_literal(literals, definition_of(literals->function, old[i])) = old[i];
}

static Value *reserve_literal(Literals *literals, const Instruction *literal) {
  if (literals->count * 2 >= literals->capacity)
    grow_literal_table(literals);
  Value *entry = find_literal(literals, literal);
  literals->count += !*entry;
  return entry;
}

Value intern_literal(Literals *literals, Instruction literal) {
  Value *entry = reserve_literal(literals, &literal);
  if (!*entry) {
    literal.block = NO_BLOCK;
    literal.flags = 0;
    *entry = literals->function->instructions.count;
    PUSH(literals->function->instructions, literal);
  }
  return *entry;
}

Value intern_constant(Literals *literals, IrType type, int64_t bits) {
  bits = type == IR_I32 ? (int32_t)bits : type == IR_F32 ? (uint32_t)bits : bits;
  return intern_literal(literals,
                        (Instruction){.opcode = OP_CONSTANT, .type = type, .immediate = bits});
}

Value adopt_literal(Literals *literals, Value value) {
  Value *entry = reserve_literal(literals, definition_of(literals->function, value));
  if (!*entry)
    *entry = value;
  return *entry;
}
