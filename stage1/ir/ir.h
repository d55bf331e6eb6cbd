// The intermediate representation: typed three-address instructions in basic blocks, one function
// at a time. docs/ir.md specifies it.
//
// An instruction is the value that it computes, and is defined once. The front end keeps C's
// variables in stack slots and makes no phis; the optimizer turns slots into values. Bit-fields,
// aggregates, `va_arg` and 128-bit integers are already lowered, so that every value fits a
// register.
#pragma once

#include "base/arena.h"
#include "base/source.h"
#include "ir/opcode.h"
#include "object/symbol.h"

// Indices into a function's arrays.
typedef int32_t Value;
typedef int32_t BlockId;
typedef int32_t SlotId;

enum { NO_VALUE = 0, NO_BLOCK = -1, ENTRY_BLOCK = 0 };

// Addresses are IR_I64. C's narrower integers travel as IR_I32, extended as their type says.
// ir/vector.h makes the other vector types. IR_VECTOR is 16 lanes of a byte, and is what the code
// generator turns every vector of that size into.
typedef enum {
  IR_VOID,
  IR_I32,
  IR_I64,
  IR_F32,
  IR_F64,
  IR_FIRST_VECTOR = 0x40,
  IR_VECTOR = 0x60,
  IR_LAST_VECTOR = 0x7f,
} IrType;

// How a value lies in memory, and so how a load extends it. A store ignores the sign.
typedef enum {
  ACCESS_I8,
  ACCESS_U8,
  ACCESS_I16,
  ACCESS_U16,
  ACCESS_I32,
  ACCESS_U32,
  ACCESS_I64,
  ACCESS_F32,
  ACCESS_F64,
  ACCESS_VECTOR, // As many bytes as the type has; access_size gives those of IR_VECTOR.
} Access;

// For integers, each is the opposite of its neighbour `condition ^ 1`. Floating operands take the
// first six, and a NaN makes all of them false but CONDITION_NOT_EQUAL.
typedef enum {
  CONDITION_EQUAL,
  CONDITION_NOT_EQUAL,
  CONDITION_LESS,
  CONDITION_GREATER_EQUAL,
  CONDITION_GREATER,
  CONDITION_LESS_EQUAL,
  CONDITION_BELOW, // The last four are unsigned.
  CONDITION_ABOVE_EQUAL,
  CONDITION_ABOVE,
  CONDITION_BELOW_EQUAL,
} Condition;

// What an atomic operation or a fence lets other threads see (C17 7.17.3), numbered as there. What
// C calls consume is ORDER_ACQUIRE.
typedef enum {
  ORDER_RELAXED,
  ORDER_ACQUIRE = 2,
  ORDER_RELEASE,
  ORDER_ACQUIRE_RELEASE,
  ORDER_SEQUENTIAL,
} MemoryOrder;

enum { LONG_DOUBLE_SIZE = 16, MOST_LONG_DOUBLE_RESULTS = 2 };

typedef enum {
  FLAG_VOLATILE = 1 << 0,
  FLAG_NO_SIGNED_WRAP = 1 << 1, // Signed overflow in this instruction is undefined.
  FLAG_LIKELY = 1 << 2,         // A branch is expected to go to its first successor.
  FLAG_UNLIKELY = 1 << 3,
  FLAG_USED_IN_OTHER_BLOCK = 1 << 4, // See `use_count`.
} InstructionFlag;

// Two accesses of different classes never overlap, unless one is ALIAS_ANY (C17 6.5p7).
typedef enum {
  ALIAS_ANY,
  ALIAS_SHORT,
  ALIAS_INT,
  ALIAS_LONG,
  ALIAS_POINTER,
  ALIAS_FLOAT,
  ALIAS_DOUBLE
} AliasClass;

// The bytes that a scalar member takes in its innermost struct; all zeros for any other access. Two
// members whose spans are apart never overlap, whatever structs they are in.
typedef struct {
  uint16_t start;
  uint16_t end;
} MemberSpan;

// One argument as the calling convention sees it: a scalar, or a block that is copied onto the
// stack. For a block, the call's operand and the OP_PARAMETER are addresses.
typedef struct {
  uint8_t type;
  bool is_block;
  bool is_padding;       // For the lowering: it only uses up a register that the convention skips.
  int8_t register_index; // Among the argument registers of its kind, or ON_STACK.
  int32_t size;          // These two describe a block.
  int32_t alignment;
  int32_t stack_offset; // From the stack pointer at the call.
} Piece;

enum { ON_STACK = -1, MOST_RESULTS = 4 };

// A call's signature lists its variadic arguments too. Signatures last as long as their unit.
typedef struct {
  Piece *pieces;
  int piece_count;
  int result_count;
  uint8_t results[MOST_RESULTS];
  uint8_t long_double_results; // In place of `results`, where they fit no register of a value.
  bool returns_in_memory;      // The first piece is where the result goes.
  bool is_variadic;
  int integer_register_count;
  int float_register_count;
  int32_t stack_size; // A multiple of 8.
} Signature;

// Cases are disjoint and sorted, as signed numbers of the operand's type.
typedef struct {
  int64_t low;
  int64_t high;
  int successor; // An index into the block's successors.
} SwitchCase;

typedef enum { OPERAND_IN_REGISTER, OPERAND_IN_MEMORY, OPERAND_CONSTANT } AssemblyOperandKind;

// Describes the operand of OP_ASSEMBLY that has the same index. That is a value for a register, the
// address of memory, or a literal. For an output in a register it is the value before the
// statement, which matters only if the constraint has a `+`; OP_ASSEMBLY_RESULT gives the one
// afterwards.
typedef struct {
  AssemblyOperandKind kind;
  const char *constraint; // As written, with its `=`, `+` and `&`.
  Name *name;
  Name *register_name; // Of a variable declared `register ... asm("r10")`.
  int size;
  Position position;
} AssemblyOperand;

// Lasts as long as its unit.
typedef struct {
  const char *text;
  bool is_basic; // No operand lists were written, so `%` means itself.
  Position position;
  int output_count;
  ARRAY(AssemblyOperand) operands; // The outputs come first.
  ARRAY(const char *) clobbers;
} InlineAssembly;

typedef struct {
  uint8_t opcode;
  uint8_t type;
  uint8_t flags;
  union {
    uint8_t access;
    uint8_t condition;
  };
  Position position;
  BlockId block;
  Value previous;
  Value next;
  int32_t operand_count;
  Value *operands; // In the function's arena.
  int64_t immediate;
  union {
    Symbol *symbol;
    SlotId slot;
    struct {
      uint8_t alias_class;
      MemberSpan member;
      uint8_t order;
      uint8_t failure_order; // For when nothing is stored.
    };
    const Signature *signature;
    SwitchCase *cases; // In the function's arena.
    const InlineAssembly *assembly;
  };
  int32_t use_count; // Kept by the builder, with FLAG_USED_IN_OTHER_BLOCK, for one-pass consumers.
  int32_t variable;  // For listings alone: the C variable that has this value, or zero.
} Instruction;

typedef ARRAY(BlockId) BlockList;

// The lists are in the function's arena. Successors need not be distinct.
typedef struct {
  Value first;
  Value last;
  BlockList successors;
  BlockList predecessors; // The front end leaves these three empty.
  ARRAY(int) arrivals;    // For each successor, this edge's index among its predecessors.
  ARRAY(int) departures;  // For each predecessor, that edge's index among its successors.
  Symbol *label;          // Set if the block's address is taken. The code generator must place it.
} Block;

// Room in the stack frame, aligned to at most 16.
typedef struct {
  int64_t size;
  int32_t alignment;
  // What the builder saw. A slot that is not addressed is only ever loaded and stored whole, as
  // integers or as floating values, and never as volatile, so it could live in a register.
  bool is_addressed;
  bool is_floating;
  int32_t weight; // Its uses, with those in loops counted more.
  // As the front end leaves it, the contents matter only to the instructions in [first, end).
  Value first;
  Value end;
  Value last_access;     // Its last load or store, or INT32_MAX if a jump may lead back among them.
  bool is_canary;        // It must lie above the other slots that are addressed.
  bool survives_longjmp; // Set by the optimizer: it may be read after setjmp has returned again.
  // For debug information. The name is null for a temporary. One whose type is a variable-length
  // array holds that type's size.
  bool is_parameter;
  bool holds_address; // Of its variable, which lies elsewhere.
  Position position;
  Name *name;
  const struct Type *source_type;
} Slot;

typedef struct {
  Symbol *symbol;
  const Signature *signature;
  const char *section_name; // Null for the usual one.
  int32_t alignment;        // Zero for the usual one.
  bool calls_returns_twice; // Such as setjmp, which may come back with other registers.
  bool is_optimized; // No longer in the front end's form, which alone has the slots' lifetimes.
  bool moves_stack;  // Has OP_ALLOCATE, OP_SAVE_STACK or OP_RESTORE_STACK.
  Position position;
  Position end_position; // Of its closing brace.
  const struct Type *source_type;
  ARRAY(Instruction) instructions;
  ARRAY(Block) blocks;
  ARRAY(Slot) slots;
  // The blocks in use, in the order of their code, with the entry first. As the front end leaves
  // it, values are numbered in this order, and are used only after they are defined in it.
  BlockList order;
  Arena arena;
} Function;

// An address in initialized data: `symbol` plus `addend`, less the label `base` if there is one.
typedef struct {
  int64_t offset;
  int size; // 8, unless it is a difference of labels.
  Symbol *symbol;
  Symbol *base;
  int64_t addend;
} Reference;

// The definition of a variable or a constant. Its symbol says whether it is read-only, thread-local
// or common.
typedef struct {
  Symbol *symbol;
  const char *section_name; // Null for the usual one.
  int64_t size;
  int64_t alignment;
  const uint8_t *bytes;        // Null if all are zero.
  const Reference *references; // Sorted by offset.
  int reference_count;
  // For debug information; null for what the compiler made up.
  Name *name;
  const struct Type *source_type;
  const Symbol *enclosing_function;
  Position position;
} Data;

static inline Instruction *definition_of(const Function *function, Value value) {
  return &function->instructions.items[value];
}

static inline IrType type_of(const Function *function, Value value) {
  return (IrType)definition_of(function, value)->type;
}

static inline Block *block_at(const Function *function, BlockId block) {
  return &function->blocks.items[block];
}

static inline Slot *slot_at(const Function *function, SlotId slot) {
  return &function->slots.items[slot];
}

static inline bool is_vector_type(IrType type) {
  return type >= IR_FIRST_VECTOR;
}

// Every vector counts as one: it is no integer, and lives in a floating register.
static inline bool is_floating_type(IrType type) {
  return type >= IR_F32;
}

int access_size(Access access);

// The access that moves a whole value of this type.
Access whole_access(IrType type);

// What a load by an integer access would make of these bits.
int64_t extend_bits(int64_t bits, Access access);

// A load cannot release, and a store cannot acquire.
bool takes_order(Opcode opcode, MemoryOrder order);

// The condition that holds when the operands change places.
Condition swap_condition(Condition condition);

// Empties a function for the next one to be built in it, keeping its memory.
void function_reset(Function *function);
void function_free(Function *function);

// Adds an instruction that is in no block yet, with its operands NO_VALUE. Instructions may move.
Value add_instruction(Function *function, Opcode opcode, IrType type, int operand_count);
Value add_constant(Function *function, IrType type, int64_t bits);
BlockId add_block(Function *function);
SlotId add_slot(Function *function, int64_t size, int32_t alignment);
void append_instruction(Function *function, BlockId block, Value value);
