// Selects copies of blocks of memory, and the rare operations that have a sequence of their own.
#include "arch/x86_64/codegen/selection.h"

static const RegisterSet STRING_REGISTERS =
    REGISTER_BIT(RAX) | REGISTER_BIT(RCX) | REGISTER_BIT(RSI) | REGISTER_BIT(RDI);

// Blocks of memory.

// A small struct has often just been written in parts, and a wider load would wait for those
// stores.
enum { LARGEST_COPY_BY_WORDS = 32 };

// Adds an instruction whose operand `side` is the memory this far beyond the address of `model`.
static MachineInstruction *add_access(Selector *selector, MachineOpcode opcode, int side,
                                      const MachineInstruction *model, int32_t offset) {
  MachineInstruction *access = start_instruction(selector, opcode, IR_I64);
  access->address = model->address;
  access->address.displacement += offset;
  access->operands[BASE] = model->operands[BASE];
  access->operands[INDEX] = model->operands[INDEX];
  access->operands[side].site = AT_ADDRESS;
  add_selected(selector, access);
  return access;
}

static void copy_piece(Selector *selector, const MachineInstruction *to,
                       const MachineInstruction *from, int32_t offset, Access access) {
  IrType type = access == ACCESS_VECTOR ? IR_VECTOR : IR_I64;
  Value carried = add_instruction(selector->function, OP_LOAD, type, 0);
  MachineInstruction *load = add_access(selector, M_LOAD, RIGHT, from, offset);
  MachineInstruction *store = add_access(selector, M_STORE, LEFT, to, offset);
  load->type = type;
  load->access = store->access = access;
  load->operands[RESULT] = store->operands[RIGHT] = result_in_register(carried);
  store->operands[RIGHT].is_result = false;
}

static void copy_in_pieces(Selector *selector, const MachineInstruction *to, Value source,
                           int32_t size) {
  static const Access accesses[] = {ACCESS_VECTOR, ACCESS_I64, ACCESS_U32, ACCESS_U16, ACCESS_U8};
  MachineInstruction *from = start_instruction(selector, M_LOAD, IR_VOID);
  at_address(selector, from, source, 0);
  int32_t done = 0;
  for (int i = size <= LARGEST_COPY_BY_WORDS; i < COUNT_OF(accesses); i++)
    for (int piece = access_size(accesses[i]); size - done >= piece; done += piece)
      copy_piece(selector, to, from, done, accesses[i]);
}

// Copies to the address of `to`, an instruction that has not been added and has no other operands.
static void select_block_copy(Selector *selector, MachineInstruction *to, Value source,
                              int64_t size) {
  if (size <= LARGEST_UNROLLED_BLOCK) {
    copy_in_pieces(selector, to, source, (int32_t)size);
    return;
  }
  to->opcode = M_COPY_STRING;
  to->clobbers = STRING_REGISTERS;
  to->operands[LEFT] = moved_to(selector, add_constant(selector->function, IR_I64, size), RCX);
  to->operands[RIGHT] = moved_to(selector, source, RSI);
  add_selected(selector, to);
}

void pass_on_stack(Selector *selector, Value argument, const Piece *piece) {
  MachineInstruction *store = start_instruction(selector, M_STORE, piece->type);
  store->address = (Address){.anchor = FROM_OUTGOING, .displacement = piece->stack_offset};
  if (piece->is_block) {
    select_block_copy(selector, store, argument, piece->size);
    return;
  }
  store->access = whole_access(piece->type);
  store->operands[LEFT].site = AT_ADDRESS;
  store->operands[RIGHT] = in_register_or_immediate(selector, argument);
  add_selected(selector, store);
}

// The rest.

static void select_atomic(Selector *selector, MachineInstruction *atomic,
                          const Instruction *origin) {
  at_address(selector, atomic, origin->operands[0], 0);
  if (origin->opcode == OP_ATOMIC_LOAD) {
    atomic->operands[RESULT] = result_in_register(selector->origin);
  } else if (is_plain_atomic(origin)) {
    atomic->operands[RIGHT] = in_register_or_immediate(selector, origin->operands[1]);
  } else {
    atomic->clobbers = REGISTER_BIT(RAX);
    if (origin->type != IR_VOID)
      atomic->operands[RESULT] = result_from(selector->origin, RAX);
    atomic->operands[LEFT] = moved_to(selector, origin->operands[1], RAX);
  }
  if (origin->opcode == OP_ATOMIC_COMPARE_EXCHANGE)
    atomic->operands[RIGHT] = in_register(selector, origin->operands[2]);
}

// A machine instruction has one address, so each step is one. Its `size` says which operand it has.
void select_long_double(Selector *selector) {
  Instruction origin = *definition_of(selector->function, selector->origin);
  for (int step = 0; step < origin.operand_count; step++) {
    MachineInstruction *instruction = start_instruction(selector, M_SPECIAL, IR_VOID);
    instruction->size = long_double_operand(&origin, step);
    at_address(selector, instruction, origin.operands[instruction->size], 0);
    add_selected(selector, instruction);
  }
}

static void select_thread_address(Selector *selector, MachineInstruction *instruction) {
  if (!thread_address_is_call(selector->machine->emitter,
                              definition_of(selector->function, selector->origin)->symbol)) {
    instruction->operands[RESULT] = result_in_register(selector->origin);
    return;
  }
  instruction->operands[RESULT] = result_from(selector->origin, RAX);
  instruction->clobbers = CALLER_SAVED_REGISTERS;
  selector->machine->makes_calls = true;
}

static void select_stack_operation(Selector *selector, MachineInstruction *instruction,
                                   const Instruction *origin) {

  if (origin->type != IR_VOID)
    instruction->operands[RESULT] = result_in_register(selector->origin);
  if (origin->operand_count)
    instruction->operands[RIGHT] = in_register(selector, origin->operands[0]);
}

void select_special(Selector *selector) {
  Instruction origin = *definition_of(selector->function, selector->origin);
  MachineInstruction *instruction = start_instruction(selector, M_SPECIAL, origin.type);
  switch (origin.opcode) {
  case OP_COPY_MEMORY:
    at_address(selector, instruction, origin.operands[0], 0);
    select_block_copy(selector, instruction, origin.operands[1], origin.immediate);
    return;
  case OP_ATOMIC_LOAD ... OP_ATOMIC_COMPARE_EXCHANGE:
    select_atomic(selector, instruction, &origin);
    break;
  case OP_THREAD_ADDRESS: select_thread_address(selector, instruction); break;
  case OP_ALLOCATE ... OP_FRAME_ADDRESS:
    select_stack_operation(selector, instruction, &origin);
    break;
  case OP_VA_START:
    instruction->clobbers = REGISTER_BIT(RAX);
    at_address(selector, instruction, origin.operands[0], 0);
    break;
  case OP_CLEAR_MEMORY:
    instruction->clobbers = origin.immediate > LARGEST_UNROLLED_BLOCK ? STRING_REGISTERS : 0;
    [[fallthrough]];
  case OP_PREFETCH: at_address(selector, instruction, origin.operands[0], 0); break;
  default: break;
  }
  add_selected(selector, instruction);
}
