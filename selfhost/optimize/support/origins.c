#include "optimize/support/origins.h"

#include "base/buffer.h"

struct Origins {
  ARRAY(const Name *) variables;
};

void track_origins(Context *context) {
  context->origins = NEW(&context->arena, struct Origins);
}

// A position in a text of one empty line, which goes by this path and line.
static Position stand_in(Context *context, const char *path, int line) {
  Source *source = NEW(&context->arena, Source);
  *source = (Source){.text = arena_copy_text(&context->arena, "\n", 1), .size = 1};
  if (!add_source(context->sources, source))
    return NO_POSITION;
  add_region(source,
             (Region){.path = intern_text(&context->names, path)->text, .line_shift = line - 1});
  return source->start;
}

static Position inlined_position(Context *context, Location own, Location call,
                                 const Symbol *callee) {
  Buffer path = {};
  buffer_format(&path, "%s:%d inlines %s from %s", call.path, call.line,
                callee->name ? callee->name->text : "?", own.path);
  Position position = stand_in(context, buffer_text(&path), own.line);
  buffer_free(&path);
  return position;
}

void note_inlining(Context *context, Function *function, Value first, Value call,
                   const Symbol *callee) {
  if (!context->origins)
    return;
  Location site = locate(context->sources, definition_of(function, call)->position);
  Location previous = {};
  Position position = NO_POSITION;
  for (Value value = first; value < function->instructions.count; value++) {
    Instruction *instruction = definition_of(function, value);
    if (!instruction->position || is_literal(instruction->opcode))
      continue;
    Location own = locate(context->sources, instruction->position);
    if (own.path != previous.path || own.line != previous.line)
      position = inlined_position(context, own, site, callee);
    previous = own;
    instruction->position = position;
  }
}

int32_t number_variable(Context *context, const Slot *slot) {
  if (!context->origins || !slot->name)
    return 0;
  ARENA_PUSH(&context->arena, context->origins->variables, slot->name);
  return context->origins->variables.count;
}

const Name *variable_name(const Context *context, int32_t variable) {
  return variable ? context->origins->variables.items[variable - 1] : nullptr;
}

void mark_new_phis(Function *function, Value first, int32_t variable) {
  for (Value value = first; variable && value < function->instructions.count; value++)
    if (definition_of(function, value)->opcode == OP_PHI)
      mark_value(function, value, variable);
}
