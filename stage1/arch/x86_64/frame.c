// Prologues, epilogues and variadic arguments (System V ABI for x86-64, 3.2.2 and 3.5.7).
#include "arch/x86_64/frame.h"

#include "emit/listener.h"

// The offsets of a va_list's members.
enum { VA_NEXT_INTEGER = 0, VA_NEXT_FLOAT = 4, VA_STACK_ARGUMENTS = 8, VA_SAVE_AREA = 16 };

enum { SAVED_FLOATS_OFFSET = INTEGER_ARGUMENT_REGISTERS * WORD_SIZE };

// The bytes from the frame address down to the last saved register.
static int32_t pushed_size(const StackFrame *frame) {
  return (1 + frame->has_frame_pointer + count_registers(frame->saved)) * WORD_SIZE;
}

int32_t aligned_frame_size(Emitter *emitter, const StackFrame *frame, int64_t needed) {
  int32_t pushed = pushed_size(frame);
  return (int32_t)align_up(pushed + checked_frame_size(emitter, needed), STACK_ALIGNMENT) - pushed;
}

static void note_depth(Emitter *emitter, int32_t depth) {
  add_unwind_rule(emitter, UNWIND_FRAME_OFFSET, 0, depth);
}

static void save_register(Emitter *emitter, Register reg, int32_t depth, bool is_based_on_stack) {
  emit1(emitter, X86_PUSH, WORD_SIZE, reg);
  if (is_based_on_stack)
    note_depth(emitter, depth);
  add_unwind_rule(emitter, UNWIND_SAVED, dwarf_register_number(reg), -depth);
}

void emit_prologue(Emitter *emitter, const StackFrame *frame) {
  int32_t depth = WORD_SIZE;
  if (frame->has_frame_pointer) {
    depth += WORD_SIZE;
    save_register(emitter, RBP, depth, true);
    emit(emitter, X86_MOV, WORD_SIZE, RBP, RSP);
    add_unwind_rule(emitter, UNWIND_FRAME_REGISTER, dwarf_register_number(RBP), 0);
  }
  for (RegisterSet rest = frame->saved; rest; rest &= rest - 1) {
    depth += WORD_SIZE;
    save_register(emitter, first_register(rest), depth, !frame->has_frame_pointer);
  }
  if (frame->size == SIZE_NOT_YET_KNOWN) {
    emit(emitter, X86_SUB, WORD_SIZE, RSP, immediate(0) | OPERAND_WIDE);
    emitter->frame_size_field = emitter->wide_immediate;
  } else if (frame->size) {
    emit(emitter, X86_SUB, WORD_SIZE, RSP, immediate(frame->size));
    if (!frame->has_frame_pointer)
      note_depth(emitter, depth + frame->size);
  }
  if (emitter->context->options.realigns_stack) // Then there is a frame pointer.
    emit(emitter, X86_AND, WORD_SIZE, RSP, immediate(-STACK_ALIGNMENT));
}

void settle_frame_size(Emitter *emitter, int32_t size) {
  LIST(emitter, EVENT_FRAME_SIZE, .number = size);
  store_integer(emitter->section->contents.bytes + emitter->frame_size_field, (uint64_t)size, 4);
}

static void restore_registers(Emitter *emitter, const StackFrame *frame) {
  int32_t depth = pushed_size(frame);
  for (int reg = R15; reg >= RBX; reg--) {
    if (!has_register(frame->saved, (Register)reg))
      continue;
    emit1(emitter, X86_POP, WORD_SIZE, (Operand)reg);
    depth -= WORD_SIZE;
    if (!frame->has_frame_pointer)
      note_depth(emitter, depth);
  }
}

static void leave_based_frame(Emitter *emitter, const StackFrame *frame) {
  if (frame->saved) {
    int32_t saved_size = count_registers(frame->saved) * WORD_SIZE;
    emit(emitter, X86_LEA, WORD_SIZE, RSP, memory_at(RBP, -saved_size));
    restore_registers(emitter, frame);
    emit1(emitter, X86_POP, WORD_SIZE, RBP);
  } else {
    emit0(emitter, X86_LEAVE);
  }
  add_unwind_rule(emitter, UNWIND_FRAME, dwarf_register_number(RSP), WORD_SIZE);
}

static void leave_plain_frame(Emitter *emitter, const StackFrame *frame) {
  if (frame->size) {
    emit(emitter, X86_ADD, WORD_SIZE, RSP, immediate(frame->size));
    note_depth(emitter, pushed_size(frame));
  }
  restore_registers(emitter, frame);
}

// The code behind an exit still has the whole frame, so the unwind rules are put back.
static void emit_exit(Emitter *emitter, const StackFrame *frame, Mnemonic mnemonic,
                      Operand target) {
  bool has_frame = frame->has_frame_pointer || frame->saved || frame->size;
  if (has_frame)
    add_unwind_rule(emitter, UNWIND_REMEMBER, 0, 0);
  if (frame->has_frame_pointer)
    leave_based_frame(emitter, frame);
  else
    leave_plain_frame(emitter, frame);
  emit1(emitter, mnemonic, WORD_SIZE, target);
  if (has_frame)
    add_unwind_rule(emitter, UNWIND_RECALL, 0, 0);
}

void emit_return(Emitter *emitter, const StackFrame *frame) {
  emit_exit(emitter, frame, X86_RET, NO_OPERAND);
}

void emit_tail_call(Emitter *emitter, const StackFrame *frame, Operand target) {
  emit_exit(emitter, frame, X86_JMP, target);
}

Operand incoming_argument(const StackFrame *frame, int32_t stack_offset) {
  Operand first = frame->has_frame_pointer ? memory_at(RBP, 2 * WORD_SIZE)
                                           : memory_at(RSP, frame->size + pushed_size(frame));
  return displaced(first, stack_offset);
}

void emit_register_save_area(Emitter *emitter, Operand area) {
  const Signature *signature = emitter->function->signature;
  for (int i = signature->integer_register_count; i < INTEGER_ARGUMENT_REGISTERS; i++)
    emit(emitter, X86_MOV, WORD_SIZE, displaced(area, i * WORD_SIZE), integer_argument_register(i));
  CodeLabel no_floats = new_label(emitter);
  emit(emitter, X86_TEST, 1, RAX, RAX);
  emit_jump_if(emitter, CC_EQUAL, no_floats);
  for (int i = signature->float_register_count; i < FLOAT_ARGUMENT_REGISTERS; i++)
    emit(emitter, X86_MOVUPS, 0, displaced(area, SAVED_FLOATS_OFFSET + i * VECTOR_SIZE),
         (Register)(XMM0 + i));
  place_label(emitter, no_floats);
}

static void store_address(Emitter *emitter, Operand destination, Operand memory, Register scratch) {
  emit(emitter, X86_LEA, WORD_SIZE, scratch, memory);
  emit(emitter, X86_MOV, WORD_SIZE, destination, scratch);
}

void emit_va_start(Emitter *emitter, const StackFrame *frame, Operand list, Operand area,
                   Register scratch) {
  const Signature *signature = emitter->function->signature;
  int32_t next_integer = signature->integer_register_count * WORD_SIZE;
  int32_t next_float = SAVED_FLOATS_OFFSET + signature->float_register_count * VECTOR_SIZE;
  emit(emitter, X86_MOV, 4, displaced(list, VA_NEXT_INTEGER), immediate(next_integer));
  emit(emitter, X86_MOV, 4, displaced(list, VA_NEXT_FLOAT), immediate(next_float));
  store_address(emitter, displaced(list, VA_STACK_ARGUMENTS),
                incoming_argument(frame, signature->stack_size), scratch);
  store_address(emitter, displaced(list, VA_SAVE_AREA), area, scratch);
}
