// The one-pass generator's table for x86-64, with its branches and its use of the stack.
#include "arch/x86_64/architecture.h"
#include "arch/x86_64/one_pass/generators.h"

// The stack.

static void generate_va_start(OnePass *pass) {
  Operand list = use_as_address(pass, pass->instruction->operands[0], 0);
  finish_loads(pass);
  emit_va_start(pass->emitter, &pass->frame, list, pass->register_save_area, SCRATCH);
}

static void generate_allocate(OnePass *pass) {
  emit(pass->emitter, X86_SUB, WORD_SIZE, RSP, use_operand(pass, pass->instruction->operands[0]));
  generate_save_stack(pass);
}

// Control.

static void generate_fence(OnePass *pass) {
  finish_loads(pass);
  emit_fence(pass->emitter, (MemoryOrder)pass->instruction->order);
}

static void generate_prefetch(OnePass *pass) {
  emit1(pass->emitter, X86_PREFETCH, 0, use_as_address(pass, pass->instruction->operands[0], 0));
}

// Returns the code that holds if the value is not zero.
static ConditionCode test_value(OnePass *pass, Value value) {
  const ValuePlace *place = place_of(pass, value);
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
  const BlockId *targets = successors_at_hand(pass);
  bool is_reversed = targets[0] == pass->next_block;
  emit_jump_if(pass->emitter, is_reversed ? opposite_code(code) : code,
               final_target(pass, targets[is_reversed]));
  jump_to_block(pass, targets[!is_reversed]);
}

static void generate_indirect_jump(OnePass *pass) {
  emit1(pass->emitter, X86_JMP, WORD_SIZE,
        use_register_or_memory(pass, pass->instruction->operands[0]));
}

// The table.

static Generator *const generators[OPCODE_COUNT] = {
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
    [OP_ATOMIC_LOAD] = generate_atomic,
    [OP_ATOMIC_STORE] = generate_atomic,
    [OP_ATOMIC_EXCHANGE] = generate_atomic,
    [OP_ATOMIC_ADD] = generate_atomic,
    [OP_ATOMIC_COMPARE_EXCHANGE] = generate_atomic,
    [OP_FENCE] = generate_fence,
    [OP_LONG_DOUBLE_ADD] = generate_long_double,
    [OP_LONG_DOUBLE_SUBTRACT] = generate_long_double,
    [OP_LONG_DOUBLE_MULTIPLY] = generate_long_double,
    [OP_LONG_DOUBLE_DIVIDE] = generate_long_double,
    [OP_TO_LONG_DOUBLE] = generate_long_double,
    [OP_FROM_LONG_DOUBLE] = generate_long_double,
    [OP_TAKE_LONG_DOUBLE] = generate_long_double,
    [OP_GIVE_LONG_DOUBLE] = generate_long_double,
    [OP_LONG_DOUBLE_COMPARE] = generate_long_double_compare,
    [OP_CALL] = generate_call,
    [OP_SECOND_RESULT] = generate_later_result,
    [OP_VA_START] = generate_va_start,
    [OP_ALLOCATE] = generate_allocate,
    [OP_SAVE_STACK] = generate_save_stack,
    [OP_RESTORE_STACK] = generate_restore_stack,
    [OP_FRAME_ADDRESS] = generate_frame_address,
    [OP_ASSEMBLY] = generate_inline_assembly,
    [OP_ASSEMBLY_RESULT] = generate_assembly_result,
    [OP_TRAP] = generate_trap,
    [OP_PREFETCH] = generate_prefetch,
    [OP_JUMP] = generate_jump,
    [OP_BRANCH] = generate_branch,
    [OP_SWITCH] = generate_switch,
    [OP_INDIRECT_JUMP] = generate_indirect_jump,
    [OP_RETURN] = generate_return,
    [OP_UNREACHABLE] = generate_trap,
};

static void open_frame(OnePass *pass) {
  pass->frame.size = SIZE_NOT_YET_KNOWN;
  emit_prologue(pass->emitter, &pass->frame);
  if (pass->function->signature->is_variadic)
    emit_register_save_area(pass->emitter, pass->register_save_area);
}

static void close_frame(OnePass *pass, int64_t needed) {
  emit_return(pass->emitter, &pass->frame);
  settle_frame_size(pass->emitter, aligned_frame_size(pass->emitter, &pass->frame, needed));
}

const OnePassTarget x86_64_one_pass = {
    .generators = generators,
    .integer_homes = {8, {R10, R9, R8, RBX, R12, R13, R14, R15}},
    .float_homes = {8, {XMM8, XMM9, XMM10, XMM11, XMM12, XMM13, XMM14, XMM15}},
    .scratch = SCRATCH,
    .copy_block = copy_block,
    .open_frame = open_frame,
    .close_frame = close_frame,
};
