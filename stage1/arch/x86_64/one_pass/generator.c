// The one-pass code generator's walk over a function, with its jumps and its use of the stack.
#include "arch/x86_64/generator.h"

#include "arch/x86_64/one_pass/state.h"

#include <stdlib.h>

enum { FUNCTION_ALIGNMENT = 16, MOST_SKIPPED_JUMPS = 4 };

// The stack.

static void generate_va_start(OnePass *pass) {
  Operand list = use_as_address(pass, pass->instruction->operands[0], 0);
  finish_loads(pass);
  emit_va_start(pass->emitter, &pass->frame, list, pass->register_save_area, (Register)SCRATCH);
}

static void generate_save_stack(OnePass *pass) {
  Register result = choose_result_register(pass, NO_OPERAND, 0);
  emit(pass->emitter, X86_MOV, WORD_SIZE, result, RSP);
  define_result(pass, PLACE_PLAIN, result);
}

static void generate_allocate(OnePass *pass) {
  emit(pass->emitter, X86_SUB, WORD_SIZE, RSP, use_operand(pass, pass->instruction->operands[0]));
  generate_save_stack(pass);
}

static void generate_restore_stack(OnePass *pass) {
  finish_loads(pass);
  emit(pass->emitter, X86_MOV, WORD_SIZE, RSP, use_operand(pass, pass->instruction->operands[0]));
}

static void generate_frame_address(OnePass *pass) {
  define_result(pass, PLACE_ADDRESS, memory_at(RBP, 0));
}

// Control.

static void generate_fence(OnePass *pass) {
  finish_loads(pass);
  if (pass->instruction->immediate)
    emit0(pass->emitter, X86_MFENCE);
}

static void generate_prefetch(OnePass *pass) {
  emit1(pass->emitter, X86_PREFETCH, 0, use_as_address(pass, pass->instruction->operands[0], 0));
}

static void generate_trap(OnePass *pass) {
  emit0(pass->emitter, X86_UD2);
}

static const BlockId *successors(const OnePass *pass) {
  return block_at(pass->function, pass->instruction->block)->successors.items;
}

// Looks through blocks that only jump on, unless someone may want to stop in them.
static BlockId final_target(const OnePass *pass, BlockId target) {
  for (int i = 0; i < MOST_SKIPPED_JUMPS && !pass->emitter->hooks.debug; i++) {
    const Block *block = block_at(pass->function, target);
    if (definition_of(pass->function, block->first)->opcode != OP_JUMP)
      break;
    target = block->successors.items[0];
  }
  return target;
}

static void jump_to(OnePass *pass, BlockId target) {
  if (target != pass->next_block)
    emit_jump(pass->emitter, final_target(pass, target));
}

static void generate_jump(OnePass *pass) {
  jump_to(pass, successors(pass)[0]);
}

// Returns the code that holds if the value is not zero.
static ConditionCode test_value(OnePass *pass, Value value) {
  const Place *place = place_of(pass, value);
  if (place->kind == PLACE_FLAGS)
    return (ConditionCode)place->operand;
  int size = width_of(type_of(pass->function, value));
  Operand tested = use_register_or_memory(pass, value);
  if (is_register(tested))
    emit(pass->emitter, X86_TEST, size, tested, tested);
  else
    emit(pass->emitter, X86_CMP, size, tested, immediate(0));
  return CC_NOT_EQUAL;
}

static void generate_branch(OnePass *pass) {
  ConditionCode code = test_value(pass, pass->instruction->operands[0]);
  const BlockId *targets = successors(pass);
  bool is_reversed = targets[0] == pass->next_block;
  emit_jump_if(pass->emitter, is_reversed ? opposite_code(code) : code,
               final_target(pass, targets[is_reversed]));
  jump_to(pass, targets[!is_reversed]);
}

static void generate_switch(OnePass *pass) {
  Value value = pass->instruction->operands[0];
  Dispatch dispatch = {.instruction = pass->instruction,
                       .targets = successors(pass),
                       .type = type_of(pass->function, value),
                       .value = use_register(pass, value),
                       .scratch = {NO_REGISTER, (Register)SCRATCH}};
  dispatch.scratch[0] = take_temporary(pass, IR_I64);
  emit_switch(pass->emitter, &dispatch);
}

static void generate_indirect_jump(OnePass *pass) {
  emit1(pass->emitter, X86_JMP, WORD_SIZE,
        use_register_or_memory(pass, pass->instruction->operands[0]));
}

static void generate_nothing(OnePass *pass) {
  (void)pass;
}

// The walk.

static void (*const generators[OPCODE_COUNT])(OnePass *pass) = {
    [OP_NOTHING] = generate_nothing,
    [OP_PARAMETER] = generate_parameter,
    [OP_COPY] = generate_alias,
    [OP_ADD] = generate_add,
    [OP_SUBTRACT] = generate_add,
    [OP_MULTIPLY] = generate_multiply,
    [OP_DIVIDE] = generate_division,
    [OP_DIVIDE_UNSIGNED] = generate_division,
    [OP_REMAINDER] = generate_division,
    [OP_REMAINDER_UNSIGNED] = generate_division,
    [OP_MULTIPLY_HIGH] = generate_division,
    [OP_MULTIPLY_HIGH_UNSIGNED] = generate_division,
    [OP_AND] = generate_and,
    [OP_OR] = generate_binary,
    [OP_XOR] = generate_binary,
    [OP_SHIFT_LEFT] = generate_shift,
    [OP_SHIFT_RIGHT] = generate_shift,
    [OP_SHIFT_RIGHT_UNSIGNED] = generate_shift,
    [OP_ROTATE_LEFT] = generate_shift,
    [OP_NEGATE] = generate_unary,
    [OP_NOT] = generate_unary,
    [OP_BYTE_SWAP] = generate_unary,
    [OP_LEADING_ZEROS] = generate_unary,
    [OP_TRAILING_ZEROS] = generate_unary,
    [OP_ABSOLUTE] = generate_unary,
    [OP_SQUARE_ROOT] = generate_unary,
    [OP_COMPARE] = generate_compare,
    [OP_EXTEND] = generate_unary,
    [OP_TRUNCATE] = generate_alias,
    [OP_INTEGER_TO_FLOAT] = generate_unary,
    [OP_FLOAT_TO_INTEGER] = generate_unary,
    [OP_RESIZE_FLOAT] = generate_unary,
    [OP_REINTERPRET] = generate_unary,
    [OP_LOAD] = generate_load,
    [OP_STORE] = generate_store,
    [OP_COPY_MEMORY] = generate_copy_memory,
    [OP_CLEAR_MEMORY] = generate_clear_memory,
    [OP_THREAD_ADDRESS] = generate_thread_address,
    [OP_ATOMIC_EXCHANGE] = generate_atomic,
    [OP_ATOMIC_ADD] = generate_atomic,
    [OP_ATOMIC_COMPARE_EXCHANGE] = generate_atomic,
    [OP_FENCE] = generate_fence,
    [OP_EXTENDED_PUSH] = generate_extended,
    [OP_EXTENDED_POP] = generate_extended,
    [OP_EXTENDED_ADD] = generate_extended,
    [OP_EXTENDED_SUBTRACT] = generate_extended,
    [OP_EXTENDED_MULTIPLY] = generate_extended,
    [OP_EXTENDED_DIVIDE] = generate_extended,
    [OP_EXTENDED_COMPARE] = generate_extended_compare,
    [OP_CALL] = generate_call,
    [OP_SECOND_RESULT] = generate_second_result,
    [OP_VA_START] = generate_va_start,
    [OP_ALLOCATE] = generate_allocate,
    [OP_SAVE_STACK] = generate_save_stack,
    [OP_RESTORE_STACK] = generate_restore_stack,
    [OP_FRAME_ADDRESS] = generate_frame_address,
    [OP_ASSEMBLY] = generate_assembly,
    [OP_TRAP] = generate_trap,
    [OP_PREFETCH] = generate_prefetch,
    [OP_JUMP] = generate_jump,
    [OP_BRANCH] = generate_branch,
    [OP_SWITCH] = generate_switch,
    [OP_INDIRECT_JUMP] = generate_indirect_jump,
    [OP_RETURN] = generate_return,
    [OP_UNREACHABLE] = generate_trap,
};

static void generate_block(OnePass *pass, BlockId block) {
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
  emit_prologue(pass->emitter, &pass->frame);
  if (function->signature->is_variadic) {
    pass->register_save_area = reserve_frame_memory(pass, REGISTER_SAVE_AREA_SIZE, VECTOR_SIZE);
    emit_register_save_area(pass->emitter, pass->register_save_area);
  }
  for (SlotId slot = 0; pass->emitter->hooks.debug && slot < function->slots.count; slot++)
    note_slot(pass->emitter, slot_at(function, slot), pass->homes.items[slot]);
}

static void close_frame(OnePass *pass) {
  place_label(pass->emitter, pass->exit);
  if (pass->emitter->hooks.debug)
    note_position(pass->emitter, pass->function->end_position);
  emit_return(pass->emitter, &pass->frame);
  int64_t needed = pass->frame_depth - (int64_t)count_registers(pass->frame.saved) * WORD_SIZE;
  settle_frame_size(pass->emitter, aligned_frame_size(pass->emitter, &pass->frame, needed));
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
  return &pass->machine.backend;
}
