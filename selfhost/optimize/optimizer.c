// Takes a unit through the three stages of the pipeline. One function is edited at a time, always
// in the same workspace; the others wait in compact copies. What is still needed at the end is
// handed on: functions with callees before their callers, and then data in the order in which it
// came.
#include "optimize/optimizer.h"

#include "optimize/pipeline.h"
#include "optimize/references.h"
#include "optimize/summary.h"
#include "optimize/support/copy.h"
#include "optimize/support/passes.h"

#include <stdlib.h>

enum { HUGE_FUNCTION = 40000 }; // In instructions.

typedef struct {
  Backend backend;
  Backend *next;
  Pipeline *pipeline;
  Unit unit;
  Editor editor;
  Function workspace;
  Function result;
  bool keeps_dead_code;
} Optimizer;

// Memory is kept from one function for the next, unless the function was huge.
static void finish_editing(Editor *editor) {
  if (editor->function->instructions.count > HUGE_FUNCTION) {
    function_free(editor->function);
    editor_free(editor);
  }
  arena_reset(&editor->scratch);
}

static void put_away(Optimizer *optimizer, Definition *definition) {
  summarize_function(&optimizer->editor, definition);
  replace_body(&optimizer->unit, definition, store_function(&optimizer->editor));
  finish_editing(&optimizer->editor);
}

static void define_function(Backend *backend, Function *function) {
  Optimizer *optimizer = (Optimizer *)backend;
  Definition *definition = add_function(&optimizer->unit, function);
  accept_function(&optimizer->editor, function);
  run_stage(optimizer->pipeline, &optimizer->editor, STAGE_EARLY);
  note_symbol_uses(&optimizer->editor);
  put_away(optimizer, definition);
}

static void define_data(Backend *backend, const Data *data) {
  add_data(&((Optimizer *)backend)->unit, data);
}

static void define_alias(Backend *backend, Symbol *alias, Symbol *target) {
  add_alias(&((Optimizer *)backend)->unit, alias, target);
}

static void define_assembly(Backend *backend, const char *text, Position position) {
  Optimizer *optimizer = (Optimizer *)backend;
  optimizer->unit.has_assembly = true;
  optimizer->next->define_assembly(optimizer->next, text, position);
}

static void optimize_bottom_up(Optimizer *optimizer) {
  DefinitionList live = mark_live_definitions(&optimizer->unit);
  optimizer->unit.is_complete = true;
  for (int i = 0; i < live.count; i++)
    if (live.items[i]->body) {
      restore_function(&optimizer->editor, &optimizer->workspace, live.items[i]->body);
      run_stage(optimizer->pipeline, &optimizer->editor, STAGE_MIDDLE);
      put_away(optimizer, live.items[i]);
    }
}

// What has not become a constant by now counts as none, and a size that is not known stays so.
static void answer_constant_questions(Editor *editor) {
  for (Value value = 0; value < editor->function->instructions.count; value++) {
    if (opcode_of(editor->function, value) == OP_IS_CONSTANT)
      replace_value(editor, value, constant(editor, IR_I32, 0));
    else if (opcode_of(editor->function, value) == OP_OBJECT_SIZE)
      replace_value(editor, value, constant(editor, IR_I64, -1));
  }
  settle_function(editor);
}

static void hand_on_function(Optimizer *optimizer, Definition *definition) {
  Editor *editor = &optimizer->editor;
  restore_function(editor, &optimizer->workspace, definition->body);
  answer_constant_questions(editor);
  run_stage(optimizer->pipeline, editor, STAGE_LATE);
  if (!optimizer->keeps_dead_code)
    remove_dead_code(editor); // The next back end counts on this, whichever passes were skipped.
  free(definition->body);
  definition->body = nullptr;
  compact_function(editor, &optimizer->result);
  finish_editing(editor);
  optimizer->next->define_function(optimizer->next, &optimizer->result);
}

static void hand_on_unit(Optimizer *optimizer) {
  Backend *next = optimizer->next;
  const DefinitionList *all = &optimizer->unit.definitions;
  DefinitionList live = mark_live_definitions(&optimizer->unit);
  for (int i = 0; i < live.count; i++)
    if (live.items[i]->body)
      hand_on_function(optimizer, live.items[i]);
  for (int i = 0; i < all->count; i++) {
    const Definition *definition = all->items[i];
    if (definition->is_live && definition->data)
      next->define_data(next, definition->data);
    else if (definition->is_live && definition->alias_target)
      next->define_alias(next, definition->symbol, definition->alias_target);
  }
}

static void finish(Backend *backend) {
  Optimizer *optimizer = (Optimizer *)backend;
  if (optimizer->unit.context->error_count == 0) {
    optimize_bottom_up(optimizer);
    hand_on_unit(optimizer);
  }
  finish_pipeline(optimizer->pipeline);
  optimizer->next->finish(optimizer->next);
  function_free(&optimizer->workspace);
  function_free(&optimizer->result);
  editor_free(&optimizer->editor);
  unit_free(&optimizer->unit);
  free(optimizer);
}

Backend *create_optimizer(Context *context, Object *object, const struct VectorUnit *vector_unit,
                          const OptimizerOptions *options, Backend *next) {
  Optimizer *optimizer = allocate(sizeof *optimizer);
  *optimizer = (Optimizer){
      .backend = {define_function, define_data, define_alias, define_assembly, finish},
      .next = next,
      .keeps_dead_code = options->keeps_dead_code,
      .pipeline = create_pipeline(options),
      .unit = {.context = context, .object = object},
      .editor = {.context = context, .unit = &optimizer->unit, .vector_unit = vector_unit}};
  return &optimizer->backend;
}
