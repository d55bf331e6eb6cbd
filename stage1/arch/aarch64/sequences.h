// The short runs of instructions that both code generators use for one operation. Each takes any
// operand, and reaches what one instruction cannot through X16 and X17. None changes another
// register that it is not given, unless its comment says so.
#pragma once

#include "arch/aarch64/encoder.h"
#include "emit/data.h"

// Added to a memory operand: its index is a 32-bit register, to be extended with or without its
// sign.
enum { INDEX_IS_SIGNED_32 = OPERAND_WIDE << 1, INDEX_IS_UNSIGNED_32 = OPERAND_WIDE << 2 };

static inline A64Extension index_extension(Operand memory) {
  return memory & INDEX_IS_SIGNED_32     ? A64_SXTW
         : memory & INDEX_IS_UNSIGNED_32 ? A64_UXTW
                                         : A64_UXTX;
}

// moves.c. These leave the flags alone, and the Architecture table says what most of them do.

void aarch64_load_integer(Emitter *emitter, Register destination, int64_t value);
void aarch64_load_constant(Emitter *emitter, IrType type, Register destination, int64_t bits);
void aarch64_move(Emitter *emitter, IrType type, Operand destination, Operand source);
void aarch64_load_address(Emitter *emitter, IrType type, Register destination, Operand memory);
void aarch64_load_symbol_address(Emitter *emitter, Register destination, const Symbol *symbol,
                                 int64_t addend);

// Either register may be SP.
void add_number_to(Emitter *emitter, IrType type, Register destination, Register source,
                   int64_t number);

// If so, aarch64_load_thread_address is a call with X0 as its destination, which changes X1, X30
// and the flags.
bool needs_thread_descriptor(const Emitter *emitter, const Symbol *symbol);
void aarch64_load_thread_address(Emitter *emitter, Register destination, const Symbol *symbol);

// memory.c

void aarch64_load(Emitter *emitter, IrType type, Access access, Register destination,
                  Operand source);
void aarch64_store(Emitter *emitter, Access access, Operand memory, Operand source);
void aarch64_prefetch(Emitter *emitter, Operand memory);

// Where a pair's base is, against its address: it moves there afterwards, stays, or moves first.
typedef enum { PAIR_THEN_MOVE = 1, PAIR_AT_OFFSET, MOVE_THEN_PAIR } PairMode;

// Two registers of one kind and `size` bytes each, side by side in memory.
typedef struct {
  Register first;
  Register second; // May be NO_REGISTER.
  int size;
  bool is_load;
} RegisterPair;

bool pair_reaches(Operand memory, int size);
void transfer_pair(Emitter *emitter, RegisterPair pair, Operand memory, PairMode mode);

// These two change V30 and V31. For a block larger than this they loop, which changes X15 and the
// flags as well; the operands may still use X15. They have no index.
enum { LARGEST_STRAIGHT_BLOCK = 256 };
void aarch64_copy_memory(Emitter *emitter, Operand to, Operand from, int64_t size);
void aarch64_clear_memory(Emitter *emitter, Operand to, int64_t size);

// OP_ATOMIC_LOAD to OP_FENCE, with a register for each operand. May change the flags. The result
// is written last.
void aarch64_atomic(Emitter *emitter, const Instruction *instruction, Register result,
                    const Register *operands);

// arithmetic.c. The result is written last.

void aarch64_binary(Emitter *emitter, Opcode opcode, IrType type, Register result, Register left,
                    Register right);
void aarch64_unary(Emitter *emitter, const Instruction *instruction, Register result,
                   Register source, IrType source_type);

// For what only IR that was made for another target has. Ends the run.
_Noreturn void refuse_operation(const Emitter *emitter, const Instruction *instruction);

// (Rn, Rm), for integers and floating values.
uint32_t register_comparison_word(IrType type);

// The steps of a switch, for the Architecture table. They need no scratch registers.
void aarch64_jump_if_value(Emitter *emitter, const Dispatch *dispatch, Condition condition,
                           int64_t number, CodeLabel target);
void aarch64_jump_if_within(Emitter *emitter, const Dispatch *dispatch, int64_t low, int64_t high,
                            CodeLabel target);
void aarch64_jump_by_table(Emitter *emitter, const Dispatch *dispatch, int64_t low, int64_t high,
                           const Symbol *table);
