// Parameters, calls and returns, and what else may change every register. Arguments go from their
// places straight to where the callee wants them; values that outlive the call are then spilled.
#include "arch/x86_64/one_pass/generators.h"

static Operand stack_argument_room(const Signature *signature) {
  return immediate((int32_t)align_up(signature->stack_size, STACK_ALIGNMENT));
}

// Returns where the old stack pointer is kept, if it takes more than an addition to restore it.
static Operand open_stack_arguments(OnePass *pass, const Signature *signature) {
  int32_t alignment = argument_alignment(signature);
  Operand old_stack = alignment > STACK_ALIGNMENT ? take_spill_cell(pass) : NO_OPERAND;
  if (old_stack != NO_OPERAND)
    emit(pass->emitter, X86_MOV, WORD_SIZE, old_stack, RSP);
  emit(pass->emitter, X86_SUB, WORD_SIZE, RSP, stack_argument_room(signature));
  if (old_stack != NO_OPERAND)
    emit(pass->emitter, X86_AND, WORD_SIZE, RSP, immediate(-alignment));
  return old_stack;
}

static void close_stack_arguments(OnePass *pass, const Signature *signature, Operand old_stack) {
  if (old_stack != NO_OPERAND)
    emit(pass->emitter, X86_MOV, WORD_SIZE, RSP, old_stack);
  else
    emit(pass->emitter, X86_ADD, WORD_SIZE, RSP, stack_argument_room(signature));
}

static Operand use_callee(OnePass *pass, Value callee) {
  const Instruction *definition = definition_of(pass->function, callee);
  if (definition->opcode == OP_SYMBOL && !definition->immediate)
    return call_target(definition->symbol);
  use_in_register(pass, callee, R10); // Which carries no argument.
  return R10;
}

void generate_call(OnePass *pass) {
  const Instruction *call = pass->instruction;
  const Signature *signature = call->signature;
  Operand old_stack = signature->stack_size ? open_stack_arguments(pass, signature) : NO_OPERAND;
  pass_call_arguments(pass);
  Operand callee = use_callee(pass, call->operands[0]);
  vacate_for_call(pass);
  if (signature->is_variadic)
    emit_integer(pass->emitter, RAX, signature->float_register_count);
  emit1(pass->emitter, X86_CALL, WORD_SIZE, callee);
  if (signature->stack_size)
    close_stack_arguments(pass, signature, old_stack);
  recycle_spill_cells(pass);
  if (signature->result_count)
    define_result(pass, PLACE_PLAIN, result_register(signature, 0));
}

void generate_thread_address(OnePass *pass) {
  Register result = RAX;
  if (thread_address_is_call(pass->emitter, pass->instruction->symbol))
    vacate_for_call(pass);
  else
    result = choose_result_register(pass, NO_OPERAND, 0);
  emit_thread_address(pass->emitter, result, pass->instruction->symbol);
  define_result(pass, PLACE_PLAIN, result);
}
