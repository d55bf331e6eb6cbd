// Live ranges: what the register allocator places. A live range is a set of values that are never
// live together and would like to share a site, such as a phi and its operands.
//
// Program points are numbered along the blocks in reverse postorder. Each instruction, the labels
// included, has four, so that an operand's interval can end before the result's begins.
#pragma once

#include "codegen/machine.h"

enum {
  POINT_PASS,    // Fixed operands are moved to their registers.
  POINT_READ,    // The other operands are read. Clobbered registers are lost now and in the next.
  POINT_WRITE,   // Results are written.
  POINT_RECEIVE, // Fixed results are moved from their registers.
  POINTS_PER_INSTRUCTION,
};

// The points from `from` up to but without `to`.
typedef struct {
  int from;
  int to;
} Interval;

// Disjoint and in order.
typedef ARRAY(Interval) IntervalList;

// A use or a definition: an operand that names a member of a live range. That of a phi's move lies
// at an end of its edge.
typedef struct RangeUse RangeUse;
struct RangeUse {
  RangeUse *next; // In order of time.
  MachineOperand *operand;
  MachineInstruction *instruction;
  MachineEdge *edge; // Null unless this is part of a phi's move.
  Frequency frequency;
  int point; // At which it is read or written.
};

typedef struct {
  Value member; // Any one of them.
  IntervalList intervals;
  RangeUse *uses;
  Frequency use_weight; // These two are sums of the frequencies of uses.
  Frequency result_weight;
  IrType type;     // Of its moves.
  bool is_literal; // Then it needs no spill slot, since it can be rematerialized.
  bool is_spilled;
  int spill_slot;
} LiveRange;

typedef struct {
  Machine *machine;
  int point_count;
  MachineInstruction **instructions; // These two are by point, divided by POINTS_PER_INSTRUCTION.
  BlockId *blocks;
  IntervalList *intervals_of; // These two are by value.
  LiveRange **range_of;
  ARRAY(LiveRange *) all;
} LiveRanges;

static inline int first_point(int point) {
  return point & -POINTS_PER_INSTRUCTION;
}

// When the operand of the instruction that begins at `start` is read or written.
static inline int point_of(const MachineOperand *operand, int start) {
  if (operand->constraint == FIXED_REGISTER)
    return start + (operand->is_result ? POINT_RECEIVE : POINT_PASS);
  return start + (operand->is_result ? POINT_WRITE : POINT_READ);
}

// Whether the result is made by changing a copy of the left operand.
static inline bool works_in_place(const MachineInstruction *instruction) {
  return instruction->tie >= TIE_LEFT;
}

// Numbers the points and fills in `intervals`.
void find_live_intervals(LiveRanges *ranges);

// Joins the values into live ranges, and lists their uses.
void coalesce_values(LiveRanges *ranges);

// Hands out spill slots, and turns all parallel moves into ordinary ones.
void resolve_moves(LiveRanges *ranges);
