// Statements. Loops test at the top; the optimizer rotates them.
#include "check/fold.h"
#include "lower/lowerer.h"

enum { INDIRECT_EDGE_LIMIT = 200000 };

// No label can have the entry block, so that stands for none.
BlockId block_for(Lowerer *lowerer, Label *label) {
  if (label->block == ENTRY_BLOCK) {
    label->block = build_block(&lowerer->builder);
    if (label->is_addressed)
      block_at(&lowerer->function, label->block)->label = symbol_for_label(lowerer, label);
  }
  return label->block;
}

void start_reentered_block(Lowerer *lowerer, BlockId block) {
  start_block(&lowerer->builder, block);
  lowerer->latest_label = lowerer->function.instructions.count;
}

static void place_label(Lowerer *lowerer, Label *label) {
  PUSH(lowerer->placed_labels, label);
  label->is_placed = true;
  if (label->name && label->is_used) { // Its jumps may come later.
    start_reentered_block(lowerer, block_for(lowerer, label));
  } else if (label->block != ENTRY_BLOCK) {
    join_block(&lowerer->builder, label->block);
  }
}

// If there is a `result`, the last statement's value is stored there.
static void lower_block(Lowerer *lowerer, const Statement *block, const Place *result) {
  int variable_count = lowerer->variables.count;
  Value outer_start = lowerer->block_start;
  lowerer->block_start = lowerer->function.instructions.count;
  for (const Statement *statement = block->body; statement; statement = statement->next) {
    if (result && !statement->next)
      store_place(lowerer, *result, lower_expression(lowerer, statement->expression));
    else
      lower_statement(lowerer, statement);
  }
  leave_guards(lowerer, block->guard, block->outer_guard);
  close_slots(lowerer, &lowerer->variables, variable_count);
  lowerer->block_start = outer_start;
}

Datum lower_statement_expression(Lowerer *lowerer, const Expression *expression) {
  if (expression->type->kind == TYPE_VOID) {
    lower_statement(lowerer, expression->block);
    return single(NO_VALUE);
  }
  Place result = new_temporary(lowerer, expression->type);
  lower_block(lowerer, expression->block, &result);
  return load_place(lowerer, result);
}

// The temporaries of a condition die with it.
static void lower_test(Lowerer *lowerer, const Expression *condition, BlockId if_true,
                       BlockId if_false) {
  int temporary_count = lowerer->temporaries.count;
  lowerer->builder.position = condition->position;
  lower_branch(lowerer, condition, if_true, if_false);
  close_slots(lowerer, &lowerer->temporaries, temporary_count);
}

// A branch can go straight to where `break`, `continue` or `goto` would.
static bool is_plain_jump(const Lowerer *lowerer, const Statement *statement) {
  return statement->kind == STATEMENT_GOTO && statement->guard == statement->label->guard &&
         !lowerer->options->emits_debug_information;
}

static void lower_if(Lowerer *lowerer, const Statement *statement) {
  Builder *builder = &lowerer->builder;
  BlockId done = build_block(builder);
  for (; statement && statement->kind == STATEMENT_IF; statement = statement->otherwise) {
    bool jumps = is_plain_jump(lowerer, statement->body);
    BlockId if_true = jumps ? block_for(lowerer, statement->body->label) : build_block(builder);
    BlockId if_false = statement->otherwise ? build_block(builder) : done;
    lower_test(lowerer, statement->expression, if_true, if_false);
    if (!jumps) {
      join_block(builder, if_true);
      lower_statement(lowerer, statement->body);
    }
    if (statement->otherwise) {
      build_jump(builder, done);
      join_block(builder, if_false);
    }
  }
  if (statement)
    lower_statement(lowerer, statement);
  join_block(builder, done);
}

static BlockId begin_loop(Lowerer *lowerer, const Statement *loop) {
  BlockId head = build_block(&lowerer->builder);
  if (is_open(&lowerer->builder) || loop->holds_label)
    start_block(&lowerer->builder, head);
  lowerer->builder.loop_depth++;
  return head;
}

// A compound literal in the step lives on in the next iteration, as if a label led back to there.
static void lower_step(Lowerer *lowerer, const Expression *step) {
  Value latest_label = lowerer->latest_label;
  Value start = lowerer->latest_label = lowerer->function.instructions.count;
  lower_effects(lowerer, step);
  if (lowerer->latest_label == start)
    lowerer->latest_label = latest_label;
}

static void lower_while(Lowerer *lowerer, const Statement *loop) {
  Builder *builder = &lowerer->builder;
  BlockId head = begin_loop(lowerer, loop);
  if (loop->expression && !(is_number(loop->expression) && is_true(loop->expression))) {
    BlockId body = build_block(builder);
    lower_test(lowerer, loop->expression, body, block_for(lowerer, loop->label));
    join_block(builder, body);
  }
  lower_statement(lowerer, loop->body);
  place_label(lowerer, loop->continue_label);
  builder->position = loop->step ? loop->step->position : loop->position;
  if (loop->step)
    lower_step(lowerer, loop->step);
  build_jump(builder, head);
  builder->loop_depth--;
  place_label(lowerer, loop->label);
}

static void lower_do(Lowerer *lowerer, const Statement *loop) {
  bool repeats = !is_number(loop->expression) || is_true(loop->expression);
  BlockId head = repeats ? begin_loop(lowerer, loop) : NO_BLOCK;
  lower_statement(lowerer, loop->body);
  place_label(lowerer, loop->continue_label);
  if (repeats) {
    lower_test(lowerer, loop->expression, head, block_for(lowerer, loop->label));
    lowerer->builder.loop_depth--;
  }
  place_label(lowerer, loop->label);
}

static void lower_switch(Lowerer *lowerer, const Statement *statement) {
  lower_dispatch(lowerer, statement);
  lower_statement(lowerer, statement->body);
  place_label(lowerer, statement->label);
}

static void lower_goto(Lowerer *lowerer, const Statement *jump) {
  if (shares_exits(lowerer))
    share_exits(lowerer, jump->guard, jump->label->guard, block_for(lowerer, jump->label));
  else
    leave_guards(lowerer, jump->guard, jump->label->guard);
  build_jump(&lowerer->builder, block_for(lowerer, jump->label));
}

// Each indirect jump has an edge to every label. Where those would grow too many, the later jumps
// share one, which the first of them makes.
static Value share_indirect_jump(Lowerer *lowerer, Value address) {
  Builder *builder = &lowerer->builder;
  bool is_first = lowerer->shared_jump == ENTRY_BLOCK;
  if (is_first) {
    lowerer->shared_jump = build_block(builder);
    lowerer->shared_target = add_slot(&lowerer->function, 8, 8);
  }
  MemoryOperand target = memory_at(build_slot(builder, lowerer->shared_target), 0);
  build_store(builder, ACCESS_I64, target, address);
  build_jump(builder, lowerer->shared_jump);
  if (is_first)
    start_block(builder, lowerer->shared_jump);
  return build_load(builder, IR_I64, ACCESS_I64, target);
}

static void lower_computed_goto(Lowerer *lowerer, const Statement *jump) {
  Builder *builder = &lowerer->builder;
  const Body *body = lowerer->body;
  Value address = lower_scalar(lowerer, jump->expression);
  if (lowerer->indirect_edge_count > INDIRECT_EDGE_LIMIT)
    address = share_indirect_jump(lowerer, address);
  if (!is_open(builder))
    return;
  lowerer->indirect_edge_count += body->addressed_labels.count;
  if (body->addressed_labels.count > 0)
    build_unary(builder, OP_INDIRECT_JUMP, IR_VOID, address);
  else
    build_instruction(builder, OP_UNREACHABLE, IR_VOID, NULL, 0);
  for (int i = 0; i < body->addressed_labels.count; i++)
    build_edge(builder, block_for(lowerer, body->addressed_labels.items[i]));
  builder_close(builder);
}

void lower_statement(Lowerer *lowerer, const Statement *statement) {
  int temporary_count = lowerer->temporaries.count;
  if (statement->kind != STATEMENT_LABEL)
    lowerer->builder.position = statement->position;
  switch (statement->kind) {
  case STATEMENT_EXPRESSION: lower_effects(lowerer, statement->expression); break;
  case STATEMENT_DECLARATION:
    lower_declaration(lowerer, statement);
    if (lowerer->options->auto_initialization)
      fill_if_uninitialized(lowerer, statement->entity);
    break;
  case STATEMENT_BLOCK: lower_block(lowerer, statement, NULL); break;
  case STATEMENT_IF: lower_if(lowerer, statement); break;
  case STATEMENT_WHILE: lower_while(lowerer, statement); break;
  case STATEMENT_DO: lower_do(lowerer, statement); break;
  case STATEMENT_SWITCH: lower_switch(lowerer, statement); break;
  case STATEMENT_LABEL: place_label(lowerer, statement->label); break;
  case STATEMENT_GOTO: lower_goto(lowerer, statement); break;
  case STATEMENT_COMPUTED_GOTO: lower_computed_goto(lowerer, statement); break;
  case STATEMENT_RETURN: lower_return(lowerer, statement); break;
  default: lower_assembly(lowerer, statement->assembly); break;
  }
  close_slots(lowerer, &lowerer->temporaries, temporary_count);
}
