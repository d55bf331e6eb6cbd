// Changes to the IR that only the code generator asks for, and the analyses that its steps share.
#include "analysis/values.h"
#include "codegen/exits.h"
#include "codegen/rewrite.h"
#include "codegen/steps.h"

enum { LARGEST_LITERAL_OFFSET = 1 << 30 };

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

// Gives what is done ahead of a loop a block that runs only then. If nothing is, the block is
// bypassed.
static void add_preheaders(Machine *machine) {
  Function *function = machine->function;
  int block_count = function->blocks.count;
  bool *is_passed = NEW_ARRAY(machine->arena, bool, block_count);
  FOR_EACH_BLOCK (block, function) {
    int entry_count = 0;
    Edge entry = {};
    for (int i = 0; i < predecessor_count(function, block); i++) {
      BlockId source = predecessor_of(function, block, i);
      if (source >= block_count || is_passed[source]) {
        entry = incoming_edge(function, block, i);
        entry_count++;
      }
    }
    if (entry_count == 1 && is_critical_edge(function, entry.source, block))
      split_edge(function, entry);
    is_passed[block] = true;
  }
}

// A block with one predecessor has its edge's moves at its own start, where no phi may stand.
static void replace_lone_phis(Function *function) {
  FOR_EACH_BLOCK (block, function)
    if (predecessor_count(function, block) == 1)
      FOR_EACH_PHI (phi, function, block)
        definition_of(function, phi)->opcode = OP_COPY;
}

static bool is_floating_select(const Instruction *instruction) {
  return instruction->opcode == OP_SELECT &&
         (instruction->type == IR_F32 || instruction->type == IR_F64);
}

// Whether it has the form `a < b ? a : b`, or that with `>` or with the arms exchanged.
static bool is_minimum_or_maximum(const Function *function, const Instruction *select) {
  const Instruction *test = definition_of(function, select->operands[0]);
  if (test->opcode != OP_COMPARE ||
      (test->condition != CONDITION_LESS && test->condition != CONDITION_GREATER))
    return false;
  const Value *arms = select->operands + 1;
  bool is_reversed = arms[0] != test->operands[0];
  return arms[is_reversed] == test->operands[0] && arms[!is_reversed] == test->operands[1];
}

static void select_as_integers(Function *function, Value select) {
  IrType type = type_of(function, select) == IR_F32 ? IR_I32 : IR_I64;
  Value choice = clone_instruction(function, select);
  definition_of(function, choice)->type = type;
  for (int i = 1; i <= 2; i++) {
    Value bits =
        new_operation(function, OP_REINTERPRET, type, operand_of(function, select, i), NO_VALUE);
    insert_before(function, select, bits);
    set_operand(function, choice, i, bits);
  }
  insert_before(function, select, choice);
  definition_of(function, select)->opcode = OP_REINTERPRET;
  definition_of(function, select)->operand_count = 1;
  set_operand(function, select, 0, choice);
}

// Not every processor has a conditional move of floating values, so only minima and maxima are left
// for instruction selection. No later step may replace their operands.
static void legalize_floating_selects(Function *function) {
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      if (is_floating_select(definition_of(function, value)) &&
          !is_minimum_or_maximum(function, definition_of(function, value)))
        select_as_integers(function, value);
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
  bool has_floating_select = false;
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block) {
      note_frame_needs(machine, definition_of(function, value));
      has_floating_select |= is_floating_select(definition_of(function, value));
      machine->has_vectors |= is_vector_type(type_of(function, value));
      if (is_lifetime(opcode_of(function, value))) // Left over if slots were not shared.
        remove_instruction(function, value);
    }
  if (machine->has_vectors)
    machine->isa->lower_vectors(machine);
  demote_far_values(function, machine->arena);
  expand_distant_addresses(function);
  expand_small_switches(function);
  machine->isa->prepare(function);
  add_preheaders(machine);
  expose_tail_calls(machine);
  order_blocks(function);
  BlockList frameless = find_frameless_blocks(machine);
  replace_lone_phis(function);
  if (has_floating_select)
    legalize_floating_selects(function);
  machine->dominators = find_dominators(function, machine->arena);
  machine->loops = find_loops(function, &machine->dominators, machine->arena);
  delay_induction_steps(function, &machine->dominators, &machine->loops, machine->arena);
  add_machine_blocks(machine);
  for (int i = 0; i < frameless.count; i++)
    machine_block(machine, frameless.items[i])->is_frameless = true;
}
