// Functions are summarized from the bottom of the call graph up. One that has no summary yet, as in
// a cycle of calls, counts as doing anything.
#include "optimize/summary.h"

#include "analysis/alias.h"
#include "analysis/cost.h"

static Definition *definition_at(Editor *editor, Value origin) {
  const Instruction *literal = definition_of(editor->function, MAXIMUM(origin, NO_VALUE));
  return literal->opcode == OP_SYMBOL ? find_definition(editor->unit, literal->symbol) : nullptr;
}

static void note_argument(const Function *function, KnownArgument *known, Value value) {
  const Instruction *given = definition_of(function, value);
  bool is_function =
      given->opcode == OP_SYMBOL && given->symbol->kind == SYMBOL_FUNCTION && given->immediate == 0;
  KnownArgument argument = {given->type, !is_function && given->opcode != OP_CONSTANT,
                            given->immediate, is_function ? given->symbol : nullptr};
  if (known->type == IR_VOID)
    *known = argument;
  known->varies |= argument.varies || known->type != argument.type ||
                   known->bits != argument.bits || known->function != argument.function;
}

static void note_call(Editor *editor, Provenance *provenance, Value call) {
  const Function *function = editor->function;
  Definition *callee = definition_at(editor, origin_of(provenance, operand_of(function, call, 0)));
  int count = definition_of(function, call)->operand_count - 1;
  if (!callee || callee->symbol->linkage != LINKAGE_LOCAL)
    return;
  if (!callee->arguments) {
    callee->arguments = NEW_ARRAY(&editor->unit->arena, KnownArgument, count + 1);
    callee->argument_count = count;
  }
  callee->argument_count = MINIMUM(callee->argument_count, count);
  for (int i = 0; i < callee->argument_count; i++) {
    Value value = operand_of(function, call, i + 1);
    bool passes_own_on = callee->symbol == function->symbol &&
                         opcode_of(function, value) == OP_PARAMETER &&
                         immediate_of(function, value) == i;
    if (!passes_own_on)
      note_argument(function, &callee->arguments[i], value);
  }
}

void note_symbol_uses(Editor *editor) {
  const Function *function = editor->function;
  Provenance *provenance = find_provenance(&editor->literals, &editor->scratch);
  for (Value value = 0; value < function->instructions.count; value++) {
    Opcode opcode = opcode_of(function, value);
    if (opcode == OP_SYMBOL && has_escaped(provenance, value))
      definition_at(editor, value)->has_escaped = true;
    if (opcode == OP_CALL)
      note_call(editor, provenance, value);
    if (opcode < OP_LOAD || opcode > OP_CLEAR_MEMORY)
      continue;
    bool is_volatile = has_flag(function, value, FLAG_VOLATILE);
    Definition *target = definition_at(editor, origin_of(provenance, input_of(function, value, 0)));
    if (target && (opcode != OP_LOAD || is_volatile))
      target->is_written = true;
  }
}

static ClassSet classes_accessed(const Aliases *aliases, Value access, int index) {
  Extent extent = extent_of(aliases, access, index);
  bool is_unseen = is_in_slot(aliases, &extent) || is_constant_extent(aliases, &extent);
  return is_unseen ? 0 : 1 << extent.alias_class;
}

static Effects effects_of(const Aliases *aliases, Value value) {
  const Instruction *instruction = definition_of(aliases->function, value);
  if (instruction->flags & FLAG_VOLATILE)
    return (Effects){ALL_CLASSES, ALL_CLASSES, true};
  switch (instruction->opcode) {
  case OP_LOAD: return (Effects){.reads = classes_accessed(aliases, value, 0)};
  case OP_STORE:
  case OP_CLEAR_MEMORY: return (Effects){.writes = classes_accessed(aliases, value, 0)};
  case OP_COPY_MEMORY:
    return (Effects){classes_accessed(aliases, value, 1), classes_accessed(aliases, value, 0),
                     false};
  case OP_LIFETIME_START:
  case OP_LIFETIME_END: return (Effects){};
  case OP_CALL: return effects_of_call(aliases->unit, aliases->function, value);
  default:
    if (has_property(instruction->opcode, PROPERTY_READS_MEMORY | PROPERTY_WRITES_MEMORY) ||
        instruction->opcode == OP_FRAME_ADDRESS)
      return (Effects){ALL_CLASSES, ALL_CLASSES, true};
    return (Effects){};
  }
}

static bool has_cycle(Editor *editor) {
  const Function *function = editor->function;
  bool *is_passed = BY_BLOCK(editor, bool);
  FOR_EACH_BLOCK (block, function) {
    is_passed[block] = true;
    for (int i = 0; i < successor_count(function, block); i++)
      if (is_passed[successor_of(function, block, i)])
        return true;
  }
  return false;
}

static bool has_returning_call(const Function *function) {
  FOR_EACH_BLOCK (block, function)
    if (terminator_of(function, block)->opcode != OP_UNREACHABLE)
      FOR_EACH_INSTRUCTION (value, function, block)
        if (opcode_of(function, value) == OP_CALL)
          return true;
  return false;
}

static Effects find_effects(Editor *editor) {
  const Function *function = editor->function;
  Aliases aliases = analyze_aliases(&editor->literals, editor->unit, &editor->scratch);
  Effects all = {.must_run = has_cycle(editor)};
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block) {
      Effects one = effects_of(&aliases, value);
      all = (Effects){all.reads | one.reads, all.writes | one.writes, all.must_run || one.must_run};
    }
  return all;
}

// These depend on having a frame of their own, or on being in the program once.
static bool can_be_inlined(const Function *function) {
  if (function->calls_returns_twice || function->moves_stack ||
      function->signature->long_double_results || function->symbol->traits & TRAIT_NEVER_INLINE)
    return false;
  for (BlockId block = 0; block < function->blocks.count; block++) {
    if (block_at(function, block)->label)
      return false;
    FOR_EACH_INSTRUCTION (value, function, block) {
      Opcode opcode = opcode_of(function, value);
      if (opcode == OP_VA_START || opcode == OP_FRAME_ADDRESS || opcode == OP_INDIRECT_JUMP)
        return false;
    }
  }
  return true;
}

void summarize_function(Editor *editor, Definition *definition) {
  const Function *function = editor->function;
  const Symbol *symbol = definition->symbol;
  bool is_sure = is_final(editor->unit, symbol);
  bool returns = false;
  definition->size = 0;
  definition->rank = editor->unit->is_complete ? ++editor->unit->ranked_count : 0;
  FOR_EACH_BLOCK (block, function) {
    definition->size += block_cost(function, block);
    returns |= terminator_of(function, block)->opcode == OP_RETURN;
  }
  definition->can_be_inlined =
      (is_sure || symbol->traits & TRAIT_ALWAYS_INLINE) && can_be_inlined(function);
  if (is_sure && editor->unit->is_complete && !(symbol->traits & TRAIT_NEVER_INLINE)) {
    definition->effects = find_effects(editor);
    definition->never_returns = !returns;
    definition->is_leaf = !has_returning_call(function) && !has_cycle(editor);
  }
}
