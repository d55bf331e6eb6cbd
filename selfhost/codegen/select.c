// Instruction selection: the walk over the function. See selector.h.
#include "codegen/selector.h"
#include "codegen/steps.h"

// Only a copy of a literal comes here; any other has a holder.
static void select_copy(Selector *selector, const Instruction *origin) {
  MachineInstruction *move = start_instruction(selector, M_MOVE, origin->type);
  move->operands[RESULT] = result_in_register(selector->origin);
  move->operands[LEFT] = move_source(selector, origin->operands[0]);
  add_selected(selector, move);
}

static void select_origin(Selector *selector, const Instruction *origin) {
  switch (origin->opcode) {
  case OP_PARAMETER:
  case OP_PHI:
  case OP_SECOND_RESULT ... OP_FOURTH_RESULT: break;
  case OP_COPY: select_copy(selector, origin); break;
  case OP_ASSEMBLY: select_inline_assembly(selector); break;
  case OP_ASSEMBLY_RESULT: select_assembly_result(selector); break;
  case OP_CALL: select_call(selector); break;
  case OP_RETURN: select_return(selector); break;
  case OP_JUMP: add_selected(selector, start_instruction(selector, M_JUMP, IR_VOID)); break;
  case OP_UNREACHABLE:
    add_selected(selector, start_instruction(selector, M_UNREACHABLE, IR_VOID));
    break;
  default: selector->machine->isa->select(selector, origin); break;
  }
}

static void move_to_start(Selector *selector) {
  selector->place = machine_block(selector->machine, selector->block)->label->next;
}

// The phi's operands are left naming the values that hold them, for the checker.
static void add_phi_moves(Selector *selector, Value phi) {
  Machine *machine = selector->machine;
  MachineEdge *incoming = machine_block(machine, selector->block)->incoming;
  Value *operands = definition_of(selector->function, phi)->operands;
  for (int i = 0; i < predecessor_count(selector->function, selector->block); i++) {
    MachineOperand source = move_source(selector, operands[i]);
    operands[i] = source.value;
    add_parallel_move(machine, &incoming[i].moves, result_in_register(phi), source);
  }
}

static void select_block(Selector *selector) {
  Function *function = selector->function;
  FOR_EACH_INSTRUCTION_BACKWARD (value, function, selector->block) {
    Instruction origin = *definition_of(function, value); // A copy, since selection adds values.
    const ValueFacts *facts = &selector->facts[value];
    if (facts->holder || !(facts->is_needed || has_effect(&origin)))
      continue;
    selector->origin = value;
    move_to_start(selector);
    if (is_terminator(origin.opcode))
      define_hoisted_literals(selector);
    select_origin(selector, &origin);
  }
  FOR_EACH_PHI (phi, function, selector->block)
    add_phi_moves(selector, phi);
}

void select_instructions(Machine *machine) {
  Function *function = machine->function;
  int value_count = function->instructions.count;
  Selector selector = {.machine = machine,
                       .function = function,
                       .facts = find_value_facts(machine),
                       .hoisted = NEW_ARRAY(machine->arena, ValueList, function->blocks.count),
                       .may_fold_loads = true};
  for (int i = function->order.count - 1; i >= 0; i--) {
    selector.block = function->order.items[i];
    select_block(&selector);
  }
  move_to_start(&selector);
  selector.origin = NO_VALUE;
  select_parameters(&selector);
  machine->is_widened = NEW_ARRAY(machine->arena, bool, function->instructions.count);
  for (Value value = 0; value < value_count; value++)
    machine->is_widened[value] = selector.facts[value].is_widened;
}
