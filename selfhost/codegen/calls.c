// Selects parameters, calls and returns, whose operands the calling convention ties to registers.
#include "codegen/callees.h"
#include "codegen/exits.h"
#include "codegen/selector.h"

// Parameters.

static void receive_from_stack(Selector *selector, Value parameter, const Piece *piece) {
  IrType type = type_of(selector->function, parameter);
  MachineInstruction *load =
      start_instruction(selector, piece->is_block ? M_ADDRESS : M_LOAD, type);
  load->access = whole_access(type);
  load->address = (Address){.anchor = FROM_INCOMING, .displacement = piece->stack_offset};
  load->operands[RESULT] = result_in_register(parameter);
  load->operands[RIGHT].site = AT_ADDRESS;
  add_selected(selector, load);
}

void select_parameters(Selector *selector) {
  const Function *function = selector->function;
  const Signature *signature = function->signature;
  MachineInstruction *entry = start_with_extras(selector, M_PARAMETERS, signature->piece_count);
  add_selected(selector, entry);
  for (Value value = block_at(function, ENTRY_BLOCK)->first;
       opcode_of(function, value) == OP_PARAMETER; value = definition_of(function, value)->next) {
    int64_t number = definition_of(function, value)->immediate;
    const Piece *piece = &signature->pieces[number];
    if (!selector->facts[value].is_needed)
      continue;
    if (piece->register_index == ON_STACK)
      receive_from_stack(selector, value, piece);
    else
      entry->operands[FIRST_EXTRA + number] =
          result_from(value, selector->machine->arch->argument_register(piece));
  }
}

// Calls.

static void pass_arguments(Selector *selector, MachineInstruction *call,
                           const Instruction *origin) {
  const Signature *signature = origin->signature;
  for (int i = 0; i < signature->piece_count; i++) {
    const Piece *piece = &signature->pieces[i];
    Value argument = origin->operands[1 + i];
    if (piece->register_index == ON_STACK)
      selector->machine->isa->pass_on_stack(selector, argument, piece);
    else
      call->operands[FIRST_EXTRA + i] =
          moved_to(selector, argument, selector->machine->arch->argument_register(piece));
  }
  Register count_register = selector->machine->isa->float_count_register;
  if (signature->is_variadic && count_register != NO_REGISTER) {
    Value count = add_constant(selector->function, IR_I32, signature->float_register_count);
    call->operands[FIRST_EXTRA + signature->piece_count] =
        moved_to(selector, count, count_register);
  }
  Machine *machine = selector->machine;
  machine->outgoing_size = MAXIMUM(machine->outgoing_size, signature->stack_size);
}

static void receive_results(Selector *selector, MachineInstruction *call,
                            const Instruction *origin) {
  if (selector->facts[selector->origin].is_needed)
    call->operands[RESULT] = result_from(
        selector->origin, selector->machine->arch->result_register(origin->signature, 0));
  static const uint8_t places[MOST_RESULTS] = {RESULT, LEFT, BASE, INDEX}; // RIGHT is the callee.
  const Function *function = selector->function;
  for (Value value = origin->next; is_later_result(opcode_of(function, value));
       value = definition_of(function, value)->next) {
    int index = result_index(opcode_of(function, value));
    if (selector->facts[value].is_needed)
      call->operands[places[index]] =
          result_from(value, selector->machine->arch->result_register(origin->signature, index));
  }
}

static RegisterSet fixed_registers_of(const MachineInstruction *call) {
  RegisterSet registers = 0;
  FOR_EACH_MACHINE_OPERAND (operand, call)
    if (operand->constraint == FIXED_REGISTER)
      registers |= REGISTER_BIT(operand->fixed);
  return registers;
}

void select_call(Selector *selector) {
  Instruction origin = *definition_of(selector->function, selector->origin);
  bool is_tail = is_tail_call(selector->machine, selector->origin);
  MachineInstruction *call = start_with_extras(selector, is_tail ? M_TAIL_CALL : M_CALL,
                                               origin.signature->piece_count + 1);

  selector->machine->makes_calls |= !is_tail;
  const Symbol *callee = direct_callee(selector->function, &origin);
  if (!callee)
    call->operands[RIGHT] =
        moved_to(selector, origin.operands[0], selector->machine->isa->call_target_register);
  pass_arguments(selector, call, &origin);
  receive_results(selector, call, &origin);
  call->clobbers = registers_changed_by(selector->machine, callee) | fixed_registers_of(call);
  add_selected(selector, call);
}

void select_return(Selector *selector) {
  const Function *function = selector->function;
  Instruction origin = *definition_of(function, selector->origin);
  if (is_tail_call(selector->machine, origin.previous))
    return;
  MachineInstruction *exit = start_instruction(selector, M_RETURN, IR_VOID);
  for (int i = 0; i < origin.operand_count; i++)
    exit->operands[LEFT + i] =
        moved_to(selector, origin.operands[i],
                 selector->machine->arch->result_register(function->signature, i));
  add_selected(selector, exit);
}
