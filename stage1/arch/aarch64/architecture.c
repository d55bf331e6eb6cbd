// AArch64, as the portable half of code emission sees it.
#include "arch/aarch64/architecture.h"

#include "arch/aarch64/frame.h"

enum { DWARF_FIRST_VECTOR = 64 };

static Register argument_register(const Piece *piece) {
  return (Register)((is_floating_type((IrType)piece->type) ? V0 : X0) + piece->register_index);
}

static Register result_register(const Signature *signature, int index) {
  bool is_floating = is_floating_type((IrType)signature->results[index]);
  Register reg = is_floating ? V0 : X0;
  for (int i = 0; i < index; i++)
    reg += is_floating_type((IrType)signature->results[i]) == is_floating;
  return reg;
}

static int dwarf_register_number(Register reg) {
  return (int)(is_vector_register(reg) ? reg - V0 + DWARF_FIRST_VECTOR : reg);
}

static void trap(Emitter *emitter) {
  emit_word(emitter, A64_BRK);
}

const Architecture aarch64_architecture = {
    .integer_registers = GENERAL_REGISTERS,
    .float_registers = VECTOR_REGISTERS,
    .caller_saved = TEMPORARY_REGISTERS,
    .callee_saved = PRESERVED_REGISTERS,
    .half_preserved = HALF_PRESERVED_REGISTERS,
    .stack_pointer = SP,
    .frame_pointer = X29,
    .argument_register = argument_register,
    .result_register = result_register,

    .dwarf_register_number = dwarf_register_number,
    .dwarf_return_address = X30,

    .append_padding = aarch64_append_padding,
    .jump_forms = aarch64_jump_forms,
    .write_jump = aarch64_write_jump,

    .move = aarch64_move,
    .load = aarch64_load,
    .store = aarch64_store,
    .load_integer = aarch64_load_integer,
    .load_address = aarch64_load_address,
    .load_symbol_address = aarch64_load_symbol_address,

    .trap = trap,
    .jump_if_value = aarch64_jump_if_value,
    .jump_if_within = aarch64_jump_if_within,
    .jump_by_table = aarch64_jump_by_table,

    .incoming_argument = aarch64_incoming_argument,
    .register_save_area_size = A64_SAVE_AREA_SIZE,
};
