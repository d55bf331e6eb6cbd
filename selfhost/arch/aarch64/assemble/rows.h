// The instructions that the assembler and the listing know, after the Arm Architecture Reference
// Manual for A-profile, part C. One table serves both directions.
//
// A row stands for each of its mnemonics with each choice from its two sets of variants:
//
//   {"Rd, Rn, Rm", "udiv 1ac00800, sdiv 1ac00c00", "R: w 0, x 80000000"}
//
// A set names its variables, which are capital letters, and then lists their values (`-` is the
// empty one) with the bits that each choice flips in the word. So this row has four forms, of which
// the last is `sdiv xd, xn, xm` with the word 9ac00c00. A value in the second set may be a variable
// of the first. The operands of a form are made of:
//
//   xd  vn.4s   A register: its class, its slot in the word, and its arrangement. The slots d, n, a
//               and m begin at bits 0, 5, 10 and 16; l is m with four bits, and r is both n and m.
//   xn|sp       Number 31 is the stack pointer, and not the zero register.
//   vd.8b*3     So many registers in a row. A run of general registers starts at an even one.
//   <u:10:12>   A field with its arguments. fields.h leads to the kinds.
//   (...)       May be left out at the end or before a `]`, which leaves its bits zero.
//   #           May be left out.
//
// Any other word or character stands for itself. The first form that fits is taken, in reading and
// in writing, so aliases come before the instructions that they stand for.
#pragma once

enum { MOST_VARIANT_SETS = 2 };

typedef struct {
  const char *operands;
  const char *mnemonics;
  const char *variants[MOST_VARIANT_SETS];
} A64Row;

// Each ends with a row of zeros.
extern const A64Row a64_integer_rows[];
extern const A64Row a64_memory_rows[];
extern const A64Row a64_float_rows[];
extern const A64Row a64_system_rows[];
extern const A64Row a64_vector_rows[];
