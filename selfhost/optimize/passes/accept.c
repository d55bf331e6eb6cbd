// Connects the flow graph, and gives it the shape that the passes rely on: nothing leads to the
// entry, and all computed gotos go through one block, so that their edges do not multiply.
#include "optimize/memory/lifetimes.h"
#include "optimize/memory/second_return.h"
#include "optimize/support/passes.h"

static void list_labels(Function *function, BlockId dispatch) {
  for (BlockId block = 0; block < function->blocks.count; block++)
    if (block_at(function, block)->label && block_at(function, block)->first)
      add_edge(function, dispatch, block);
}

static void merge_indirect_jumps(Function *function, const BlockList *sources) {
  BlockId dispatch = add_block(function);
  Value jump = add_instruction(function, OP_INDIRECT_JUMP, IR_VOID, 1);
  append_instruction(function, dispatch, jump);
  Value address = add_phi(function, dispatch, IR_I64);
  set_operand(function, jump, 0, address);
  list_labels(function, dispatch);
  for (int i = 0; i < sources->count; i++) {
    Value old = last_of(function, sources->items[i]);
    Value target = operand_of(function, old, 0);
    remove_instruction(function, old);
    Edge edge = add_jump(function, sources->items[i], dispatch);
    set_operand(function, address, arrival_of(function, edge), target);
  }
}

static void connect_graph(Editor *editor, Function *function) {
  BlockList indirect_sources = {};
  FOR_EACH_BLOCK (block, function)
    if (terminator_of(function, block)->opcode == OP_INDIRECT_JUMP) {
      block_at(function, block)->successors.count = 0;
      ARENA_PUSH(&editor->scratch, indirect_sources, block);
    }
  connect_blocks(function);
  if (indirect_sources.count > 0)
    merge_indirect_jumps(function, &indirect_sources);
}

static void free_entry(Function *function) {
  BlockId body = split_block(function, first_in_body(function, ENTRY_BLOCK));
  block_at(function, body)->label = block_at(function, ENTRY_BLOCK)->label;
  block_at(function, ENTRY_BLOCK)->label = nullptr;
  while (predecessor_count(function, ENTRY_BLOCK) > 0)
    redirect_edge(function, incoming_edge(function, ENTRY_BLOCK, 0), body);
  add_jump(function, ENTRY_BLOCK, body);
}

// Instruction numbers are about to lose their order.
static void forget_scopes(Function *function) {
  for (SlotId slot = 0; slot < function->slots.count; slot++) {
    slot_at(function, slot)->first = NO_VALUE;
    slot_at(function, slot)->end = INT32_MAX;
  }
}

void accept_function(Editor *editor, Function *function) {
  int lowered_count = function->instructions.count;
  // A jump back to setjmp may come from any scope, and the flow graph does not show it.
  if (!function->calls_returns_twice)
    mark_lifetimes(function, &editor->scratch);
  if (block_at(function, ENTRY_BLOCK)->arrivals.count == 0) // Text with phis comes connected.
    connect_graph(editor, function);
  if (predecessor_count(function, ENTRY_BLOCK) > 0)
    free_entry(function);
  function->is_optimized = true;
  begin_editing(editor, function);
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      if (opcode_of(function, value) == OP_COPY)
        replace_value(editor, value, operand_of(function, value, 0));
  note_flow_change(editor);
  settle_function(editor);
  if (function->calls_returns_twice)
    mark_slots_for_second_return(editor, lowered_count);
  forget_scopes(function);
}
