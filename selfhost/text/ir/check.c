// Checks an item once the whole unit has been read, and gives a function the facts that follow from
// its instructions. The verifier does most of it; what is here concerns symbols, types and
// dominance.
#include "analysis/dominators.h"
#include "analysis/graph.h"
#include "analysis/instructions.h"
#include "ir/builder.h"
#include "ir/verify.h"
#include "text/ir/state.h"

static void require(const IrReader *reader, bool holds, Position position, const char *fault) {
  if (!holds)
    report_fatal(reader->context, position, "%s", fault);
}

// The flow graph alone, since ordering the blocks empties those that cannot be reached.
static void copy_flow_graph(Function *copy, const Function *function) {
  function_reset(copy);
  for (BlockId block = 0; block < function->blocks.count; block++) {
    add_block(copy);
    append_instruction(copy, block, add_instruction(copy, OP_UNREACHABLE, IR_VOID, 0));
    PUSH(copy->order, block);
    for (int i = 0; i < successor_count(function, block); i++)
      ARENA_PUSH(&copy->arena, block_at(copy, block)->successors, successor_of(function, block, i));
  }
  connect_blocks(copy);
  order_blocks(copy);
}

static void check_dominance(const IrReader *reader, const Function *function) {
  Function graph = {};
  copy_flow_graph(&graph, function);
  Dominators dominators = find_dominators(&graph, &graph.arena);
  FOR_EACH_BLOCK (block, &graph)
    FOR_EACH_INSTRUCTION (value, function, block) {
      const Instruction *user = definition_of(function, value);
      for (int i = 0; i < user->operand_count; i++) {
        BlockId home = block_of(function, user->operands[i]);
        BlockId place = user->opcode == OP_PHI ? predecessor_of(function, block, i) : block;
        require(reader,
                home == NO_BLOCK || !block_at(&graph, place)->first ||
                    (block_at(&graph, home)->first && dominates(&dominators, home, place)),
                user->position, "a definition does not dominate its use");
      }
    }
  function_free(&graph);
}

// The optimizer can give these jumps the shape that it needs only while there are no phis.
static void check_indirect_jumps(const IrReader *reader, Function *function) {
  int count = 0;
  bool *is_target = NEW_ARRAY(&function->arena, bool, function->blocks.count);
  FOR_EACH_BLOCK (block, function) {
    const Instruction *jump = terminator_of(function, block);
    if (jump->opcode != OP_INDIRECT_JUMP)
      continue;
    require(reader, count++ == 0, jump->position, "a function with phis has one indirect jump");
    for (int i = 0; i < successor_count(function, block); i++) {
      bool *is_known = &is_target[successor_of(function, block, i)];
      require(reader, !*is_known, jump->position, "this names a block twice");
      *is_known = true;
    }
  }
}

static void check_symbol_uses(const IrReader *reader, const Function *function,
                              const Instruction *instruction) {
  if (instruction->opcode == OP_THREAD_ADDRESS)
    require(reader, instruction->symbol->kind == SYMBOL_THREAD_DATA, instruction->position,
            "the symbol is not thread-local");
  FOR_EACH_OPERAND (operand, instruction) {
    const Instruction *address = definition_of(function, *operand);
    require(reader, address->opcode != OP_SYMBOL || address->symbol->kind != SYMBOL_THREAD_DATA,
            instruction->position, "a thread-local symbol needs 'thread_address'");
  }
}

static void check_function(const IrReader *reader, Function *function) {
  verify_function(reader->context, function, nullptr);
  check_dominance(reader, function);
  if (block_at(function, ENTRY_BLOCK)->arrivals.count > 0)
    check_indirect_jumps(reader, function);
  const Type *type = function->source_type;
  require(reader, !type || (type->kind == TYPE_FUNCTION && function->symbol->name),
          function->position, "only a function with a name can have a type, which is a function's");
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block) {
      const Instruction *instruction = definition_of(function, value);
      check_symbol_uses(reader, function, instruction);
      function->calls_returns_twice |= may_return_twice(function, instruction);
      function->moves_stack |=
          instruction->opcode >= OP_ALLOCATE && instruction->opcode <= OP_RESTORE_STACK;
    }
  count_as_built(function);
}

static void check_data(const IrReader *reader, const Item *item) {
  for (int i = 0; i < item->data.reference_count; i++) {
    const Reference *reference = &item->data.references[i];
    const Item *owner = facts_of(reader, reference->symbol)->owner;
    require(reader,
            !reference->base || (owner && owner == facts_of(reader, reference->base)->owner),
            item->position, "a difference must be of two labels of one function");
    require(reader, reference->symbol->kind != SYMBOL_THREAD_DATA, item->position,
            "data cannot hold the address of a thread-local symbol");
  }
}

void check_item(IrReader *reader, Item *item) {
  if (item->kind == ITEM_FUNCTION)
    check_function(reader, &item->function);
  else if (item->kind == ITEM_DATA)
    check_data(reader, item);
  else if (item->kind == ITEM_ALIAS)
    require(reader, facts_of(reader, item->target)->role == ROLE_DEFINED, item->position,
            "an alias must be of a function or of data that this unit defines");
}
