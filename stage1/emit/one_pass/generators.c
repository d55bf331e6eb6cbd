// The instructions that the one-pass generator treats alike on every processor.
#include "emit/one_pass/state.h"

void generate_nothing(OnePass *pass) {
  (void)pass;
}

void generate_parameter(OnePass *pass) {
  const Piece *piece = &pass->function->signature->pieces[pass->instruction->immediate];
  if (piece->register_index != ON_STACK) {
    define_result(pass, PLACE_PLAIN, pass->arch->argument_register(piece));
    return;
  }
  // Nothing writes here, and watching it could spill a parameter's register before its time.
  pass->places.items[pass->value] = (ValuePlace){
      .operand = pass->arch->incoming_argument(&pass->frame, piece->stack_offset),
      .kind = piece->is_block ? PLACE_ADDRESS : PLACE_PLAIN,
  };
}

// Nothing relies on the upper half of a register that holds an IR_I32.
void generate_alias(OnePass *pass) {
  define_result(pass, PLACE_PLAIN, use_register(pass, pass->instruction->operands[0]));
}

void generate_load(OnePass *pass) {
  const Instruction *load = pass->instruction;
  Operand source = private_home(pass, load->operands[0]);
  bool is_private = source != NO_OPERAND;
  if (!is_private)
    source = use_as_address(pass, load->operands[0], load->immediate);
  bool is_whole = access_size((Access)load->access) == width_of((IrType)load->type);
  if (is_whole && is_private) {
    define_result(pass, PLACE_PLAIN, source);
  } else if (is_whole && load->use_count == 1 && !(load->flags & FLAG_VOLATILE)) {
    define_result(pass, PLACE_LOAD, source);
  } else {
    Register result = choose_result_register(pass, NO_OPERAND, 0);
    pass->arch->load(pass->emitter, (IrType)load->type, (Access)load->access, result, source);
    define_result(pass, PLACE_PLAIN, result);
  }
}

// A narrow slot's register keeps whatever upper bits it is given; each load extends the rest.
void generate_store(OnePass *pass) {
  const Instruction *store = pass->instruction;
  Operand destination = private_home(pass, store->operands[0]);
  if (destination < NO_OPERAND) {
    use_in_register(pass, store->operands[1], (Register)destination);
    return;
  }
  Operand source = use_register_or_immediate(pass, store->operands[1]);
  if (destination == NO_OPERAND) {
    destination = use_as_address(pass, store->operands[0], store->immediate);
    finish_loads(pass);
  } else {
    vacate_home(pass, destination);
  }
  pass->arch->store(pass->emitter, (Access)store->access, destination, source);
}

void generate_later_result(OnePass *pass) {
  Value call = pass->instruction->operands[0];
  use_place(pass, call);
  define_result(pass, PLACE_PLAIN,
                pass->arch->result_register(definition_of(pass->function, call)->signature,
                                            result_index(pass->instruction->opcode)));
}

static void pass_on_stack(OnePass *pass, const Piece *piece, Value argument) {
  Operand destination = memory_at(pass->arch->stack_pointer, piece->stack_offset);
  if (piece->is_block)
    pass->target->copy_block(pass, destination, argument, piece->size);
  else
    pass->arch->move(pass->emitter, (IrType)piece->type, destination,
                     use_register_or_immediate(pass, argument));
  pass->pinned = 0;
}

void pass_call_arguments(OnePass *pass) {
  const Signature *signature = pass->instruction->signature;
  const Value *arguments = pass->instruction->operands + 1;
  for (int i = 0; signature->stack_size && i < signature->piece_count; i++)
    if (signature->pieces[i].register_index == ON_STACK)
      pass_on_stack(pass, &signature->pieces[i], arguments[i]);
  for (int i = 0; i < signature->piece_count; i++)
    if (signature->pieces[i].register_index != ON_STACK)
      use_in_register(pass, arguments[i], pass->arch->argument_register(&signature->pieces[i]));
}

void generate_save_stack(OnePass *pass) {
  Register result = choose_result_register(pass, NO_OPERAND, 0);
  pass->arch->move(pass->emitter, IR_I64, result, pass->arch->stack_pointer);
  define_result(pass, PLACE_PLAIN, result);
}

void generate_restore_stack(OnePass *pass) {
  finish_loads(pass);
  pass->arch->move(pass->emitter, IR_I64, pass->arch->stack_pointer,
                   use_operand(pass, pass->instruction->operands[0]));
}

void generate_frame_address(OnePass *pass) {
  define_result(pass, PLACE_ADDRESS, memory_at(pass->arch->frame_pointer, 0));
}

// The prologue has been written by now, so callee-saved registers are kept in spill cells.
static void emit_saving_assembly(OnePass *pass, const Operand *homes) {
  RegisterSet saved = assembly_registers(pass->emitter, pass->instruction->assembly).changed &
                      pass->arch->callee_saved;
  int cell = pass->used_cell_count;
  for (RegisterSet rest = saved; rest; rest &= rest - 1)
    pass->arch->move(pass->emitter, IR_I64, take_spill_cell(pass), first_register(rest));
  emit_inline_assembly(pass->emitter, pass->instruction, homes);
  for (RegisterSet rest = saved; rest; rest &= rest - 1)
    pass->arch->move(pass->emitter, IR_I64, first_register(rest), pass->spill_cells.items[cell++]);
}

// Each operand passes through a spill cell, and the statement's place is the number of the first.
// The cells last until all its results have been taken.
void generate_inline_assembly(OnePass *pass) {
  const Instruction *instruction = pass->instruction;
  int count = MINIMUM(instruction->operand_count, MOST_ASSEMBLY_OPERANDS);
  Operand homes[MOST_ASSEMBLY_OPERANDS];
  pass->places.items[pass->value] = (ValuePlace){.operand = (Operand)pass->used_cell_count};
  for (int i = 0; i < instruction->operand_count; i++)
    homes[i % MOST_ASSEMBLY_OPERANDS] = take_spill_cell(pass); // Too many are reported later.
  for (int i = 0; i < count; i++) {
    Value value = instruction->operands[i];
    if (instruction->assembly->operands.items[i].kind != OPERAND_CONSTANT)
      pass->arch->move(pass->emitter, type_of(pass->function, value), homes[i],
                       use_register_or_immediate(pass, value));
    pass->pinned = 0;
  }
  vacate_for_call(pass);
  emit_saving_assembly(pass, homes);
  pass->spilled_value_count += instruction->use_count;
  recycle_spill_cells(pass);
}

void generate_assembly_result(OnePass *pass) {
  const Instruction *instruction = pass->instruction;
  int64_t cell =
      (int64_t)pass->places.items[instruction->operands[0]].operand + instruction->immediate;
  Register result = choose_result_register(pass, NO_OPERAND, 0);
  pass->arch->move(pass->emitter, (IrType)instruction->type, result, pass->spill_cells.items[cell]);
  pass->spilled_value_count--;
  define_result(pass, PLACE_PLAIN, result);
}

void generate_trap(OnePass *pass) {
  pass->arch->trap(pass->emitter);
}

void generate_jump(OnePass *pass) {
  jump_to_block(pass, successors_at_hand(pass)[0]);
}

void generate_switch(OnePass *pass) {
  Value value = pass->instruction->operands[0];
  Dispatch dispatch = {.instruction = pass->instruction,
                       .targets = successors_at_hand(pass),
                       .type = type_of(pass->function, value),
                       .value = use_register(pass, value),
                       .scratch = {NO_REGISTER, pass->target->scratch}};
  dispatch.scratch[0] = take_temporary(pass, IR_I64);
  emit_switch(pass->emitter, &dispatch);
}

void generate_return(OnePass *pass) {
  const Instruction *instruction = pass->instruction;
  for (int i = 0; i < instruction->operand_count; i++)
    use_in_register(pass, instruction->operands[i],
                    pass->arch->result_register(pass->function->signature, i));
  if (pass->next_block != NO_BLOCK)
    emit_jump(pass->emitter, pass->exit);
}
