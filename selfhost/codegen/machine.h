// The machine IR: the form that a function takes between instruction selection and encoding. It
// keeps the IR's flow graph, and the IR's values serve as its virtual registers. Register
// allocation gives each operand a site (a register or a spill slot), and adds the moves that bring
// values there.
//
// Nothing here knows a processor. Beyond a few common opcodes, an instruction tells the portable
// steps only its operands, the registers that it clobbers, and how its result is tied to an
// operand.
#pragma once

#include "analysis/graph.h"
#include "analysis/instructions.h"
#include "analysis/loops.h"
#include "codegen/isa.h"
#include "emit/emitter.h"

// How often something is expected to run, with ENTRY_FREQUENCY for once in each call.
typedef int64_t Frequency;

enum { ENTRY_FREQUENCY = 1 << 16 };

// Where a value is: a Register, or one of these.
typedef int32_t Site;

enum {
  NOWHERE = NO_REGISTER,
  IN_LITERAL, // The value is a literal, which is written into the instruction or rematerialized.
  AT_ADDRESS, // The memory at the instruction's `address`.
  SPILLED,    // Plus the number of a spill slot, once those are handed out.
};

typedef enum {
  ANYWHERE, // A register or a spill slot.
  ANY_REGISTER,
  FIXED_REGISTER, // Moved to or from `fixed` next to the instruction, and so may live anywhere.
} Constraint;

typedef struct {
  Value value; // NO_VALUE if the operand is absent or AT_ADDRESS.
  Site site;
  uint8_t constraint;
  uint8_t fixed;
  bool is_result;
} MachineOperand;

// What an address is relative to, besides its registers.
typedef enum { FROM_ZERO, FROM_SYMBOL, FROM_SLOT, FROM_INCOMING, FROM_OUTGOING } Anchor;

typedef struct {
  uint8_t anchor;
  uint8_t scale;
  int32_t displacement;
  union {
    Symbol *symbol;
    SlotId slot;
    uint32_t word; // Where there is no address, a processor may keep an encoding here.
  };
} Address;

// An instruction has room for these operands, or for the first two if it is a move, a jump or a
// branch. Arguments and parameters follow them.
enum { RESULT, LEFT, RIGHT, BASE, INDEX, FIRST_EXTRA };

// A processor numbers its own opcodes from M_FIRST_OWN.
typedef uint8_t MachineOpcode;
enum {
  M_LABEL, // Opens each block, and closes the ring of its instructions.
  M_PROLOGUE,
  M_PARAMETERS,
  M_MOVE,    // result = left
  M_SWAP,    // Of the registers `result` and `left`.
  M_LOAD,    // result = right, by `access`
  M_ADDRESS, // result = the address
  M_STORE,   // left = right, by `access`
  M_CALL,
  M_ASSEMBLY, // See assembly.c.
  M_SPECIAL,  // The origin, by a sequence of its own, which is never duplicated.

  // Each block ends with one of these.
  M_JUMP,
  M_BRANCH,
  M_SWITCH, // On `left`. Its two clobbered registers are scratch.
  M_INDIRECT_JUMP,
  M_RETURN,
  M_TAIL_CALL,
  M_UNREACHABLE,

  M_FIRST_OWN
};

// Which operand the result would like to share a register with. A tie is only a hint: the encoder
// adds a copy where the allocator has not followed it.
typedef enum {
  TIE_NONE,
  TIE_RIGHT,        // The result is made by changing a copy of `right`.
  TIE_LEFT,         // Two-address form: likewise for `left`, or for `right` if it is_commutative.
  TIE_LEFT_LOOSELY, // Likewise, but there is a three-address form unless `right` is memory.
} Tie;

struct MachineInstruction {
  MachineInstruction *previous;
  MachineInstruction *next;
  MachineInstruction *moves; // To be made all at once, just before it. Linked by `next`.
  MachineOpcode opcode;
  uint8_t type;
  uint16_t mnemonic; // This and `size` are the processor's own business.
  uint8_t size;
  union {
    uint8_t access;
    uint8_t condition;
    uint8_t slot_type; // What M_MOVE writes, if its result is spilled.
  };
  uint8_t tie;
  bool is_commutative : 1;
  bool keeps_flags : 1; // A later instruction reads the same comparison.
  bool also_spills : 1; // A phi's move, which fills the phi's spill slot as well as its register.
  bool fills_register : 1; // M_SWITCH: the upper half of its IR_I32 operand is zero.
  RegisterSet clobbers;    // Holds no other value, nor any operand that is not fixed there.
  Value origin;
  int operand_count;
  Address address;
  MachineOperand operands[];
};

typedef struct {
  Frequency frequency;
  MachineInstruction *moves; // Made all at once: those of the phis, and what the allocator adds.
  const void *mark;
} MachineEdge;

typedef struct {
  MachineInstruction *label;
  MachineEdge *incoming; // One for each predecessor.
  Frequency frequency;
  bool is_frameless; // Runs before the prologue.
  int start;         // These two are points; see regalloc/live_ranges.h.
  int end;
} MachineBlock;

typedef struct Callees Callees;

struct Machine {
  Function *function;
  Emitter *emitter;
  const Architecture *arch;
  const Isa *isa;
  Callees *callees;
  Arena *arena; // Lasts for the function.
  Dominators dominators;
  LoopTree loops;
  ARRAY(MachineBlock) blocks;
  bool *is_widened; // By value: an IR_I32 whose register is also read as a whole.
  bool allows_tail_calls;
  bool makes_calls;
  bool has_vectors;
  bool uses_variadic_arguments;
  bool has_frame_pointer;
  int32_t outgoing_size;   // The most bytes of arguments that a call puts on the stack.
  int32_t stack_alignment; // The most that a call asks for.
  int spill_slot_count;
  RegisterSet used_registers;
  // What the frame's layout gives.
  StackFrame frame;
  Operand *slot_homes;
  Operand first_spill_slot;
  Operand register_save_area;
  BlockId *destinations; // By block: where a jump to it may go instead.
};

#define FOR_EACH_MACHINE_INSTRUCTION(instruction, machine, block) \
  for (MachineInstruction *instruction = machine_block(machine, block)->label->next; \
       instruction->opcode != M_LABEL; instruction = instruction->next)

#define FOR_EACH_MACHINE_OPERAND(operand, instruction) \
  for (typeof(*(instruction)->operands) *operand = (instruction)->operands, \
                                        *operand##_end = operand + (instruction)->operand_count; \
       operand != operand##_end; operand++)

#define FOR_EACH_MOVE(move, list) for (MachineInstruction *move = (list); move; move = move->next)

static inline MachineBlock *machine_block(const Machine *machine, BlockId block) {
  return &machine->blocks.items[block];
}

static inline MachineEdge *machine_edge(const Machine *machine, Edge edge) {
  const Function *function = machine->function;
  return &machine_block(machine, edge_target(function, edge))->incoming[arrival_of(function, edge)];
}

static inline MachineInstruction *last_in_block(const Machine *machine, BlockId block) {
  return machine_block(machine, block)->label->previous;
}

static inline bool is_in_register(Site site) {
  return site < MOST_REGISTERS;
}

static inline Operand spill_slot_home(const Machine *machine, int number) {
  return displaced(machine->first_spill_slot, number * WORD_SIZE);
}

// Whether the allocator still has to find the operand a site.
static inline bool is_unplaced(const MachineOperand *operand) {
  return operand->value && operand->site == NOWHERE;
}

// Whether moves on the edge would need a block of their own.
static inline bool is_critical_edge(const Function *function, BlockId source, BlockId target) {
  return terminator_of(function, source)->opcode != OP_JUMP &&
         predecessor_count(function, target) > 1;
}

// Whether the block starts with the prologue.
static inline bool opens_frame(const Machine *machine, BlockId block) {
  return !machine_block(machine, block)->is_frameless &&
         (block == ENTRY_BLOCK ||
          machine_block(machine, predecessor_of(machine->function, block, 0))->is_frameless);
}

// Gives a MachineBlock, with no instructions, to each block that has none yet.
void add_machine_blocks(Machine *machine);

// The instruction is in no block, and all its operands are absent.
MachineInstruction *new_machine_instruction(Machine *machine, MachineOpcode opcode,
                                            int extra_operands);

// Adds a move to a list of those that are made at once.
MachineInstruction *add_parallel_move(Machine *machine, MachineInstruction **list,
                                      MachineOperand to, MachineOperand from);

void link_before(MachineInstruction *place, MachineInstruction *instruction);
void unlink_machine_instruction(MachineInstruction *instruction);

// The instruction before which code runs only on this edge. If that takes a new block, it goes at
// the end of `order`.
MachineInstruction *place_on_edge(Machine *machine, Edge edge);

// Whether two literals stand for the same bits.
bool is_same_literal(const Instruction *left, const Instruction *right);
