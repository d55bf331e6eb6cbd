// Turns a function's calls to itself into a loop, where their result is the function's own, or is
// only added to or multiplied by something first. Other tail calls are the code generator's.
//
// Safe because the function has no slots that a callee could be using, cannot be preempted, and
// combines its results by an operation that wraps and so may be reordered.
#include "analysis/unit.h"
#include "optimize/support/passes.h"

typedef struct {
  Value call;
  Value combination; // Of the call's result and `term`; or NO_VALUE.
  Value term;
} Recursion;

typedef ARRAY(Recursion) RecursionList;

static bool only_returns(const Function *function, BlockId block) {
  return opcode_of(function, first_in_body(function, block)) == OP_RETURN;
}

// Whether the function is about to return `result`, or nothing, at the end of `block`.
static bool ends_by_returning(const Function *function, BlockId block, Value result) {
  const Instruction *end = terminator_of(function, block);
  BlockId next = end->opcode == OP_JUMP ? successor_of(function, block, 0) : NO_BLOCK;
  if (next != NO_BLOCK && only_returns(function, next))
    end = terminator_of(function, next);
  if (end->opcode != OP_RETURN || end->operand_count != 1)
    return end->opcode == OP_RETURN && end->operand_count == 0;
  Value returned = end->operands[0];
  if (next != NO_BLOCK && block_of(function, returned) == next)
    returned = phi_input(function, returned, (Edge){block, 0});
  return returned == result;
}

// A callee may be using what is in the frame.
static bool has_frame_contents(const Function *function) {
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      FOR_EACH_OPERAND (operand, definition_of(function, value))
        if (opcode_of(function, *operand) == OP_SLOT)
          return true;
  return function->moves_stack;
}

static bool is_call_to_itself(const Function *function, Value value) {
  const Instruction *call = definition_of(function, value);
  if (call->opcode != OP_CALL || direct_callee(function, call) != function->symbol ||
      call->signature->piece_count != function->signature->piece_count ||
      call->signature->result_count != function->signature->result_count)
    return false;
  for (int i = 0; i < call->signature->piece_count; i++)
    if (call->signature->pieces[i].is_block || function->signature->pieces[i].is_block ||
        call->signature->pieces[i].type != function->signature->pieces[i].type)
      return false;
  return true;
}

static Recursion find_recursion(const Function *function, BlockId block) {
  Value last = terminator_of(function, block)->previous;
  const Instruction *instruction = definition_of(function, last);
  if (!ends_by_returning(function, block, last))
    return (Recursion){};
  if (is_call_to_itself(function, last))
    return (Recursion){.call = last};
  Value call = instruction->previous;
  if ((instruction->opcode != OP_ADD && instruction->opcode != OP_MULTIPLY) ||
      is_floating_type(instruction->type) || function->signature->result_count != 1 ||
      instruction->type != function->signature->results[0] || !is_call_to_itself(function, call) ||
      (instruction->operands[0] == call) == (instruction->operands[1] == call))
    return (Recursion){};
  return (Recursion){call, last, instruction->operands[instruction->operands[0] == call]};
}

// Sets `*combiner` to the opcode that all combinations in the list have.
static RecursionList list_recursions(Editor *editor, Opcode *combiner) {
  const Function *function = editor->function;
  RecursionList list = {};
  FOR_EACH_BLOCK (block, function) {
    Recursion recursion = find_recursion(function, block);
    Opcode opcode = opcode_of(function, recursion.combination);
    if (!recursion.call || (opcode && *combiner && opcode != *combiner))
      continue;
    *combiner = opcode ? opcode : *combiner;
    ARENA_PUSH(&editor->scratch, list, recursion);
  }
  return list;
}

// Returns, by piece, the phis that now stand for the parameters.
static Value *open_loop(Editor *editor, BlockId *header) {
  Function *function = editor->function;
  Value *phis = NEW_ARRAY(&editor->scratch, Value, function->signature->piece_count);
  *header = split_block(function, first_in_body(function, ENTRY_BLOCK));
  add_jump(function, ENTRY_BLOCK, *header);
  FOR_EACH_INSTRUCTION (parameter, function, ENTRY_BLOCK)
    if (opcode_of(function, parameter) == OP_PARAMETER) {
      Value fresh = clone_instruction(function, parameter);
      insert_before(function, parameter, fresh);
      Value phi = add_phi(function, *header, type_of(function, fresh));
      set_operand(function, phi, 0, fresh);
      phis[immediate_of(function, fresh)] = phi;
      replace_value(editor, parameter, phi);
    }
  return phis;
}

static Edge jump_back(Editor *editor, Recursion recursion, BlockId header, const Value *phis) {
  Function *function = editor->function;
  BlockId block = block_of(function, recursion.call);
  split_block(function, recursion.call); // What it takes along is never reached.
  Edge edge = add_jump(function, block, header);
  for (int i = 0; i < function->signature->piece_count; i++)
    if (phis[i])
      set_operand(function, phis[i], arrival_of(function, edge),
                  operand_of(function, recursion.call, i + 1));
  return edge;
}

static Value combine(Editor *editor, BlockId block, Opcode combiner, Value total, Value term) {
  editor->place = last_of(editor->function, block);
  return term ? make_binary(editor, combiner, total, term) : total;
}

static void combine_results(Editor *editor, Opcode combiner, Value total) {
  Function *function = editor->function;
  FOR_EACH_BLOCK (block, function) {
    Value end = last_of(function, block);
    if (opcode_of(function, end) == OP_RETURN && definition_of(function, end)->operand_count > 0)
      set_operand(function, end, 0,
                  combine(editor, block, combiner, total, operand_of(function, end, 0)));
  }
}

static bool can_become_loop(const Editor *editor) {
  const Function *function = editor->function;
  return !editor->context->options.avoids_tail_calls && is_final(editor->unit, function->symbol) &&
         !function->signature->is_variadic && !function->signature->long_double_results &&
         !function->calls_returns_twice && !has_frame_contents(function);
}

void remove_tail_recursion(Editor *editor) {
  Function *function = editor->function;
  Opcode combiner = OP_NOTHING;
  RecursionList recursions = list_recursions(editor, &combiner);
  if (recursions.count == 0 || !can_become_loop(editor))
    return;
  BlockId header;
  const Value *phis = open_loop(editor, &header);
  Value total = combiner ? add_phi(function, header, function->signature->results[0]) : NO_VALUE;
  if (total)
    set_operand(function, total, 0,
                constant(editor, type_of(function, total), combiner == OP_MULTIPLY));
  for (int i = 0; i < recursions.count; i++) {
    Edge edge = jump_back(editor, recursions.items[i], header, phis);
    if (total)
      set_operand(function, total, arrival_of(function, edge),
                  combine(editor, edge.source, combiner, total, recursions.items[i].term));
  }
  note_flow_change(editor);
  settle_function(editor);
  if (total)
    combine_results(editor, combiner, total);
}
