// x86-64, as the code generator for -O2 sees it. arch/x86_64/frame.h draws the frame.
#include "arch/x86_64/codegen/isa.h"

#include "arch/x86_64/assemble/spelling.h"
#include "arch/x86_64/codegen/selection.h"
#include "arch/x86_64/codegen/vectors.h"

enum { RED_ZONE_SIZE = 128 };

// A function that makes no calls keeps a small frame in the red zone, below the stack pointer.
static Operand settle_frame(Machine *machine, int64_t needed) {
  StackFrame *frame = &machine->frame;
  int32_t size = aligned_frame_size(machine->emitter, frame, needed);
  const Options *options = &machine->emitter->context->options;
  bool is_in_red_zone = !options->avoids_red_zone && !machine->makes_calls &&
                        !machine->function->moves_stack && size <= RED_ZONE_SIZE;
  frame->size = is_in_red_zone ? 0 : size;
  if (frame->has_frame_pointer)
    return memory_at(RBP, -size - count_registers(frame->saved) * WORD_SIZE);
  return memory_at(RSP, frame->size - size);
}

static int32_t saved_register_offset(const StackFrame *frame, Register reg) {
  if (frame->has_frame_pointer && reg == RBP)
    return -2 * WORD_SIZE;
  int pushed_earlier = count_registers(frame->saved & (REGISTER_BIT(reg) - 1));
  return -(2 + frame->has_frame_pointer + pushed_earlier) * WORD_SIZE;
}

static void append_operand(Buffer *text, Operand operand) {
  const char *name = register_name(operand_base(operand), WORD_SIZE);
  if (is_register(operand))
    buffer_format(text, "%%%s", name);
  else
    buffer_format(text, "%d(%%%s)", operand_number(operand), name);
}

const Isa x86_64_isa = {
    .carrier_register = CARRIER_REGISTER,
    .cycle_register = CYCLE_REGISTER,
    .swappable_registers = INTEGER_REGISTERS,
    .call_target_register = R11,
    .float_count_register = RAX,
    .saving_cost = 6,

    .prepare = split_products,
    .lower_vectors = lower_vectors,
    .select = select_instruction,
    .pass_on_stack = pass_on_stack,

    .settle_frame = settle_frame,
    .saved_register_offset = saved_register_offset,

    .function_alignment = 16,
    .loop_alignment = 16,
    .loop_line_size = 64,

    .encode = encode_instruction,
    .encode_branch = encode_branch,
    .append_operand = append_operand,
};
