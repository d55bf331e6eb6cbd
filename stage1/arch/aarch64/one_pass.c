// The one-pass generator's part for AArch64. Each `generate_` function takes the instruction at
// hand.
#include "arch/aarch64/architecture.h"
#include "arch/aarch64/frame.h"
#include "emit/one_pass/state.h"

enum { CALLEE_REGISTER = 18 }; // Carries no argument, and is no slot's home.

// Arithmetic.

static const Instruction *operand_at_hand(const OnePass *pass, int index) {
  return definition_of(pass->function, pass->instruction->operands[index]);
}

static Register use_operand_at(OnePass *pass, int index) {
  return use_register(pass, pass->instruction->operands[index]);
}

static bool has_integer_on_right(const OnePass *pass) {
  const Instruction *right = operand_at_hand(pass, 1);
  return right->opcode == OP_CONSTANT && !is_floating_type((IrType)right->type);
}

static void generate_binary(OnePass *pass) {
  Opcode opcode = (Opcode)pass->instruction->opcode;
  IrType type = (IrType)pass->instruction->type;
  uint32_t word = has_integer_on_right(pass)
                      ? immediate_word(opcode, type, operand_at_hand(pass, 1)->immediate)
                      : 0;
  Register left = use_operand_at(pass, 0);
  Register right = word ? NO_REGISTER : use_operand_at(pass, 1);
  Register result = choose_result_register(pass, NO_OPERAND, 0);
  if (word)
    emit_two(pass->emitter, word, result, left);
  else
    aarch64_binary(pass->emitter, opcode, type, result, left, right);
  define_result(pass, PLACE_PLAIN, result);
}

// An address plus a constant costs nothing until it is used.
static void generate_add(OnePass *pass) {
  int64_t offset = operand_at_hand(pass, 1)->immediate;
  if (pass->instruction->type == IR_I64 && has_integer_on_right(pass) && fits_32_bits(offset))
    define_result(pass, PLACE_ADDRESS,
                  use_as_address(pass, pass->instruction->operands[0], offset));
  else
    generate_binary(pass);
}

static void generate_unary(OnePass *pass) {
  Register source = use_operand_at(pass, 0);
  Register result = choose_result_register(pass, NO_OPERAND, 0);
  aarch64_unary(pass->emitter, pass->instruction, result, source,
                (IrType)operand_at_hand(pass, 0)->type);
  define_result(pass, PLACE_PLAIN, result);
}

static void generate_compare(OnePass *pass) {
  IrType type = (IrType)operand_at_hand(pass, 0)->type;
  A64Condition condition = condition_for((Condition)pass->instruction->condition, type);
  uint32_t word =
      has_integer_on_right(pass) ? comparison_word(type, operand_at_hand(pass, 1)->immediate) : 0;
  Register left = use_operand_at(pass, 0);
  if (!word)
    word = register_comparison_word(type) | field_m(use_operand_at(pass, 1));
  emit_word(pass->emitter, word | field_n(left));
  if (is_only_branched_on(pass)) {
    pass->places.items[pass->value] =
        (ValuePlace){.operand = (Operand)jump_on(condition), .kind = PLACE_FLAGS};
    return;
  }
  Register result = choose_result_register(pass, NO_OPERAND, 0); // Spills leave the flags alone.
  emit_word(pass->emitter, set_word(condition) | field_d(result));
  define_result(pass, PLACE_PLAIN, result);
}

// Memory. Whatever writes must first finish the loads that have been put off.

static void copy_block(OnePass *pass, Operand to, Value from, int64_t size) {
  Operand source = use_as_address(pass, from, 0);
  finish_loads(pass);
  aarch64_copy_memory(pass->emitter, to, source, size);
}

static void generate_copy_memory(OnePass *pass) {
  const Instruction *copy = pass->instruction;
  copy_block(pass, use_as_address(pass, copy->operands[0], 0), copy->operands[1], copy->immediate);
}

static void generate_clear_memory(OnePass *pass) {
  Operand to = use_as_address(pass, pass->instruction->operands[0], 0);
  finish_loads(pass);
  aarch64_clear_memory(pass->emitter, to, pass->instruction->immediate);
}

static void generate_atomic(OnePass *pass) {
  const Instruction *atomic = pass->instruction;
  Register operands[3] = {NO_REGISTER, NO_REGISTER, NO_REGISTER};
  for (int i = 0; i < atomic->operand_count; i++)
    operands[i] = use_operand_at(pass, i);
  finish_loads(pass);
  Register result =
      atomic->type == IR_VOID ? NO_REGISTER : choose_result_register(pass, NO_OPERAND, 0);
  aarch64_atomic(pass->emitter, atomic, result, operands);
  if (result != NO_REGISTER)
    define_result(pass, PLACE_PLAIN, result);
}

static void generate_prefetch(OnePass *pass) {
  aarch64_prefetch(pass->emitter, use_as_address(pass, pass->instruction->operands[0], 0));
}

static void generate_thread_address(OnePass *pass) {
  Register result = X0;
  if (needs_thread_descriptor(pass->emitter, pass->instruction->symbol))
    vacate_for_call(pass);
  else
    result = choose_result_register(pass, NO_OPERAND, 0);
  aarch64_load_thread_address(pass->emitter, result, pass->instruction->symbol);
  define_result(pass, PLACE_PLAIN, result);
}

// Calls and the stack.

static void generate_call(OnePass *pass) {
  const Instruction *call = pass->instruction;
  const Instruction *callee = operand_at_hand(pass, 0);
  bool is_direct = callee->opcode == OP_SYMBOL && !callee->immediate;
  int64_t room = align_up(call->signature->stack_size, STACK_ALIGNMENT);
  add_number_to(pass->emitter, IR_I64, SP, SP, -room);
  pass_call_arguments(pass);
  if (!is_direct)
    use_in_register(pass, call->operands[0], CALLEE_REGISTER);
  vacate_for_call(pass);
  if (is_direct)
    emit_relocated(pass->emitter, A64_BL, AARCH64_CALL26, callee->symbol, 0);
  else
    emit_word(pass->emitter, A64_BLR | field_n(CALLEE_REGISTER));
  add_number_to(pass->emitter, IR_I64, SP, SP, room);
  recycle_spill_cells(pass);
  if (call->signature->result_count)
    define_result(pass, PLACE_PLAIN, pass->arch->result_register(call->signature, 0));
}

static void generate_va_start(OnePass *pass) {
  Register list = use_operand_at(pass, 0);
  finish_loads(pass);
  aarch64_va_start(pass->emitter, &pass->frame, list, pass->register_save_area);
}

static void generate_allocate(OnePass *pass) {
  emit_three(pass->emitter, typed(A64_SUB, IR_I64) | field_extension(A64_UXTX, 0), SP, SP,
             use_operand_at(pass, 0));
  generate_save_stack(pass);
}

// Control.

static void generate_branch(OnePass *pass) {
  Value test = pass->instruction->operands[0];
  const ValuePlace *place = place_of(pass, test);
  JumpKind kind = place->kind == PLACE_FLAGS
                      ? (JumpKind)place->operand
                      : jump_unless_zero(type_of(pass->function, test), use_register(pass, test));
  const BlockId *targets = successors_at_hand(pass);
  bool is_reversed = targets[0] == pass->next_block;
  emit_jump_of_kind(pass->emitter, is_reversed ? opposite_jump(kind) : kind,
                    final_target(pass, targets[is_reversed]));
  jump_to_block(pass, targets[!is_reversed]);
}

static void generate_indirect_jump(OnePass *pass) {
  emit_word(pass->emitter, A64_BR | field_n(use_operand_at(pass, 0)));
}

// The frame. No instruction has room for a size that is filled in later. So the prologue jumps to
// the end of the function, where the size is known, and the code there makes room and jumps back.

// The first of the two labels that open_frame makes, directly after the function's exit.
static CodeLabel making_room(const OnePass *pass) {
  return pass->exit + 1;
}

static void open_frame(OnePass *pass) {
  Emitter *emitter = pass->emitter;
  CodeLabel there = new_label(emitter);
  CodeLabel back = new_label(emitter);
  emitter->shortens_jumps = true;
  pass->frame.size = aarch64_frame_size(emitter, &pass->frame, 0);
  aarch64_prologue(emitter, &pass->frame);
  emit_jump(emitter, there);
  place_label(emitter, back);
  if (pass->function->signature->is_variadic)
    aarch64_save_arguments(emitter, pass->register_save_area);
}

static void close_frame(OnePass *pass, int64_t needed) {
  Emitter *emitter = pass->emitter;
  aarch64_leave(emitter, &pass->frame, NULL, A64_RET);
  place_label(emitter, making_room(pass));
  add_number_to(emitter, IR_I64, SP, SP,
                pass->frame.size - aarch64_frame_size(emitter, &pass->frame, needed));
  emit_jump(emitter, making_room(pass) + 1);
}

// The table. The lowering turns operations on `long double` into calls.

static void generate_refusal(OnePass *pass) {
  refuse_operation(pass->emitter, pass->instruction);
}

static Generator *const generators[OPCODE_COUNT] = {
    [OP_NOTHING] = generate_nothing,
    [OP_PARAMETER] = generate_parameter,
    [OP_COPY] = generate_alias,
    [OP_TRUNCATE] = generate_alias,
    [OP_ADD] = generate_add,
    [OP_SUBTRACT] = generate_binary,
    [OP_MULTIPLY] = generate_binary,
    [OP_DIVIDE] = generate_binary,
    [OP_DIVIDE_UNSIGNED] = generate_binary,
    [OP_REMAINDER] = generate_binary,
    [OP_REMAINDER_UNSIGNED] = generate_binary,
    [OP_MULTIPLY_HIGH] = generate_binary,
    [OP_MULTIPLY_HIGH_UNSIGNED] = generate_binary,
    [OP_AND] = generate_binary,
    [OP_OR] = generate_binary,
    [OP_XOR] = generate_binary,
    [OP_SHIFT_LEFT] = generate_binary,
    [OP_SHIFT_RIGHT] = generate_binary,
    [OP_SHIFT_RIGHT_UNSIGNED] = generate_binary,
    [OP_ROTATE_LEFT] = generate_binary,
    [OP_NEGATE] = generate_unary,
    [OP_NOT] = generate_unary,
    [OP_BYTE_SWAP] = generate_unary,
    [OP_LEADING_ZEROS] = generate_unary,
    [OP_TRAILING_ZEROS] = generate_unary,
    [OP_ABSOLUTE] = generate_unary,
    [OP_SQUARE_ROOT] = generate_unary,
    [OP_EXTEND] = generate_unary,
    [OP_INTEGER_TO_FLOAT] = generate_unary,
    [OP_FLOAT_TO_INTEGER] = generate_unary,
    [OP_RESIZE_FLOAT] = generate_unary,
    [OP_REINTERPRET] = generate_unary,
    [OP_ATOMIC_LOAD] = generate_atomic,
    [OP_ATOMIC_STORE] = generate_atomic,
    [OP_ATOMIC_EXCHANGE] = generate_atomic,
    [OP_ATOMIC_ADD] = generate_atomic,
    [OP_ATOMIC_COMPARE_EXCHANGE] = generate_atomic,
    [OP_FENCE] = generate_atomic,
    [OP_COMPARE] = generate_compare,
    [OP_LOAD] = generate_load,
    [OP_STORE] = generate_store,
    [OP_COPY_MEMORY] = generate_copy_memory,
    [OP_CLEAR_MEMORY] = generate_clear_memory,
    [OP_THREAD_ADDRESS] = generate_thread_address,
    [OP_CALL] = generate_call,
    [OP_SECOND_RESULT] = generate_later_result,
    [OP_THIRD_RESULT] = generate_later_result,
    [OP_FOURTH_RESULT] = generate_later_result,
    [OP_VA_START] = generate_va_start,
    [OP_ALLOCATE] = generate_allocate,
    [OP_SAVE_STACK] = generate_save_stack,
    [OP_RESTORE_STACK] = generate_restore_stack,
    [OP_FRAME_ADDRESS] = generate_frame_address,
    [OP_ASSEMBLY_RESULT] = generate_assembly_result,
    [OP_TRAP] = generate_trap,
    [OP_PREFETCH] = generate_prefetch,
    [OP_JUMP] = generate_jump,
    [OP_BRANCH] = generate_branch,
    [OP_SWITCH] = generate_switch,
    [OP_INDIRECT_JUMP] = generate_indirect_jump,
    [OP_RETURN] = generate_return,
    [OP_ASSEMBLY] = generate_inline_assembly,
    [OP_UNREACHABLE] = generate_trap,
    [OP_LONG_DOUBLE_ADD] = generate_refusal,
    [OP_LONG_DOUBLE_SUBTRACT] = generate_refusal,
    [OP_LONG_DOUBLE_MULTIPLY] = generate_refusal,
    [OP_LONG_DOUBLE_DIVIDE] = generate_refusal,
    [OP_LONG_DOUBLE_COMPARE] = generate_refusal,
    [OP_TO_LONG_DOUBLE] = generate_refusal,
    [OP_FROM_LONG_DOUBLE] = generate_refusal,
    [OP_TAKE_LONG_DOUBLE] = generate_refusal,
    [OP_GIVE_LONG_DOUBLE] = generate_refusal,

};

const OnePassTarget aarch64_one_pass = {
    .generators = generators,
    .integer_homes = {16, {9, 10, 11, 12, 13, 14, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28}},
    .float_homes = {16,
                    {V0 + 16, V0 + 17, V0 + 18, V0 + 19, V0 + 20, V0 + 21, V0 + 22, V0 + 23, V8,
                     V8 + 1, V8 + 2, V8 + 3, V8 + 4, V8 + 5, V8 + 6, V8 + 7}},
    .scratch = X15,
    .copy_block = copy_block,
    .open_frame = open_frame,
    .close_frame = close_frame,
};
