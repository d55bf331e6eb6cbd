// A copy's operands are renamed at once if they are defined in the same block. All other uses of a
// copied value are gathered in one sweep at the end, and put to the SSA builder.
#include "optimize/support/duplicate.h"

#include "optimize/support/origins.h"
#include "optimize/support/ssa.h"

typedef struct {
  Value user;
  int index;
} Use;

typedef struct {
  ValueList definitions;
  ARRAY(Use) uses;
} Variable;

bool can_duplicate(const Function *function, BlockId block) {
  return !block_at(function, block)->label &&
         terminator_of(function, block)->opcode != OP_INDIRECT_JUMP;
}

void copy_phi_inputs(Function *function, Edge model, Edge edge) {
  FOR_EACH_PHI (phi, function, edge_target(function, edge))
    set_operand(function, phi, arrival_of(function, edge), phi_input(function, phi, model));
}

static void duplicate_instruction(Duplicator *duplicator, Value value, BlockId to) {
  Function *function = duplicator->editor->function;
  Value copy = clone_instruction(function, value);
  Instruction *instruction = definition_of(function, copy);
  if (instruction->opcode == OP_PHI)
    instruction->operand_count = 0;
  FOR_EACH_OPERAND (operand, instruction)
    if (block_of(function, *operand) == block_of(function, value))
      *operand = duplicator->latest_copies[*operand];
  append_instruction(function, to, copy);
  duplicator->latest_copies[value] = copy;
  if (instruction->type != IR_VOID)
    ARENA_PUSH(&duplicator->editor->scratch, duplicator->copies, (ValueCopy){value, copy});
}

BlockId duplicate_block(Duplicator *duplicator, BlockId block) {
  Function *function = duplicator->editor->function;
  if (!duplicator->latest_copies)
    duplicator->latest_copies = BY_VALUE(duplicator->editor, Value);
  BlockId copy = add_block(function);
  FOR_EACH_INSTRUCTION (value, function, block)
    duplicate_instruction(duplicator, value, copy);
  for (int i = 0; i < successor_count(function, block); i++)
    copy_phi_inputs(function, (Edge){block, i},
                    add_edge(function, copy, successor_of(function, block, i)));
  note_flow_change(duplicator->editor);
  return copy;
}

void divert_edge(Editor *editor, Edge edge, BlockId target) {
  Function *function = editor->function;
  ValueList inputs = {};
  FOR_EACH_PHI (phi, function, edge_target(function, edge))
    ARENA_PUSH(&editor->scratch, inputs, phi_input(function, phi, edge));
  redirect_edge(function, edge, target);
  Value phi = block_at(function, target)->first;
  for (int i = 0; i < inputs.count; i++, phi = definition_of(function, phi)->next)
    set_operand(function, phi, arrival_of(function, edge), inputs.items[i]);
  note_flow_change(editor);
}

static void find_uses(Editor *editor, Variable **variables, Value user) {
  const Function *function = editor->function;
  const Instruction *instruction = definition_of(function, user);
  for (int i = 0; i < instruction->operand_count; i++) {
    Value operand = instruction->operands[i];
    if (variables[operand] &&
        (instruction->opcode == OP_PHI || block_of(function, operand) != instruction->block))
      ARENA_PUSH(&editor->scratch, variables[operand]->uses, (Use){user, i});
  }
}

static BlockId block_of_use(const Function *function, Use use) {
  BlockId block = block_of(function, use.user);
  return opcode_of(function, use.user) == OP_PHI ? predecessor_of(function, block, use.index)
                                                 : block;
}

// A phi reads at the end of a predecessor. Any other use that is listed reads what enters its
// block.
static Value local_value(const Function *function, const SsaBuilder *builder, Use use) {
  return opcode_of(function, use.user) == OP_PHI
             ? value_defined_in(builder, block_of_use(function, use))
             : NO_VALUE;
}

static void rename_uses(Function *function, SsaBuilder *builder, const Variable *variable) {
  Value first_new = function->instructions.count;
  begin_variable(builder, type_of(function, variable->definitions.items[0]));
  for (int i = 0; i < variable->definitions.count; i++) {
    Value definition = variable->definitions.items[i];
    if (block_of(function, definition) != NO_BLOCK)
      define_variable(builder, block_of(function, definition), definition);
  }
  for (int i = 0; i < variable->uses.count; i++)
    if (!local_value(function, builder, variable->uses.items[i]))
      need_variable(builder, block_of_use(function, variable->uses.items[i]));
  for (int i = 0; i < variable->uses.count; i++) {
    Use use = variable->uses.items[i];
    Value value = local_value(function, builder, use);
    set_operand(function, use.user, use.index,
                value ? value : value_on_entry(builder, block_of_use(function, use)));
  }
  mark_new_phis(function, first_new,
                definition_of(function, variable->definitions.items[0])->variable);
}

// Returns, by value, the variable of each original that has copies.
static Variable **gather_definitions(Duplicator *duplicator) {
  Arena *scratch = &duplicator->editor->scratch;
  Variable **variables = BY_VALUE(duplicator->editor, Variable *);
  for (int i = 0; i < duplicator->copies.count; i++) {
    ValueCopy pair = duplicator->copies.items[i];
    if (!variables[pair.original]) {
      variables[pair.original] = NEW(scratch, Variable);
      ARENA_PUSH(scratch, variables[pair.original]->definitions, pair.original);
    }
    ARENA_PUSH(scratch, variables[pair.original]->definitions, pair.copy);
  }
  return variables;
}

void finish_duplication(Duplicator *duplicator) {
  Editor *editor = duplicator->editor;
  Function *function = editor->function;
  if (duplicator->copies.count == 0)
    return;
  settle_function(editor);
  Variable **variables = gather_definitions(duplicator);
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      find_uses(editor, variables, value);
  SsaBuilder *builder = create_ssa_builder(editor, true);
  for (Value value = 0, count = function->instructions.count; value < count; value++)
    if (variables[value] && variables[value]->uses.count > 0)
      rename_uses(function, builder, variables[value]);
}
