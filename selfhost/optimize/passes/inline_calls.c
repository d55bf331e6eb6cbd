// Inlines calls to functions that have been optimized already. A callee is taken if it is hardly
// larger than the call, if this is its only use, or if it fits an allowance that grows with what
// inlining is likely to gain: in a loop, with constant arguments, or when declared `inline`.
//
// Safe because the definition is the one that the program will use, the call has its signature, and
// it needs no frame of its own (summary.c). Its slots start and end with each call.
#include "analysis/cost.h"
#include "ir/vector.h"
#include "optimize/memory/lifetimes.h"
#include "optimize/support/copy.h"
#include "optimize/support/origins.h"
#include "optimize/support/passes.h"

// Sizes are those of instruction_cost.
enum {
  FREE_ALLOWANCE = 4,
  PLAIN_ALLOWANCE = 20,
  HINT_BONUS = 60,
  LOOP_BONUS = 40,
  LEAF_BONUS = 25,
  LITERAL_BONUS = 10,
  FUNCTION_ARGUMENT_BONUS = 60,
  RECURSION_ALLOWANCE = 40,
  SOLE_USE_ALLOWANCE = 1500,
  LEAST_GROWTH_LIMIT = 1000,
  LARGEST_CALLER = 12000,
  LARGEST_FORCED_CALLER = 100000,
  DEEPEST_INLINING = 8,
  LARGEST_FRAME_GROWTH = 512, // In bytes.
};

typedef struct {
  Editor *editor;
  Definition *caller;
  int size;
  int growth_left;
  bool *is_doomed; // By block: no path from it returns or repeats.
  ValueList chosen;
} Inliner;

static bool have_same_shape(const Signature *call, const Signature *callee) {
  if (call->piece_count != callee->piece_count || call->result_count != callee->result_count ||
      call->long_double_results != callee->long_double_results)
    return false;
  for (int i = 0; i < call->result_count; i++)
    if (call->results[i] != callee->results[i])
      return false;
  for (int i = 0; i < call->piece_count; i++) {
    const Piece *given = &call->pieces[i];
    const Piece *taken = &callee->pieces[i];
    if (given->is_block != taken->is_block ||
        (given->is_block ? given->size != taken->size || given->alignment > 16
                         : given->type != taken->type))
      return false;
  }
  return true;
}

static int64_t frame_size(const Function *function) {
  int64_t size = 0;
  for (SlotId slot = 0; slot < function->slots.count; slot++)
    size += slot_at(function, slot)->size;
  return size;
}

static int argument_bonus(const Function *function, Value argument) {
  const Instruction *literal = definition_of(function, argument);
  if (literal->opcode == OP_SYMBOL && literal->symbol->kind == SYMBOL_FUNCTION)
    return FUNCTION_ARGUMENT_BONUS;
  return literal->opcode == OP_CONSTANT || literal->opcode == OP_SLOT ? LITERAL_BONUS : 0;
}

static int allowance_of(const Inliner *inliner, Value call, const Definition *callee) {
  const Function *function = inliner->editor->function;
  if (callee == inliner->caller)
    return RECURSION_ALLOWANCE;
  int allowance = PLAIN_ALLOWANCE;
  if (callee->symbol->traits & TRAIT_INLINE_HINT)
    allowance += HINT_BONUS;
  if (callee->is_leaf)
    allowance += LEAF_BONUS;
  if (loop_depth(loops_of(inliner->editor), block_of(function, call)) > 0)
    allowance += LOOP_BONUS;
  for (int i = 1; i < definition_of(function, call)->operand_count; i++)
    allowance += argument_bonus(function, operand_of(function, call, i));
  return allowance;
}

static bool is_sole_use(const Inliner *inliner, const Definition *callee) {
  return callee->use_count == 1 && callee->users == (uint32_t)inliner->caller->symbol->index &&
         callee != inliner->caller && is_confined(inliner->editor->unit, callee->symbol);
}

static bool is_forced(const Inliner *inliner, const Definition *callee) {
  return callee->symbol->traits & TRAIT_ALWAYS_INLINE && callee != inliner->caller;
}

// In a long chain of `always_inline` functions, each would hold a copy of all below it. So a caller
// that will itself be inlined everywhere keeps the call, which is inlined where that caller ends
// up.
static bool can_put_off(const Inliner *inliner, const Definition *callee) {
  const Definition *caller = inliner->caller;
  return (callee->inline_depth >= DEEPEST_INLINING || callee->size > LARGEST_CALLER) &&
         callee->rank && caller->symbol->traits & TRAIT_ALWAYS_INLINE && caller->can_be_inlined &&
         !caller->has_escaped && is_confined(inliner->editor->unit, caller->symbol);
}

static bool should_inline(Inliner *inliner, Value call, const Definition *callee) {
  const Instruction *instruction = definition_of(inliner->editor->function, call);
  const Function *body = callee->body;
  int growth = callee->size - instruction_cost(instruction);
  if (!callee->can_be_inlined || !have_same_shape(instruction->signature, body->signature))
    return false;
  if (is_forced(inliner, callee))
    return inliner->size + growth <= LARGEST_FORCED_CALLER && !can_put_off(inliner, callee);
  if (frame_size(body) > LARGEST_FRAME_GROWTH)
    return false;
  if (growth <= FREE_ALLOWANCE)
    return true;
  if (inliner->is_doomed[instruction->block] || callee->symbol->traits & TRAIT_COLD ||
      callee->inline_depth >= DEEPEST_INLINING || inliner->size + growth > LARGEST_CALLER)
    return false;
  if (is_sole_use(inliner, callee))
    return callee->size <= SOLE_USE_ALLOWANCE;
  if (growth > MINIMUM(allowance_of(inliner, call, callee), inliner->growth_left))
    return false;
  inliner->growth_left -= growth;
  return true;
}

// The callee owns the blocks that it is passed, so it gets copies.
static Value pass_argument(Editor *editor, Value call, int index) {
  const Piece *piece = &definition_of(editor->function, call)->signature->pieces[index];
  Value argument = input_of(editor->function, call, index + 1);
  if (!piece->is_block)
    return argument;
  SlotId slot = add_slot(editor->function, piece->size, MAXIMUM(piece->alignment, 8));
  Value copy = slot_address(editor, slot);
  build_lifetime(editor, OP_LIFETIME_START, slot, call);
  editor->place = call;
  Value transfer = build(editor, OP_COPY_MEMORY, IR_VOID, copy, argument);
  definition_of(editor->function, transfer)->immediate = piece->size;
  return copy;
}

// No constant has a vector type, so a vector comes from a slot that nothing has written.
static Value undefined_result(Editor *editor, BlockId block, IrType type) {
  if (!is_vector_type(type))
    return constant(editor, type, 0);
  SlotId slot = add_slot(editor->function, vector_size_of(type), LONG_DOUBLE_SIZE);
  editor->place = last_of(editor->function, block);
  return make_load(editor, type, ACCESS_VECTOR, slot_address(editor, slot), 0);
}

// Turns a return into a jump to `after`, whose phis take the results.
static void replace_return(Editor *editor, BlockId block, BlockId after) {
  Function *function = editor->function;
  Instruction end = *terminator_of(function, block);
  remove_instruction(function, last_of(function, block));
  int arrival = arrival_of(function, add_jump(function, block, after));
  int index = 0;
  FOR_EACH_PHI (phi, function, after) {
    Value result = end.operand_count ? end.operands[index++]
                                     : undefined_result(editor, block, type_of(function, phi));
    set_operand(function, phi, arrival, result);
  }
}

static void replace_results(Editor *editor, Value call, BlockId after) {
  Function *function = editor->function;
  const Signature *signature = definition_of(function, call)->signature;
  Value phis[MOST_RESULTS] = {};
  for (int i = signature->result_count - 1; i >= 0; i--)
    phis[i] = add_phi(function, after, signature->results[i]);
  for (Value next;
       is_later_result(opcode_of(function, next = definition_of(function, call)->next));)
    replace_value(editor, next, phis[result_index(opcode_of(function, next))]);
  if (signature->result_count > 0)
    replace_value(editor, call, phis[0]);
  else
    delete_instruction(editor, call);
}

// The callee's slots, from `first_slot` on, start with the call unless they have starts of their
// own.
static void start_lifetimes(Editor *editor, Value call, Value first_value, SlotId first_slot) {
  Function *function = editor->function;
  int count = function->slots.count - first_slot;
  if (count == 0)
    return;
  bool *has_start = NEW_ARRAY(&editor->scratch, bool, count);
  for (Value value = first_value; value < function->instructions.count; value++)
    if (opcode_of(function, value) == OP_LIFETIME_START)
      has_start[slot_marked_by(function, value) - first_slot] = true;
  for (int i = 0; i < count; i++)
    if (!has_start[i])
      build_lifetime(editor, OP_LIFETIME_START, first_slot + i, call);
}

static void end_lifetimes(Editor *editor, BlockId after, SlotId first_slot) {
  Function *function = editor->function;
  Value place = first_in_body(function, after);
  for (SlotId slot = first_slot; slot < function->slots.count; slot++) {
    build_lifetime(editor, OP_LIFETIME_END, slot, place);
    slot_at(function, slot)->name = nullptr;
  }
}

static void inline_call(Editor *editor, Value call, const Definition *callee) {
  Function *function = editor->function;
  BlockId before = block_of(function, call);
  BlockId entry = function->blocks.count;
  Value first_value = function->instructions.count;
  SlotId first_slot = function->slots.count;
  append_function(editor, callee->body);
  note_inlining(editor->context, function, first_value, call, callee->symbol);
  start_lifetimes(editor, call, first_value, first_slot);
  FOR_EACH_INSTRUCTION (value, function, entry)
    if (opcode_of(function, value) == OP_PARAMETER)
      replace_value(editor, value, pass_argument(editor, call, (int)immediate_of(function, value)));
  BlockId after = split_block(function, call);
  add_jump(function, before, entry);
  replace_results(editor, call, after);
  end_lifetimes(editor, after, first_slot);
  for (BlockId block = entry; block < after; block++)
    if (terminator_of(function, block)->opcode == OP_RETURN)
      replace_return(editor, block, after);
}

static bool *find_doomed_blocks(Editor *editor) {
  const Function *function = editor->function;
  bool *is_doomed = BY_BLOCK(editor, bool);
  for (int i = function->order.count - 1; i >= 0; i--) {
    BlockId block = function->order.items[i];
    bool has_way_out = terminator_of(function, block)->opcode == OP_RETURN;
    for (int j = 0; j < successor_count(function, block); j++)
      has_way_out |= !is_doomed[successor_of(function, block, j)];
    is_doomed[block] = !has_way_out;
  }
  return is_doomed;
}

static void end_after_call(Editor *editor, Value call) {
  Function *function = editor->function;
  BlockId block = block_of(function, call);
  Value next = definition_of(function, call)->next;
  if (opcode_of(function, next) == OP_UNREACHABLE ||
      definition_of(function, call)->signature->long_double_results)
    return;
  split_block(function, next);
  append_instruction(function, block, add_instruction(function, OP_UNREACHABLE, IR_VOID, 0));
  note_flow_change(editor);
}

static const Definition *callee_of(Editor *editor, Value value) {
  const Definition *callee = opcode_of(editor->function, value) == OP_CALL
                                 ? called_definition(editor->unit, editor->function, value)
                                 : nullptr;
  return callee && callee->body ? callee : nullptr;
}

// Callees that have turned out never to return end their blocks, which marks error paths.
static ValueList list_calls(Editor *editor) {
  const Function *function = editor->function;
  ValueList calls = {};
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block) {
      const Definition *callee = callee_of(editor, value);
      if (!callee)
        continue;
      ARENA_PUSH(&editor->scratch, calls, value);
      if (callee->never_returns) {
        end_after_call(editor, value);
        break;
      }
    }
  settle_function(editor);
  return calls;
}

static void choose_call(Inliner *inliner, Value call, const Definition *callee) {
  if (!should_inline(inliner, call, callee))
    return;
  ARENA_PUSH(&inliner->editor->scratch, inliner->chosen, call);
  inliner->size += callee->size;
  if (callee->size > PLAIN_ALLOWANCE)
    inliner->caller->inline_depth =
        MAXIMUM(inliner->caller->inline_depth, callee->inline_depth + 1);
}

// Finds them among the instructions that `source` has brought. Ranks fall, so this comes to an end.
static void choose_calls_put_off(Inliner *inliner, const Definition *source, Value first) {
  for (Value value = first; value < inliner->editor->function->instructions.count; value++) {
    const Definition *callee = callee_of(inliner->editor, value);
    if (callee && is_forced(inliner, callee) && callee->rank && callee->rank < source->rank)
      choose_call(inliner, value, callee);
  }
}

void inline_calls(Editor *editor) {
  ValueList calls = list_calls(editor);
  if (calls.count == 0)
    return;
  Inliner inliner = {.editor = editor,
                     .caller = find_definition(editor->unit, editor->function->symbol)};
  inliner.size = inliner.caller->size;
  inliner.growth_left = MAXIMUM(inliner.size, LEAST_GROWTH_LIMIT);
  inliner.is_doomed = find_doomed_blocks(editor);
  for (int i = 0; i < calls.count; i++)
    if (callee_of(editor, calls.items[i]))
      choose_call(&inliner, calls.items[i], callee_of(editor, calls.items[i]));
  // From the last, so that splitting a block moves each instruction once.
  while (inliner.chosen.count > 0) {
    Value call = POP(inliner.chosen);
    const Definition *callee = callee_of(editor, call);
    Value first = editor->function->instructions.count;
    inline_call(editor, call, callee);
    if (callee->symbol->traits & TRAIT_ALWAYS_INLINE)
      choose_calls_put_off(&inliner, callee, first);
  }
  inliner.caller->size = inliner.size;
}
