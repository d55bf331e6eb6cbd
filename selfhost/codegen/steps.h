// The steps of the code generator, in the order in which they run. Each starts in one file, which
// says how it works.
#pragma once

#include "codegen/machine.h"

// Reshapes the IR to suit the machine, and finds its dominators and loops.
void prepare_function(Machine *machine);

// Gives every block and edge its frequency.
void estimate_frequencies(Machine *machine);

// Fills the blocks with machine instructions, and the edges with the moves of their phis.
void select_instructions(Machine *machine);

// Gives every operand a site. Afterwards all moves are ordinary instructions.
void allocate_registers(Machine *machine);

// Ends the run with an internal error unless every operand finds its value in its site.
void check_allocation(Machine *machine);

// Lays out the stack frame, and places the prologue.
void lay_out_frame(Machine *machine);

// Prints where the values are kept and what the frame holds, to standard error.
void describe_allocation(const Machine *machine);

// Sets `order` to the blocks that are to be written, with the frequent edges falling through.
void lay_out_blocks(Machine *machine);

// Encodes the function, which the emitter must have begun.
void write_machine_code(Machine *machine);
