// The one-pass generator's part for x86-64. Each `generate_` function takes the instruction at
// hand.
#pragma once

#include "arch/x86_64/frame.h"
#include "arch/x86_64/sequences.h"
#include "emit/one_pass/state.h"

enum { SCRATCH = R11 };

// compute.c

void generate_add(OnePass *pass);
void generate_multiply(OnePass *pass);
void generate_and(OnePass *pass);
void generate_binary(OnePass *pass);
void generate_shift(OnePass *pass);
void generate_division(OnePass *pass);
void generate_unary(OnePass *pass);
void generate_compare(OnePass *pass);
void generate_long_double_compare(OnePass *pass);

// accesses.c

void generate_copy_memory(OnePass *pass);
void generate_clear_memory(OnePass *pass);
void generate_atomic(OnePass *pass);
void generate_long_double(OnePass *pass);

void copy_block(OnePass *pass, Operand to, Value from, int64_t size);

// calls.c

void generate_call(OnePass *pass);
void generate_thread_address(OnePass *pass);
