// AArch64, as the code generator for -O2 sees it. arch/aarch64/frame.h draws the frame.
#include "arch/aarch64/codegen/isa.h"

#include "arch/aarch64/codegen/selection.h"

static void leave_as_it_is(Function *) {}

// A vector can only be moved about, as a `long double` is on its way to or from a call.
static void refuse_vector_operations(Machine *machine) {
  const Function *function = machine->function;
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block) {
      const Instruction *instruction = definition_of(function, value);
      bool computes = instruction->opcode >= OP_ADD && instruction->opcode <= OP_REINTERPRET;
      if (is_vector_type(instruction->type) && (computes || instruction->type != IR_VECTOR))
        refuse_operation(machine->emitter, instruction);
    }
}

// Offsets reach much further upwards than downwards, so the stack pointer is the better base.
static Operand settle_frame(Machine *machine, int64_t needed) {
  StackFrame *frame = &machine->frame;
  if (machine->makes_calls && !frame->has_frame_pointer)
    frame->saved |= REGISTER_BIT(X30);
  frame->size = aarch64_frame_size(machine->emitter, frame, needed);
  if (machine->function->moves_stack && frame->has_frame_pointer)
    return memory_at(X29, -frame->size - count_registers(frame->saved) * WORD_SIZE);
  return memory_at(SP, 0);
}

static void append_register(Buffer *text, Register reg) {
  if (reg == SP)
    buffer_append_text(text, "sp");
  else
    buffer_format(text, "%c%u", is_vector_register(reg) ? 'v' : 'x', field_d(reg));
}

static void append_operand(Buffer *text, Operand operand) {
  buffer_append_text(text, is_register(operand) ? "" : "[");
  append_register(text, operand_base(operand));
  if (!is_register(operand))
    buffer_format(text, ",%d]", operand_number(operand));
}

const Isa aarch64_isa = {
    .carrier_register = V31,
    .cycle_register = V30,
    .reserved_registers = REGISTER_BIT(X16) | REGISTER_BIT(X17) | REGISTER_BIT(X30),
    .call_target_register = X9,
    .float_count_register = NO_REGISTER,
    .saving_cost = 4, // Two share each instruction.

    .prepare = leave_as_it_is,
    .lower_vectors = refuse_vector_operations,
    .select = aarch64_select,
    .pass_on_stack = aarch64_pass_on_stack,

    .settle_frame = settle_frame,
    .saved_register_offset = aarch64_saved_register_offset,

    .function_alignment = 8,
    .loop_alignment = 8,

    .encode = aarch64_encode,
    .encode_branch = aarch64_encode_branch,
    .append_operand = append_operand,
};
