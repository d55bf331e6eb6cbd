// Making and linking machine instructions.
#include "codegen/machine.h"

static MachineBlock new_machine_block(Machine *machine, BlockId block) {
  MachineInstruction *label = NEW(machine->arena, MachineInstruction);
  label->previous = label->next = label;
  int edge_count = predecessor_count(machine->function, block);
  return (MachineBlock){.label = label,
                        .incoming = NEW_ARRAY(machine->arena, MachineEdge, edge_count)};
}

void add_machine_blocks(Machine *machine) {
  for (BlockId block = machine->blocks.count; block < machine->function->blocks.count; block++) {
    MachineBlock added = new_machine_block(machine, block);
    ARENA_PUSH(machine->arena, machine->blocks, added);
  }
}

static MachineInstruction *allocate_instruction(Machine *machine, MachineOpcode opcode, int count) {
  MachineInstruction *instruction =
      arena_allocate(machine->arena, sizeof(MachineInstruction) + sizeof(MachineOperand) * count);
  instruction->opcode = opcode;
  instruction->operand_count = count;
  FOR_EACH_MACHINE_OPERAND (operand, instruction)
    operand->site = NOWHERE;
  return instruction;
}

MachineInstruction *new_machine_instruction(Machine *machine, MachineOpcode opcode,
                                            int extra_operands) {
  bool is_short = opcode == M_MOVE || opcode == M_JUMP || opcode == M_BRANCH;
  return allocate_instruction(machine, opcode, is_short ? RIGHT : FIRST_EXTRA + extra_operands);
}

MachineInstruction *add_parallel_move(Machine *machine, MachineInstruction **list,
                                      MachineOperand to, MachineOperand from) {
  MachineInstruction *move = new_machine_instruction(machine, M_MOVE, 0);
  move->operands[RESULT] = (MachineOperand){.value = to.value, .site = to.site, .is_result = true};
  move->operands[LEFT] = (MachineOperand){.value = from.value, .site = from.site};
  move->next = *list;
  *list = move;
  return move;
}

void link_before(MachineInstruction *place, MachineInstruction *instruction) {
  instruction->previous = place->previous;
  instruction->next = place;
  place->previous->next = instruction;
  place->previous = instruction;
}

void unlink_machine_instruction(MachineInstruction *instruction) {
  instruction->previous->next = instruction->next;
  instruction->next->previous = instruction->previous;
}

bool is_same_literal(const Instruction *left, const Instruction *right) {
  if (left->opcode != right->opcode || left->immediate != right->immediate)
    return false;
  switch (left->opcode) {
  case OP_CONSTANT: return left->type == right->type;
  case OP_SYMBOL: return left->symbol == right->symbol;
  case OP_SLOT: return left->slot == right->slot;
  default: return false;
  }
}

static BlockId add_block_on_edge(Machine *machine, Edge edge) {
  Frequency frequency = machine_edge(machine, edge)->frequency;
  BlockId block = split_edge(machine->function, edge);
  PUSH(machine->function->order, block);
  add_machine_blocks(machine);
  MachineBlock *middle = machine_block(machine, block);
  middle->is_frameless = machine_block(machine, edge.source)->is_frameless;
  middle->frequency = middle->incoming->frequency = frequency;
  link_before(middle->label, new_machine_instruction(machine, M_JUMP, 0));
  return block;
}

MachineInstruction *place_on_edge(Machine *machine, Edge edge) {
  BlockId target = edge_target(machine->function, edge);
  if (predecessor_count(machine->function, target) == 1)
    return machine_block(machine, target)->label->next;
  bool is_critical = is_critical_edge(machine->function, edge.source, target);
  return last_in_block(machine, is_critical ? add_block_on_edge(machine, edge) : edge.source);
}
