// Changes to the IR that only the code generator asks for, and the analyses that its steps share.
#include "codegen/exits.h"
#include "codegen/steps.h"

enum { LARGEST_LITERAL_OFFSET = 1 << 30, MOST_INSTRUCTIONS_PASSED = 48 };

// An address whose offset fits no displacement becomes a sum, computed on entry.
static void expand_distant_address(Function *function, Value value) {
  Value base = clone_instruction(function, value);
  Value offset = add_constant(function, IR_I64, definition_of(function, value)->immediate);
  definition_of(function, base)->immediate = 0;
  Value *operands = arena_copy(&function->arena, (Value[]){base, offset}, 2 * sizeof(Value));
  *definition_of(function, value) =
      (Instruction){.opcode = OP_ADD, .type = IR_I64, .operand_count = 2, .operands = operands};
  insert_before(function, first_in_body(function, ENTRY_BLOCK), value);
}

static void expand_distant_addresses(Function *function) {
  for (Value value = function->instructions.count - 1; value > NO_VALUE; value--) {
    const Instruction *literal = definition_of(function, value);
    if ((literal->opcode == OP_SYMBOL || literal->opcode == OP_SLOT) &&
        (literal->immediate > LARGEST_LITERAL_OFFSET ||
         literal->immediate < -LARGEST_LITERAL_OFFSET))
      expand_distant_address(function, value);
  }
}

// Counters. In `*p++ = x` the new pointer is computed while the old one is still needed, so the two
// could not share a register. Moving the step down to its first use mends that.

static bool is_step(const Function *function, const Instruction *instruction) {
  return instruction->opcode == OP_ADD &&
         opcode_of(function, instruction->operands[1]) == OP_CONSTANT;
}

static bool has_operand(const Instruction *instruction, Value value) {
  FOR_EACH_OPERAND (operand, instruction)
    if (*operand == value)
      return true;
  return false;
}

static void delay_step(Function *function, Value step) {
  Value counter = operand_of(function, step, 0);
  Value last_reader = NO_VALUE;
  Value value = definition_of(function, step)->next;
  for (int passed = 0; passed < MOST_INSTRUCTIONS_PASSED; passed++) {
    const Instruction *instruction = definition_of(function, value);
    if (is_terminator(instruction->opcode) || has_operand(instruction, step))
      break;
    // Once the old value has been read, what is computed from it may be folded into a later use.
    bool may_part = opcode_of(function, instruction->next) != OP_SECOND_RESULT;
    if (last_reader || has_operand(instruction, counter))
      last_reader = may_part ? value : instruction->next;
    value = instruction->next;
  }
  if (last_reader) {
    detach_instruction(function, step);
    insert_after(function, last_reader, step);
  }
}

static void delay_steps(Function *function) {
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION_BACKWARD (value, function, block)
      if (is_step(function, definition_of(function, value)))
        delay_step(function, value);
}

// A block with one predecessor has its edge's moves at its own start, where no phi may stand.
static void replace_lone_phis(Function *function) {
  FOR_EACH_BLOCK (block, function)
    if (predecessor_count(function, block) == 1)
      FOR_EACH_PHI (phi, function, block)
        definition_of(function, phi)->opcode = OP_COPY;
}

static void note_frame_needs(Machine *machine, const Instruction *instruction) {
  if (instruction->opcode == OP_CALL)
    machine->stack_alignment =
        MAXIMUM(machine->stack_alignment, argument_alignment(instruction->signature));
  machine->uses_variadic_arguments |= instruction->opcode == OP_VA_START;
  machine->has_frame_pointer |=
      machine->stack_alignment > STACK_ALIGNMENT ||
      (instruction->opcode >= OP_ALLOCATE && instruction->opcode <= OP_FRAME_ADDRESS);
}

void prepare_function(Machine *machine) {
  Function *function = machine->function;
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      note_frame_needs(machine, definition_of(function, value));
  expand_distant_addresses(function);
  delay_steps(function);
  expose_tail_calls(machine);
  order_blocks(function);
  BlockList frameless = find_frameless_blocks(machine);
  replace_lone_phis(function);
  machine->dominators = find_dominators(function, machine->arena);
  machine->loops = find_loops(function, &machine->dominators, machine->arena);
  add_machine_blocks(machine);
  for (int i = 0; i < frameless.count; i++)
    machine_block(machine, frameless.items[i])->is_frameless = true;
}
