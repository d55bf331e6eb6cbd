// Appends instructions to a function in the order of their code, and keeps the counts that let a
// code generator work in one pass.
//
// Where control cannot reach, the builder is closed: nothing is appended, and every instruction
// gives a constant instead. So its user need not care whether code is dead.
#pragma once

#include "ir/ir.h"

typedef struct {
  Function *function;
  BlockId block; // NO_BLOCK while closed.
  Position position;
  int loop_depth;
  Value latest_reentry;    // Where the last block began that later code may jump back to.
  ARRAY(bool) is_targeted; // By block.
} Builder;

// Empties the function and opens its entry block.
void builder_begin(Builder *builder, Function *function);

static inline bool is_open(const Builder *builder) {
  return builder->block != NO_BLOCK;
}

// For setting the fields that the functions below leave out. Valid until the next instruction.
static inline Instruction *built(const Builder *builder, Value value) {
  return definition_of(builder->function, value);
}

static inline IrType built_type(const Builder *builder, Value value) {
  return (IrType)built(builder, value)->type;
}

static inline Value build_constant(Builder *builder, IrType type, int64_t bits) {
  return add_constant(builder->function, type, bits);
}

Value build_symbol(Builder *builder, Symbol *symbol);
Value build_slot(Builder *builder, SlotId slot);

Value build_instruction(Builder *builder, Opcode opcode, IrType type, const Value *operands,
                        int count);
Value build_unary(Builder *builder, Opcode opcode, IrType type, Value operand);

// These two have the type of their left operand.
Value build_binary(Builder *builder, Opcode opcode, Value left, Value right);
Value build_with_constant(Builder *builder, Opcode opcode, Value left, int64_t right);

Value build_compare(Builder *builder, Condition condition, Value left, Value right);
Value build_extend(Builder *builder, IrType type, Access access, Value operand);
Value build_offset(Builder *builder, Value address, int64_t offset);

// Where a load or a store goes.
typedef struct {
  Value base;
  uint8_t alias_class;
  MemberSpan member;
  bool is_volatile;
  int64_t offset;
} MemoryOperand;

Value build_load(Builder *builder, IrType type, Access access, MemoryOperand memory);
void build_store(Builder *builder, Access access, MemoryOperand memory, Value value);
void build_copy_memory(Builder *builder, Value to, Value from, int64_t size);
void build_clear_memory(Builder *builder, Value address, int64_t size);

BlockId build_block(Builder *builder);

// For a terminator that was built as any other instruction: gives it a successor, and ends its
// block.
void build_edge(Builder *builder, BlockId successor);
void builder_close(Builder *builder);

void build_jump(Builder *builder, BlockId target);
void build_branch(Builder *builder, Value test, BlockId if_true, BlockId if_false, int flags);

// Both go on in a block, and fall into it if the builder is open. The first is for a block that
// only earlier code jumps to: if none does, it is left out.
void join_block(Builder *builder, BlockId block);
void start_block(Builder *builder, BlockId block);

// Gives a function that was made in another way the counts that the builder keeps. Its values must
// be numbered in the order of its code. The weights of its slots stay.
void count_as_built(Function *function);
