// The short runs of instructions that both code generators use for one operation. None changes a
// register that it is not given, unless its comment says so. Any may change the flags, except those
// under "Moves".
#pragma once

#include "arch/x86_64/instructions.h"
#include "emit/data.h"

// Moves.

// Between registers of either kind, memory and immediates; not from memory to memory. Does nothing
// if the two are the same.
void emit_move(Emitter *emitter, IrType type, Operand destination, Operand source);

// OP_LOAD, and OP_EXTEND when the source is a register.
void emit_load(Emitter *emitter, IrType type, Access access, Register destination, Operand source);

// The source is a register of either kind, or an immediate.
void emit_store(Emitter *emitter, Access access, Operand memory, Operand source);

// OP_CONSTANT, into a register of either kind.
void emit_constant(Emitter *emitter, IrType type, Register destination, int64_t bits);

// Addresses.

void emit_address(Emitter *emitter, IrType type, Register destination, Operand memory);

// Leaves the flags alone if the addend fits 32 bits.
void emit_symbol_address(Emitter *emitter, Register destination, const Symbol *symbol,
                         int64_t addend);

// If so, emit_thread_address is a call: it needs an aligned stack and RAX as its destination, and
// changes the CALLER_SAVED_REGISTERS.
bool thread_address_is_call(const Emitter *emitter, const Symbol *symbol);
void emit_thread_address(Emitter *emitter, Register destination, const Symbol *symbol);

// Comparisons. Each returns the code that holds afterwards if the condition does.

ConditionCode integer_condition_code(Condition condition);

// `right` may be memory, except under CONDITION_LESS and CONDITION_LESS_EQUAL.
ConditionCode emit_float_compare(Emitter *emitter, IrType type, Condition condition, Register left,
                                 Operand right);
ConditionCode emit_long_double_compare(Emitter *emitter, Condition condition);

// Sets the whole register to 1 if the code holds, and to 0 if not.
void emit_condition_value(Emitter *emitter, ConditionCode code, Register destination);

// Arithmetic.

// For OP_ADD to OP_MULTIPLY, OP_AND to OP_ROTATE_LEFT, and floating OP_DIVIDE.
Mnemonic binary_mnemonic(Opcode opcode, IrType type);

// OP_DIVIDE to OP_MULTIPLY_HIGH_UNSIGNED on integers, with the left operand in RAX and the right
// one in neither RAX nor RDX. Changes both, and returns the one that holds the result.
Register emit_wide_arithmetic(Emitter *emitter, Opcode opcode, IrType type, Operand right);

// OP_NEGATE to OP_SQUARE_ROOT, and OP_EXTEND to OP_REINTERPRET. The source, of `source_type`, is a
// register or memory.
void emit_unary(Emitter *emitter, const Instruction *instruction, Register destination,
                Operand source, IrType source_type);

// An operation on `long double` takes one step for each of its addresses, in the order that the
// first of these gives. A comparison then goes on with emit_long_double_compare.
int long_double_operand(const Instruction *instruction, int step);
void emit_long_double_step(Emitter *emitter, const Instruction *instruction, int operand,
                           Operand memory);

// Memory.

// The processor lets only a load pass an earlier store, so every order is free but the strongest,
// and that too for a load.
static inline bool is_plain_atomic(const Instruction *instruction) {
  return instruction->opcode == OP_ATOMIC_LOAD ||
         (instruction->opcode == OP_ATOMIC_STORE && instruction->order != ORDER_SEQUENTIAL);
}

void emit_fence(Emitter *emitter, MemoryOrder order);

// For the atomic operations that are not plain. OP_ATOMIC_STORE changes `value`.
// OP_ATOMIC_EXCHANGE and OP_ATOMIC_ADD leave their result in `value`. OP_ATOMIC_COMPARE_EXCHANGE
// takes the desired value there, and has the expected value and its result in RAX.
void emit_atomic(Emitter *emitter, const Instruction *instruction, Operand memory, Register value);

// Blocks up to this size are copied and cleared by plain moves. Larger ones use the string
// instructions, which change RDI, RSI, RCX and RAX; the operands may still use those registers.
enum { LARGEST_UNROLLED_BLOCK = 256 };

// `vector` is a floating register and `scratch` an integer one, which the operands do not use. If
// `vector` is NO_REGISTER, no move is wider than a word.
void emit_copy_memory(Emitter *emitter, Operand to, Operand from, int64_t size, Register vector,
                      Register scratch);
void emit_clear_memory(Emitter *emitter, Operand to, int64_t size, Register vector);

// Control. The Architecture table says what these do.

void emit_trap(Emitter *emitter);
void emit_jump_if_value(Emitter *emitter, const Dispatch *dispatch, Condition condition,
                        int64_t number, CodeLabel target);
void emit_jump_if_within(Emitter *emitter, const Dispatch *dispatch, int64_t low, int64_t high,
                         CodeLabel target);
void emit_jump_by_table(Emitter *emitter, const Dispatch *dispatch, int64_t low, int64_t high,
                        const Symbol *table);
