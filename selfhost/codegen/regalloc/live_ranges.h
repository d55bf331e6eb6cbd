// Webs: what the register allocator places. A web is a set of values that are never live together
// and would like to share a site, such as a phi and its operands.
//
// Time is counted in moments, along the blocks in reverse postorder. Each instruction, the labels
// included, has four.
#pragma once

#include "codegen/machine.h"

enum {
  MOMENT_PASS,    // Fixed operands are moved to their registers.
  MOMENT_READ,    // The other operands are read. Clobbered registers are lost now and in the next.
  MOMENT_WRITE,   // Results are written.
  MOMENT_RECEIVE, // Fixed results are moved from their registers.
  MOMENTS_PER_INSTRUCTION,
};

// The moments from `from` up to but without `to`.
typedef struct {
  int from;
  int to;
} Interval;

// Disjoint and in order.
typedef ARRAY(Interval) Lifetime;

// An operand that names a member of a web. That of a phi's move lies at an end of its edge.
typedef struct Mention Mention;
struct Mention {
  Mention *next; // In order of time.
  MachineOperand *operand;
  MachineInstruction *instruction;
  MachineEdge *edge; // Null unless this is part of a phi's move.
  Frequency frequency;
  int moment; // At which it is read or written.
};

typedef struct {
  Value member; // Any one of them.
  Lifetime lifetime;
  Mention *mentions;
  Frequency use_weight; // These two are sums of the frequencies of mentions.
  Frequency result_weight;
  IrType type;     // Of its moves.
  bool is_literal; // Then it needs no spill slot, since it can be made anew.
  bool is_spilled;
  int spill_slot;
} Web;

typedef struct {
  Machine *machine;
  int moment_count;
  MachineInstruction **instructions; // These two are by moment, divided by MOMENTS_PER_INSTRUCTION.
  BlockId *blocks;
  Lifetime *lifetimes; // These two are by value.
  Web **web_of;
  ARRAY(Web *) all;
} Webs;

static inline int first_moment(int moment) {
  return moment & -MOMENTS_PER_INSTRUCTION;
}

// When the operand of the instruction that begins at `start` is read or written.
static inline int moment_of(const MachineOperand *operand, int start) {
  if (operand->constraint == FIXED_REGISTER)
    return start + (operand->is_result ? MOMENT_RECEIVE : MOMENT_PASS);
  return start + (operand->is_result ? MOMENT_WRITE : MOMENT_READ);
}

// Whether the result is made by changing a copy of the left operand.
static inline bool works_in_place(const MachineInstruction *instruction) {
  return instruction->opcode == M_BINARY || instruction->opcode == M_CHOOSE;
}

// Numbers the moments and fills in `lifetimes`.
void find_lifetimes(Webs *webs);

// Joins the values into webs, and lists their mentions.
void form_webs(Webs *webs);

// Hands out spill slots, and turns all parallel moves into ordinary ones.
void resolve_moves(Webs *webs);
