// Loop-invariant code motion: moves what is the same in every iteration into the preheader.
//
// A hoisted value takes a register for the whole loop, so in a large loop only what runs in every
// iteration is hoisted. Where a loop loads and stores one place, a load is put in the preheader
// too, with which number_values can carry the contents from one iteration to the next in a
// register.
//
// Safe because a load or a call moves only if nothing in the loop may write what it reads, and what
// may trap moves only if the first iteration is sure to reach it. Anything else that might not have
// run loses no_signed_wrap. Stores never move.
#include "analysis/alias.h"
#include "analysis/unit.h"
#include "optimize/loops/preheaders.h"
#include "optimize/support/passes.h"

enum { MOST_WRITERS = 48, SMALL_LOOP = 120 };

typedef struct {
  Editor *editor;
  Function *function;
  const Dominators *dominators;
  Aliases aliases;
  LoopShape shape;
  int *ranks; // By block: its index in `order`.
  ValueList writers;
  BlockId above_latches; // The last block that every complete iteration passes.
  BlockId above_exits;   // The last block that the first iteration is sure to reach.
} Hoister;

static bool may_not_return(const Hoister *hoister, Value value) {
  const Instruction *instruction = definition_of(hoister->function, value);
  if (instruction->opcode == OP_CALL)
    return effects_of_call(hoister->editor->unit, hoister->editor->function, value).must_run;
  return instruction->opcode == OP_ASSEMBLY || instruction->opcode == OP_TRAP ||
         instruction->flags & FLAG_VOLATILE;
}

static void include_block(const Hoister *hoister, BlockId *above, BlockId block) {
  *above = *above == NO_BLOCK ? block : common_dominator(hoister->dominators, *above, block);
}

static void survey_block(Hoister *hoister, BlockId block) {
  const Function *function = hoister->function;
  const LoopShape *shape = &hoister->shape;
  bool may_stop = leaves_loop(function, shape, block) || loop_of(shape->tree, block) != shape->loop;
  FOR_EACH_INSTRUCTION (value, function, block) {
    if (has_property(opcode_of(function, value), PROPERTY_WRITES_MEMORY) &&
        !is_lifetime(opcode_of(function, value)) && hoister->writers.count <= MOST_WRITERS)
      ARENA_PUSH(&hoister->editor->scratch, hoister->writers, value);
    may_stop |= may_not_return(hoister, value);
  }
  for (int i = 0; i < successor_count(function, block); i++) {
    BlockId next = successor_of(function, block, i);
    if (next == shape->loop->header)
      include_block(hoister, &hoister->above_latches, block);
    may_stop |= hoister->ranks[next] <= hoister->ranks[block]; // A cycle with two entries too.
  }
  if (may_stop)
    include_block(hoister, &hoister->above_exits, block);
}

static bool has_invariant_operands(const Hoister *hoister, Value value) {
  for (int i = 0; i < definition_of(hoister->function, value)->operand_count; i++)
    if (!is_invariant(hoister->function, &hoister->shape, input_of(hoister->function, value, i)))
      return false;
  return true;
}

typedef enum { CONTENTS_FIXED, CONTENTS_STORED_WHOLE, CONTENTS_UNKNOWN } Contents;

static Contents find_contents(const Hoister *hoister, const Extent *extent) {
  if (is_constant_extent(&hoister->aliases, extent))
    return CONTENTS_FIXED;
  if (hoister->writers.count > MOST_WRITERS)
    return CONTENTS_UNKNOWN;
  Contents contents = CONTENTS_FIXED;
  for (int i = 0; i < hoister->writers.count; i++) {
    Value writer = hoister->writers.items[i];
    if (!may_write(&hoister->aliases, writer, extent))
      continue;
    if (opcode_of(hoister->function, writer) != OP_STORE)
      return CONTENTS_UNKNOWN;
    Extent written = extent_of(&hoister->aliases, writer, 0);
    if (!covers(&written, extent))
      return CONTENTS_UNKNOWN;
    contents = CONTENTS_STORED_WHOLE;
  }
  return contents;
}

static void hoist_load(Hoister *hoister, Value load, bool is_sure_to_run) {
  Extent extent = extent_of(&hoister->aliases, load, 0);
  if (!is_sure_to_run && !is_always_readable(&hoister->aliases, &extent))
    return;
  Value place = last_of(hoister->function, hoister->shape.entry.source);
  Contents contents = find_contents(hoister, &extent);
  if (contents == CONTENTS_FIXED) {
    move_instruction(hoister->editor, load, place);
  } else if (contents == CONTENTS_STORED_WHOLE) {
    insert_before(hoister->function, place, clone_instruction(hoister->function, load));
    hoister->editor->has_changed = true;
  }
}

static bool may_trap(const Function *function, const Instruction *instruction) {
  if (!has_property(instruction->opcode, PROPERTY_MAY_TRAP) || is_floating_type(instruction->type))
    return false;
  Value divisor = instruction->operands[1];
  return !is_constant(function, divisor) || immediate_of(function, divisor) <= 0;
}

static bool is_fixed_call(const Hoister *hoister, Value call) {
  const Signature *signature = definition_of(hoister->function, call)->signature;
  Effects effects = effects_of_call(hoister->editor->unit, hoister->editor->function, call);
  if (!is_removable(effects) || signature->result_count != 1)
    return false;
  for (int i = 0; effects.reads && i < hoister->writers.count; i++) {
    Value writer = hoister->writers.items[i];
    if (opcode_of(hoister->function, writer) != OP_CALL ||
        effects_of_call(hoister->editor->unit, hoister->editor->function, writer).writes)
      return false;
  }
  return !effects.reads || hoister->writers.count <= MOST_WRITERS;
}

static bool can_hoist(const Hoister *hoister, Value value, bool is_sure_to_run) {
  const Instruction *instruction = definition_of(hoister->function, value);
  if (instruction->opcode == OP_CALL)
    return is_sure_to_run && is_fixed_call(hoister, value);
  // A comparison costs nothing beside its branch.
  if (instruction->opcode == OP_COMPARE &&
      opcode_of(hoister->function, instruction->next) == OP_BRANCH)
    return false;
  return is_pure(instruction->opcode) &&
         (is_sure_to_run || !may_trap(hoister->function, instruction));
}

static void hoist_from_block(Hoister *hoister, BlockId block) {
  Function *function = hoister->function;
  bool is_sure_to_run = dominates(hoister->dominators, block, hoister->above_exits);
  FOR_EACH_INSTRUCTION (value, function, block) {
    is_sure_to_run &= !may_not_return(hoister, value);
    if (has_flag(function, value, FLAG_VOLATILE) || !has_invariant_operands(hoister, value))
      continue;
    if (opcode_of(function, value) == OP_LOAD) {
      hoist_load(hoister, value, is_sure_to_run);
    } else if (can_hoist(hoister, value, is_sure_to_run)) {
      if (!is_sure_to_run)
        definition_of(function, value)->flags &= ~FLAG_NO_SIGNED_WRAP;
      move_instruction(hoister->editor, value, last_of(function, hoister->shape.entry.source));
    }
  }
}

static void hoist_from_loop(Hoister *hoister) {
  const Loop *loop = hoister->shape.loop;
  hoister->writers.count = 0;
  hoister->above_latches = hoister->above_exits = NO_BLOCK;
  for (int i = 0; i < loop->block_count; i++)
    survey_block(hoister, loop->blocks[i]);
  bool is_small =
      loop_cost(hoister->function, loop) <= SMALL_LOOP && !has_calls(hoister->function, loop);
  for (int i = 0; i < loop->block_count; i++) {
    BlockId block = loop->blocks[i];
    if (loop_of(hoister->shape.tree, block) == loop &&
        (is_small || dominates(hoister->dominators, block, hoister->above_latches)))
      hoist_from_block(hoister, block);
  }
}

void hoist_invariants(Editor *editor) {
  const LoopTree *tree = add_preheaders(editor);
  if (tree->count == 0)
    return;
  Hoister hoister = {.editor = editor, .function = editor->function};
  hoister.ranks = BY_BLOCK(editor, int);
  FOR_EACH_BLOCK (block, editor->function)
    hoister.ranks[block] = block_index;
  hoister.dominators = dominators_of(editor);
  hoister.aliases = analyze_aliases(&editor->literals, editor->unit, &editor->scratch);
  for (int i = 0; i < tree->count; i++) {
    hoister.shape = shape_of(editor->function, tree, &tree->loops[i]);
    if (hoister.shape.entry.source != NO_BLOCK && tree->loops[i].depth <= DEEPEST_NEST)
      hoist_from_loop(&hoister);
  }
}
