// Prologues, epilogues and variadic arguments (AAPCS64, "The stack" and "Variable argument lists").
#include "arch/aarch64/frame.h"

#include "emit/unwind.h"

enum { FRAME_RECORD_SIZE = 2 * WORD_SIZE };

// The offsets of a va_list's members.
enum {
  VA_STACK = 0,
  VA_GENERAL_TOP = 8,
  VA_VECTOR_TOP = 16,
  VA_GENERAL_OFFSET = 24,
  VA_VECTOR_OFFSET = 28
};

// The bytes from the frame address down to the lowest saved register.
static int32_t saved_depth(const StackFrame *frame) {
  int32_t size = count_registers(frame->saved) * WORD_SIZE;
  return frame->has_frame_pointer ? FRAME_RECORD_SIZE + size
                                  : (int32_t)align_up(size, STACK_ALIGNMENT);
}

int32_t aarch64_frame_size(Emitter *emitter, const StackFrame *frame, int64_t needed) {
  int32_t depth = saved_depth(frame);
  return (int32_t)align_up(depth + checked_frame_size(emitter, needed), STACK_ALIGNMENT) - depth;
}

int32_t aarch64_saved_register_offset(const StackFrame *frame, Register reg) {
  if (frame->has_frame_pointer && (reg == X29 || reg == X30))
    return reg == X29 ? -FRAME_RECORD_SIZE : -WORD_SIZE;
  return count_registers(frame->saved & (REGISTER_BIT(reg) - 1)) * WORD_SIZE - saved_depth(frame);
}

Operand aarch64_incoming_argument(const StackFrame *frame, int32_t stack_offset) {
  Operand first = frame->has_frame_pointer ? memory_at(X29, FRAME_RECORD_SIZE)
                                           : memory_at(SP, frame->size + saved_depth(frame));
  return displaced(first, stack_offset);
}

// Saved registers.

// Takes the lowest register out of the set, and the next if the two can be moved together.
static RegisterPair take_pair(RegisterSet *rest, bool is_load) {
  RegisterPair pair = {first_register(*rest), NO_REGISTER, WORD_SIZE, is_load};
  *rest &= *rest - 1;
  if (*rest && is_vector_register(first_register(*rest)) == is_vector_register(pair.first)) {
    pair.second = first_register(*rest);
    *rest &= *rest - 1;
  }
  return pair;
}

// Without a frame pointer, the stack pointer must point at the lowest saved register.
static void transfer_saved(Emitter *emitter, const StackFrame *frame, RegisterSet registers,
                           bool is_load) {
  Operand top = frame->has_frame_pointer ? memory_at(X29, FRAME_RECORD_SIZE)
                                         : memory_at(SP, saved_depth(frame));
  while (registers) {
    RegisterPair pair = take_pair(&registers, is_load);
    Operand memory = displaced(top, aarch64_saved_register_offset(frame, pair.first));
    transfer_pair(emitter, pair, memory, PAIR_AT_OFFSET);
  }
}

// The lowest of the saved registers move the stack pointer as well.
static void push_or_pop(Emitter *emitter, RegisterPair pair, int32_t distance) {
  transfer_pair(emitter, pair, memory_at(SP, pair.is_load ? distance : -distance),
                pair.is_load ? PAIR_THEN_MOVE : MOVE_THEN_PAIR);
}

static void note_saved(Emitter *emitter, const StackFrame *frame, RegisterSet registers,
                       UnwindKind kind) {
  for (; registers; registers &= registers - 1) {
    Register reg = first_register(registers);
    add_unwind_rule(emitter, kind, emitter->arch->dwarf_register_number(reg),
                    aarch64_saved_register_offset(frame, reg));
  }
}

static void note_depth(Emitter *emitter, int32_t depth) {
  add_unwind_rule(emitter, UNWIND_FRAME_OFFSET, 0, depth);
}

// Prologues and epilogues.

#define FRAME_RECORD (REGISTER_BIT(X29) | REGISTER_BIT(X30))

static void enter_based_frame(Emitter *emitter, const StackFrame *frame) {
  push_or_pop(emitter, (RegisterPair){X29, X30, WORD_SIZE, false}, FRAME_RECORD_SIZE);
  note_depth(emitter, FRAME_RECORD_SIZE);
  note_saved(emitter, frame, FRAME_RECORD, UNWIND_SAVED);
  aarch64_move(emitter, IR_I64, X29, SP);
  add_unwind_rule(emitter, UNWIND_FRAME_REGISTER, X29, 0);
  add_number_to(emitter, IR_I64, SP, SP,
                (int64_t)FRAME_RECORD_SIZE - saved_depth(frame) - frame->size);
  transfer_saved(emitter, frame, frame->saved, false);
}

static void enter_plain_frame(Emitter *emitter, const StackFrame *frame) {
  RegisterSet rest = frame->saved;
  if (rest) {
    push_or_pop(emitter, take_pair(&rest, false), saved_depth(frame));
    note_depth(emitter, saved_depth(frame));
  }
  transfer_saved(emitter, frame, rest, false);
  if (frame->size) {
    add_number_to(emitter, IR_I64, SP, SP, -frame->size);
    note_depth(emitter, saved_depth(frame) + frame->size);
  }
}

void aarch64_prologue(Emitter *emitter, const StackFrame *frame) {
  if (frame->has_frame_pointer)
    enter_based_frame(emitter, frame);
  else
    enter_plain_frame(emitter, frame);
  note_saved(emitter, frame, frame->saved, UNWIND_SAVED);
}

static void leave_based_frame(Emitter *emitter, const StackFrame *frame) {
  transfer_saved(emitter, frame, frame->saved, true);
  note_saved(emitter, frame, frame->saved, UNWIND_RESTORED);
  aarch64_move(emitter, IR_I64, SP, X29);
  push_or_pop(emitter, (RegisterPair){X29, X30, WORD_SIZE, true}, FRAME_RECORD_SIZE);
  add_unwind_rule(emitter, UNWIND_FRAME, SP, 0);
  note_saved(emitter, frame, FRAME_RECORD, UNWIND_RESTORED);
}

static void leave_plain_frame(Emitter *emitter, const StackFrame *frame) {
  RegisterSet rest = frame->saved;
  if (frame->size) {
    add_number_to(emitter, IR_I64, SP, SP, frame->size);
    note_depth(emitter, saved_depth(frame));
  }
  if (!rest)
    return;
  RegisterPair lowest = take_pair(&rest, true);
  transfer_saved(emitter, frame, rest, true);
  push_or_pop(emitter, lowest, saved_depth(frame));
  note_depth(emitter, 0);
  note_saved(emitter, frame, frame->saved, UNWIND_RESTORED);
}

// The code behind an exit still has the whole frame, so the unwind rules are put back.
void aarch64_leave(Emitter *emitter, const StackFrame *frame, const Symbol *callee, uint32_t word) {
  bool has_frame = frame->has_frame_pointer || frame->saved || frame->size;
  if (has_frame)
    add_unwind_rule(emitter, UNWIND_REMEMBER, 0, 0);
  if (frame->has_frame_pointer)
    leave_based_frame(emitter, frame);
  else
    leave_plain_frame(emitter, frame);
  if (callee)
    emit_relocated(emitter, A64_B, AARCH64_JUMP26, callee, 0);
  else
    emit_word(emitter, word);
  if (has_frame)
    add_unwind_rule(emitter, UNWIND_RECALL, 0, 0);
}

// Variadic functions. The save area has the vector registers first, and then the general ones.

enum { SAVED_GENERAL_OFFSET = ARGUMENT_REGISTER_COUNT * VECTOR_SIZE };

void aarch64_save_arguments(Emitter *emitter, Operand area) {
  const Signature *signature = emitter->function->signature;
  aarch64_load_address(emitter, IR_I64, X17, area);
  for (int i = signature->float_register_count & ~1; i < ARGUMENT_REGISTER_COUNT; i += 2)
    transfer_pair(emitter,
                  (RegisterPair){(Register)(V0 + i), (Register)(V0 + i + 1), VECTOR_SIZE, false},
                  memory_at(X17, i * VECTOR_SIZE), PAIR_AT_OFFSET);
  for (int i = signature->integer_register_count & ~1; i < ARGUMENT_REGISTER_COUNT; i += 2)
    transfer_pair(emitter, (RegisterPair){(Register)i, (Register)(i + 1), WORD_SIZE, false},
                  memory_at(X17, SAVED_GENERAL_OFFSET + i * WORD_SIZE), PAIR_AT_OFFSET);
}

static void store_address(Emitter *emitter, Operand destination, Operand memory) {
  aarch64_load_address(emitter, IR_I64, X17, memory);
  aarch64_store(emitter, ACCESS_I64, destination, X17);
}

// Each offset counts up to zero, from the first unused register to the top of its kind.
void aarch64_va_start(Emitter *emitter, const StackFrame *frame, Register list, Operand area) {
  const Signature *signature = emitter->function->signature;
  int32_t general_offset =
      (signature->integer_register_count - ARGUMENT_REGISTER_COUNT) * WORD_SIZE;
  int32_t vector_offset = (signature->float_register_count - ARGUMENT_REGISTER_COUNT) * VECTOR_SIZE;
  store_address(emitter, memory_at(list, VA_STACK),
                aarch64_incoming_argument(frame, signature->stack_size));
  store_address(emitter, memory_at(list, VA_GENERAL_TOP), displaced(area, A64_SAVE_AREA_SIZE));
  store_address(emitter, memory_at(list, VA_VECTOR_TOP), displaced(area, SAVED_GENERAL_OFFSET));
  aarch64_store(emitter, ACCESS_I32, memory_at(list, VA_GENERAL_OFFSET), immediate(general_offset));
  aarch64_store(emitter, ACCESS_I32, memory_at(list, VA_VECTOR_OFFSET), immediate(vector_offset));
}
