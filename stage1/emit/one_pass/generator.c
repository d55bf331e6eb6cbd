// The one-pass code generator's walk over a function. See state.h.
#include "emit/one_pass/generator.h"

#include "emit/one_pass/state.h"
#include "target/target.h"

#include <stdlib.h>

enum { FUNCTION_ALIGNMENT = 16, MOST_SKIPPED_JUMPS = 4 };

BlockId final_target(const OnePass *pass, BlockId target) {
  for (int i = 0; i < MOST_SKIPPED_JUMPS && !pass->emitter->hooks.debug; i++) {
    const Block *block = block_at(pass->function, target);
    if (definition_of(pass->function, block->first)->opcode != OP_JUMP)
      break;
    target = block->successors.items[0];
  }
  return target;
}

void jump_to_block(OnePass *pass, BlockId target) {
  if (target != pass->next_block)
    emit_jump(pass->emitter, final_target(pass, target));
}

static void generate_block(OnePass *pass, BlockId block) {
  Generator *const *generators = pass->target->generators;
  bool notes_positions = pass->emitter->hooks.debug != NULL;
  begin_block(pass->emitter, block);
  pass->watched_count = pass->spilled_value_count = 0;
  recycle_spill_cells(pass);
  for (Value value = block_at(pass->function, block)->first; value;
       value = pass->instruction->next) {
    pass->value = value;
    pass->instruction = definition_of(pass->function, value);
    pass->pinned = 0;
    if (notes_positions)
      note_instruction(pass->emitter, value);
    generators[pass->instruction->opcode](pass);
  }
}

static void open_frame(OnePass *pass) {
  const Function *function = pass->function;
  assign_homes(pass);
  pass->spill_cells.count = pass->used_cell_count = 0;
  if (function->signature->is_variadic)
    pass->register_save_area =
        reserve_frame_memory(pass, pass->arch->register_save_area_size, VECTOR_SIZE);
  pass->target->open_frame(pass);
  for (SlotId slot = 0; pass->emitter->hooks.debug && slot < function->slots.count; slot++)
    note_slot(pass->emitter, slot, pass->homes.items[slot]);
}

static void close_frame(OnePass *pass) {
  place_label(pass->emitter, pass->exit);
  if (pass->emitter->hooks.debug)
    note_position(pass->emitter, pass->function->end_position);
  int64_t saved_size = (int64_t)count_registers(pass->frame.saved) * WORD_SIZE;
  pass->target->close_frame(pass, pass->frame_depth - saved_size);
}

static void define_function(Backend *backend, Function *function) {
  OnePass *pass = (OnePass *)backend;
  pass->function = function;
  RESERVE(pass->places, function->instructions.count);
  begin_function(pass->emitter, function, FUNCTION_ALIGNMENT);
  pass->exit = new_label(pass->emitter);
  open_frame(pass);
  for (int i = 0; i < function->order.count; i++) {
    pass->next_block = i + 1 < function->order.count ? function->order.items[i + 1] : NO_BLOCK;
    generate_block(pass, function->order.items[i]);
  }
  close_frame(pass);
  end_function(pass->emitter);
}

static void finish(Backend *backend) {
  OnePass *pass = (OnePass *)backend;
  emitter_finish(pass->emitter);
  free(pass->homes.items);
  free(pass->stacked_slots.items);
  free(pass->places.items);
  free(pass->spill_cells.items);
  free(pass);
}

Backend *one_pass_backend_create(Context *context, Object *object, EmitterHooks hooks) {
  OnePass *pass = allocate_zeroed(sizeof(OnePass));
  pass->machine = machine_backend(context, object, hooks);
  pass->machine.backend.define_function = define_function;
  pass->machine.backend.finish = finish;
  pass->emitter = pass->machine.emitter;
  pass->arch = pass->emitter->arch;
  pass->target = context->target->one_pass;
  pass->watched_registers = ~REGISTER_BIT(pass->arch->frame_pointer);
  return &pass->machine.backend;
}
