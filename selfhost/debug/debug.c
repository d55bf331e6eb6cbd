// Follows the emitter, and notes where each line and variable ends up. Code may move until its
// function ends, so places are labels until then.
#include "debug/debug.h"

#include "debug/unit.h"
#include "emit/layout.h"

#include <stdlib.h>

// Where the code for an instruction of the IR starts.
typedef struct {
  CodeLabel label;
  Position position;
  Value value;
} Mark;

typedef struct {
  SlotId slot;
  Operand home;
} SlotHome;

typedef struct {
  Listener listener;
  DebugUnit unit;
  Arena arena;
  // Of the current function.
  ARRAY(Mark) marks;
  ARRAY(SlotHome) homes; // Those that the code generator tells, in the order of their slots.
} Recorder;

static uint32_t offset_of(const Emitter *emitter, const Mark *mark) {
  return label_offset(emitter, mark->label) - (uint32_t)emitter->function_start->offset;
}

// Lines.

static bool is_same_line(Location left, Location right) {
  return left.line == right.line && left.path == right.path;
}

// Code that only puts the arguments in their places has the position of the function's head.
static int first_mark_of_body(const Recorder *recorder, const Function *function) {
  int index = 0;
  while (index < recorder->marks.count &&
         (recorder->marks.items[index].position == NO_POSITION ||
          recorder->marks.items[index].position == function->position))
    index++;
  return index;
}

static void record_lines(Recorder *recorder, const Emitter *emitter, uint32_t size) {
  SourceMap *sources = emitter->context->sources;
  LineTable *lines = &recorder->unit.lines;
  Location current = locate(sources, emitter->function->position);
  begin_sequence(lines, emitter->function_start);
  add_row(lines, 0, current, false);
  bool is_in_prologue = true;
  for (int i = first_mark_of_body(recorder, emitter->function); i < recorder->marks.count; i++) {
    const Mark *mark = &recorder->marks.items[i];
    uint32_t offset = offset_of(emitter, mark);
    if (mark->position == NO_POSITION || offset == size)
      continue;
    Location location = locate(sources, mark->position);
    if (is_in_prologue || !is_same_line(location, current))
      add_row(lines, offset, location, is_in_prologue);
    current = location;
    is_in_prologue = false;
  }
  end_sequence(lines, size);
}

// Variables.

// Where variables have homes, code is emitted in the order of its values.
static uint32_t offset_of_value(const Recorder *recorder, const Emitter *emitter, Value value,
                                uint32_t size) {
  int low = 0;
  int high = recorder->marks.count;
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (recorder->marks.items[middle].value < value)
      low = middle + 1;
    else
      high = middle;
  }
  return low < recorder->marks.count ? offset_of(emitter, &recorder->marks.items[low]) : size;
}

// Slots are made in the order of their declarations.
static void record_locals(Recorder *recorder, const Emitter *emitter, DebugFunction *function) {
  while (recorder->marks.count > 0 && LAST(recorder->marks).value == NO_VALUE) // The epilogue.
    recorder->marks.count--;
  for (int i = 0; i < recorder->homes.count; i++) {
    const Slot *slot = slot_at(emitter->function, recorder->homes.items[i].slot);
    Operand home = recorder->homes.items[i].home;
    if (!slot->name && slot->source_type && slot->source_type->size_variable)
      PUSH(recorder->unit.sizes, (DebugSize){slot->source_type, home});
    if (!slot->name || !is_memory(home))
      continue;
    DebugLocal local = {.name = slot->name,
                        .type = slot->source_type,
                        .position = slot->position,
                        .is_parameter = slot->is_parameter,
                        .is_indirect = slot->holds_address || slot->source_type->size_variable,
                        .home = home,
                        .start = offset_of_value(recorder, emitter, slot->first, function->size),
                        .end = offset_of_value(recorder, emitter, slot->end, function->size)};
    ARENA_PUSH(&recorder->arena, function->locals, local);
  }
}

// Events.

static void record_function(Recorder *recorder, const Emitter *emitter) {
  const Function *function = emitter->function;
  DebugFunction record = {.symbol = function->symbol,
                          .start = emitter->function_start,
                          .size = (uint32_t)function->symbol->size,
                          .type = function->source_type,
                          .position = function->position};
  record_lines(recorder, emitter, record.size);
  record_locals(recorder, emitter, &record);
  PUSH(recorder->unit.functions, record);
}

static void record_data(Recorder *recorder, const Data *data) {
  if (data->name && data->source_type)
    PUSH(recorder->unit.statics, (DebugStatic){NULL, data->name, data->source_type, data->position,
                                               data->symbol, data->enclosing_function});
}

static void finish(Recorder *recorder, Object *object) {
  if (object->context->error_count == 0)
    write_debug_unit(&recorder->unit, object);
  free(recorder->unit.functions.items);
  free(recorder->unit.statics.items);
  free(recorder->unit.sizes.items);
  free(recorder->marks.items);
  free(recorder->homes.items);
  arena_free(&recorder->arena);
  free(recorder);
}

static void hear(Listener *listener, Emitter *emitter, const Event *event) {
  Recorder *recorder = (Recorder *)listener;
  switch (event->kind) {
  case EVENT_BEGIN_FUNCTION: recorder->marks.count = recorder->homes.count = 0; break;
  case EVENT_POSITION:
    PUSH(recorder->marks, (Mark){mark_place(emitter), event->position, event->value});
    break;
  case EVENT_SLOT: PUSH(recorder->homes, (SlotHome){event->slot, event->home}); break;
  case EVENT_END_FUNCTION:
    if (emitter->function->source_type)
      record_function(recorder, emitter);
    break;
  case EVENT_DATA: record_data(recorder, event->data); break;
  case EVENT_FINISH: finish(recorder, emitter->object); break;
  default: break;
  }
}

Listener *create_debug_listener(Context *context, const char *path) {
  Recorder *recorder = allocate_zeroed(sizeof *recorder);
  *recorder = (Recorder){.listener = {hear}, .unit = {.context = context, .path = path}};
  return &recorder->listener;
}
