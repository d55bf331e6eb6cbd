// What the files of the register allocator share. allocate.c tells how they work together.
#pragma once

#include "codegen/regalloc/cut.h"
#include "codegen/regalloc/occupancy.h"

// What things cost, to be multiplied by their frequencies.
enum { MOVE_COST = 2, MEMORY_OPERAND_COST = 3, LOAD_COST = 4, STORE_COST = 4 };

// A part of a live range that lies in one place throughout: the points in which one
// instruction reads it or writes it, or those between. None crosses the border of a block.
typedef struct {
  Interval interval;
  RangeUse *uses; // Those up to the next segment's.
  Frequency frequency;
  int64_t benefit; // Of being in a register, to its uses.
  Availability availability;
  bool needs_register;
  bool is_result;
  // The plan.
  Register reg; // NO_REGISTER for memory.
  bool is_open; // Not decided yet.
  bool is_stored;
  RegisterSet choices;
  int node;    // In the current cut, or NO_NODE.
  int group;   // Nearer to the first of its group, or itself.
  int partner; // The next of its group, or NO_NODE.
} RangeSegment;

enum { NO_NODE = -1 };

typedef enum {
  LINK_BETWEEN, // Between two instructions.
  LINK_EDGE,
  LINK_WITHIN, // From an instruction's operand to the rest of that instruction: no move fits here.
  LINK_TIE,    // From an operand to a result that would like its register. No value passes.
} LinkKind;

// Where control passes from one segment to another.
typedef struct {
  int from;
  int to;
  LinkKind kind;
  bool is_critical;
  Frequency frequency;
  MachineEdge *edge;
} SegmentLink;

typedef struct {
  LiveRanges ranges;
  Machine *machine;
  Occupancy occupancy;
  Frequency saving_frequency; // How often callee-saved registers are pushed.
  // The live range that is being split.
  LiveRange *range;
  ARRAY(RangeSegment) segments;
  ARRAY(SegmentLink) links;
  int *last_segments; // By block.
  Cut cut;
} Allocator;

// How much each register would save in moves.
typedef struct {
  int64_t savings[MOST_REGISTERS];
  RegisterSet scored; // The others save nothing.
  RegisterSet hinted; // By other live ranges.
} Preference;

// preference.c

void prefer(Preference *preference, Site site, int64_t saving);
void prefer_for_use(Preference *preference, const RangeUse *use);
Register most_preferred(const Allocator *allocator, const Preference *preference,
                        RegisterSet choices);

// The choices that are wanted, or all of them if none is.
static inline RegisterSet narrowed(RegisterSet choices, RegisterSet wanted) {
  return choices & wanted ? choices & wanted : choices;
}

// The registers that cost nothing to use: they need no saving, or are saved already.
static inline RegisterSet paid_registers(const Allocator *allocator) {
  return allocator->machine->arch->caller_saved | allocator->machine->used_registers;
}

// segments.c

// Fills in the segments and links of the current live range.
void find_segments(Allocator *allocator);

static inline RangeUse *end_of_uses(const Allocator *allocator, const RangeSegment *segment) {
  return segment == &LAST(allocator->segments) ? nullptr : segment[1].uses;
}

#define FOR_EACH_SEGMENT(segment, allocator) \
  for (RangeSegment *segment = (allocator)->segments.items, \
                    *segment##_end = segment + (allocator)->segments.count; \
       segment != segment##_end; segment++)

#define FOR_EACH_RANGE_USE(use, allocator, segment) \
  for (RangeUse *use = (segment)->uses, *use##_end = end_of_uses(allocator, segment); \
       use != use##_end; use = use->next)

// split.c

// Gives each segment one of these registers or none, and returns what that will cost.
int64_t plan_registers(Allocator *allocator, RegisterSet allowed);

// spill.c

// Takes the planned registers, and adds the moves, loads and stores between the segments.
void carry_out_plan(Allocator *allocator);
