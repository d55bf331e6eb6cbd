// Inline assembly. The assembler chooses a register for each operand, and to the allocator these
// are fixed operands, like the arguments and results of a call. The rare operand that it could not
// bring to its register passes through a word of a slot instead, which is the instruction's
// address.
#include "codegen/selector.h"
#include "codegen/writer.h"

#include <string.h>

typedef struct {
  int count;
  RegisterSet changed;
  Register
      fixed[MOST_ASSEMBLY_OPERANDS]; // NO_REGISTER for a constant, or one that passes in the slot.
} AssemblyPlan;

static bool is_input(const InlineAssembly *assembly, int index) {
  const AssemblyOperand *operand = &assembly->operands.items[index];
  if (operand->kind != OPERAND_IN_REGISTER)
    return operand->kind == OPERAND_IN_MEMORY;
  return index >= assembly->output_count || strchr(operand->constraint, '+');
}

// A fixed register must be of the value's own kind, and receive only one input.
static AssemblyPlan plan_operands(const Machine *machine, const Instruction *origin) {
  AssemblyRegisters chosen = assembly_registers(machine->emitter, origin->assembly);
  AssemblyPlan plan = {MINIMUM(origin->operand_count, MOST_ASSEMBLY_OPERANDS),
                       .changed = chosen.changed};
  RegisterSet filled = 0;
  for (int i = 0; i < plan.count; i++) {
    RegisterSet usable =
        registers_for(machine->arch, type_of(machine->function, origin->operands[i])) &
        ~encoder_registers(machine->isa);
    usable &= set_of_register(chosen.of_operand[i]);
    if (is_input(origin->assembly, i)) {
      usable &= ~filled;
      filled |= usable;
    }
    plan.fixed[i] = usable ? chosen.of_operand[i] : NO_REGISTER;
  }
  return plan;
}

// Selection.

static void give_slot(Selector *selector, MachineInstruction *statement, const Instruction *origin,
                      const AssemblyPlan *plan) {
  for (int i = 0; i < plan->count; i++)
    if (plan->fixed[i] == NO_REGISTER &&
        origin->assembly->operands.items[i].kind != OPERAND_CONSTANT) {
      SlotId slot = add_slot(selector->function, (int64_t)plan->count * WORD_SIZE, WORD_SIZE);
      statement->address = (Address){.anchor = FROM_SLOT, .slot = slot};
      return;
    }
}

// Stores an input in its word of the slot, or loads an output from there.
static void add_slot_access(Selector *selector, const MachineInstruction *statement, int index,
                            MachineOperand value) {
  IrType type = type_of(selector->function, value.value);
  MachineInstruction *access =
      start_instruction(selector, value.is_result ? M_LOAD : M_STORE, type);
  access->access = whole_access(type);
  access->address = statement->address;
  access->address.displacement = index * WORD_SIZE;
  access->operands[value.is_result ? RIGHT : LEFT].site = AT_ADDRESS;
  access->operands[value.is_result ? RESULT : RIGHT] = value;
  add_selected(selector, access);
}

static void pass_inputs(Selector *selector, MachineInstruction *statement,
                        const Instruction *origin, const AssemblyPlan *plan) {
  for (int i = 0; i < plan->count; i++) {
    if (!is_input(origin->assembly, i))
      continue;
    if (plan->fixed[i] != NO_REGISTER)
      statement->operands[FIRST_EXTRA + i] =
          moved_to(selector, origin->operands[i], plan->fixed[i]);
    else
      add_slot_access(selector, statement, i, in_register(selector, origin->operands[i]));
  }
}

// The statement has been added. An index beyond the plan is an error that the assembler reports.
static void receive_outputs(Selector *selector, MachineInstruction *statement,
                            const AssemblyPlan *plan) {
  for (Value result = selector->facts[selector->origin].companion; result;
       result = selector->facts[result].companion) {
    int index = (int)definition_of(selector->function, result)->immediate;
    if (index < plan->count && plan->fixed[index] != NO_REGISTER)
      statement->operands[FIRST_EXTRA + plan->count + index] =
          result_from(result, plan->fixed[index]);
    else
      add_slot_access(selector, statement, index, result_in_register(result));
  }
}

void select_inline_assembly(Selector *selector) {
  Machine *machine = selector->machine;
  Instruction origin = *definition_of(selector->function, selector->origin);
  AssemblyPlan plan = plan_operands(machine, &origin);
  MachineInstruction *statement = start_with_extras(selector, M_ASSEMBLY, 2 * plan.count);
  statement->clobbers = plan.changed;
  machine->used_registers |= plan.changed;
  machine->makes_calls = true;
  give_slot(selector, statement, &origin, &plan);
  pass_inputs(selector, statement, &origin, &plan);
  add_selected(selector, statement);
  receive_outputs(selector, statement, &plan);
}

// The results that are needed form a list, which the statement finds when its turn comes.
void select_assembly_result(Selector *selector) {
  ValueFacts *statement = &selector->facts[operand_of(selector->function, selector->origin, 0)];
  selector->facts[selector->origin].companion = statement->companion;
  statement->companion = selector->origin;
}

// Writing.

void write_assembly(CodeWriter *writer, const MachineInstruction *instruction) {
  const Instruction *origin = definition_of(writer->function, instruction->origin);
  AssemblyPlan plan = plan_operands(writer->machine, origin);
  Operand homes[MOST_ASSEMBLY_OPERANDS];
  for (int i = 0; i < plan.count; i++)
    homes[i] = plan.fixed[i] != NO_REGISTER
                   ? plan.fixed[i]
                   : displaced(address_of(writer, instruction), i * WORD_SIZE);
  emit_inline_assembly(writer->emitter, origin, homes);
}
