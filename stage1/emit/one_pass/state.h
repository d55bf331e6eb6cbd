// What the parts of the one-pass code generator share. It walks a function's instructions once, in
// order, and emits as little as it can for each: a load or a sum is at first only noted as the
// *place* of its value, so that whatever uses the value can take it as a memory operand or an
// addressing mode. Before a register or memory changes, the places that rest on it are settled.
#pragma once

#include "emit/data.h"

typedef enum {
  PLACE_PLAIN, // `operand` is the value: a register, an immediate, or a slot that is not addressed.
  PLACE_LOAD,  // The value is still to be read from `operand`, which any store may change.
  PLACE_ADDRESS, // The value is the address of `operand`.
  PLACE_SPILLED, // `operand` is a spill cell.
  PLACE_LITERAL, // A literal that needs instructions of its own.
  PLACE_FLAGS,   // `operand` is the JumpKind for the branch that comes next.
} PlaceKind;

typedef struct {
  Operand operand;
  RegisterSet registers; // Those in the operand, apart from the frame pointer.
  uint8_t kind;
  bool is_watched;
} ValuePlace;

// A slot that has memory in the frame, and how far below the frame pointer that begins.
typedef struct {
  Value end;
  int64_t depth;
} StackedSlot;

enum {
  MOST_WATCHED_VALUES = 24, // More than there are argument registers.
  MOST_HOME_REGISTERS = 16,
};

typedef struct OnePass OnePass;

// Generates the instruction at hand.
typedef void Generator(OnePass *pass);

// The registers of one kind that slots may live in. Those that calls change come first, as they
// need no saving.
typedef struct {
  int count;
  uint8_t registers[MOST_HOME_REGISTERS];
} HomeRegisters;

// What a processor adds to this generator. Every frame has a frame pointer; below it lie the saved
// registers, and below those the slots.
typedef struct OnePassTarget {
  Generator *const *generators; // By opcode.
  HomeRegisters integer_homes;
  HomeRegisters float_homes;
  Register scratch; // Never holds anything from one step to the next.
  void (*copy_block)(OnePass *pass, Operand to, Value from, int64_t size);
  // Emits the prologue of `frame`, whose size is not known yet, and fills `register_save_area`.
  void (*open_frame)(OnePass *pass);
  // Emits the epilogue, and gives the prologue room for `needed` bytes below the saved registers.
  void (*close_frame)(OnePass *pass, int64_t needed);
} OnePassTarget;

struct OnePass {
  MachineBackend machine;
  Emitter *emitter;
  const Architecture *arch;
  const OnePassTarget *target;
  RegisterSet watched_registers; // All but the frame pointer.

  Function *function;
  Value value; // The instruction at hand.
  Instruction *instruction;
  BlockId next_block;
  CodeLabel exit;

  StackFrame frame;
  int64_t frame_depth; // The bytes in use below the frame pointer.
  Operand register_save_area;
  ARRAY(Operand) homes; // For each slot, a register or memory.
  ARRAY(StackedSlot) stacked_slots;

  ARRAY(ValuePlace) places;
  // The values with uses to come whose places may be overwritten, oldest first.
  Value watched[MOST_WATCHED_VALUES];
  int watched_count;
  RegisterSet temporaries; // The registers that are not for slots.
  RegisterSet pinned;      // Those that the instruction at hand has been given.
  ARRAY(Operand) spill_cells;
  int used_cell_count;
  int spilled_value_count;
};

// homes.c

// Gives every slot a register or memory, and so decides the frame's saved registers.
void assign_homes(OnePass *pass);

Operand reserve_frame_memory(OnePass *pass, int64_t size, int32_t alignment);

// The home of the slot at this address, if only loads and stores reach it; otherwise NO_OPERAND.
static inline Operand private_home(const OnePass *pass, Value address) {
  const Instruction *literal = definition_of(pass->function, address);
  if (literal->opcode != OP_SLOT || slot_at(pass->function, literal->slot)->is_addressed)
    return NO_OPERAND;
  return pass->homes.items[literal->slot];
}

// places.c

const ValuePlace *place_of(OnePass *pass, Value value);

static inline RegisterSet registers_in(const OnePass *pass, Operand operand) {
  if (operand_kind(operand) == KIND_MEMORY)
    return (set_of_register(operand_base(operand)) | set_of_register(operand_index(operand))) &
           pass->watched_registers;
  return operand < NO_OPERAND ? REGISTER_BIT(operand) : 0;
}

// Each of these counts one use of a value, and pins the registers that it returns. These may be a
// slot's or hold a value that is needed again, so they must not be changed.
const ValuePlace *use_place(OnePass *pass, Value value);
Operand use_operand(OnePass *pass, Value value);
Register use_register(OnePass *pass, Value value);
Operand use_register_or_memory(OnePass *pass, Value value);
Operand use_register_or_immediate(OnePass *pass, Value value);
Operand use_as_address(OnePass *pass, Value value, int64_t offset);

// Brings the value into this register. Others that are needed again may be left there too.
void use_in_register(OnePass *pass, Value value, Register reg);

// Pins and returns a register that holds nothing.
Register take_temporary(OnePass *pass, IrType type);

// A register for the result of the instruction at hand, which has used its operands. It may be one
// of theirs, unless that is `avoided`, and is `preferred` if that comes at no cost.
Register choose_result_register(OnePass *pass, Operand preferred, RegisterSet avoided);

// Says where the result of the instruction at hand is.
void define_result(OnePass *pass, PlaceKind kind, Operand operand);

// Each is called before something changes, and moves the values that would be lost.
void vacate_registers(OnePass *pass, RegisterSet registers);
void vacate_home(OnePass *pass, Operand home);
void finish_loads(OnePass *pass);
void vacate_for_call(OnePass *pass);

// Memory for a word, which lasts until recycle_spill_cells.
Operand take_spill_cell(OnePass *pass);
void recycle_spill_cells(OnePass *pass);

static inline bool is_only_branched_on(const OnePass *pass) {
  const Instruction *next = definition_of(pass->function, pass->instruction->next);
  return next->opcode == OP_BRANCH && next->operands[0] == pass->value &&
         pass->instruction->use_count == 1;
}

// generator.c

static inline const BlockId *successors_at_hand(const OnePass *pass) {
  return block_at(pass->function, pass->instruction->block)->successors.items;
}

// Looks through blocks that only jump on, unless someone may want to stop in them.
BlockId final_target(const OnePass *pass, BlockId target);

// Emits nothing if the block comes next.
void jump_to_block(OnePass *pass, BlockId target);

// generators.c: those that are the same for every processor.

void generate_nothing(OnePass *pass);
void generate_parameter(OnePass *pass);
void generate_alias(OnePass *pass); // OP_COPY and OP_TRUNCATE.
void generate_load(OnePass *pass);
void generate_store(OnePass *pass);
void generate_later_result(OnePass *pass);
void generate_save_stack(OnePass *pass);
void generate_restore_stack(OnePass *pass);
void generate_frame_address(OnePass *pass);
void generate_inline_assembly(OnePass *pass);
void generate_assembly_result(OnePass *pass);
void generate_trap(OnePass *pass);
void generate_jump(OnePass *pass);
void generate_switch(OnePass *pass);
void generate_return(OnePass *pass);

// For the call at hand, once there is room on the stack.
void pass_call_arguments(OnePass *pass);
