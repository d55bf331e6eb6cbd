// x86-64, as the portable half of code emission sees it.
#include "arch/x86_64/architecture.h"

#include "arch/x86_64/encoder.h"
#include "arch/x86_64/frame.h"
#include "arch/x86_64/sequences.h"

const Architecture x86_64_architecture = {
    .integer_registers = INTEGER_REGISTERS,
    .float_registers = FLOAT_REGISTERS,
    .caller_saved = CALLER_SAVED_REGISTERS,
    .callee_saved = CALLEE_SAVED_REGISTERS,
    .stack_pointer = RSP,
    .frame_pointer = RBP,
    .argument_register = argument_register,
    .result_register = result_register,

    .dwarf_register_number = dwarf_register_number,
    .dwarf_return_address = DWARF_RETURN_ADDRESS,
    .pushed_by_call = WORD_SIZE,
    .locates_thread_variables = true,

    .append_padding = append_padding,
    .jump_forms = jump_forms,
    .write_jump = write_jump,

    .move = emit_move,
    .load = emit_load,
    .store = emit_store,
    .load_integer = emit_integer,
    .load_address = emit_address,
    .load_symbol_address = emit_symbol_address,

    .has_copy_relocations = true,

    .trap = emit_trap,
    .jump_if_value = emit_jump_if_value,
    .jump_if_within = emit_jump_if_within,
    .jump_by_table = emit_jump_by_table,

    .incoming_argument = incoming_argument,
    .register_save_area_size = REGISTER_SAVE_AREA_SIZE,
};
