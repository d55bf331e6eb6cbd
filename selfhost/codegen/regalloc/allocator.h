// What the files of the register allocator share. allocate.c tells how they work together.
#pragma once

#include "codegen/regalloc/cut.h"
#include "codegen/regalloc/occupancy.h"

// What things cost, to be multiplied by their frequencies.
enum { MOVE_COST = 2, MEMORY_OPERAND_COST = 3, LOAD_COST = 4, STORE_COST = 4 };

// A part of a web's lifetime that lies in one place throughout: the moments in which one
// instruction reads it or writes it, or those between. None crosses the border of a block.
typedef struct {
  Interval interval;
  Mention *mentions; // Those up to the next stretch's.
  Frequency frequency;
  int64_t benefit; // Of being in a register, to its mentions.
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
} Stretch;

enum { NO_NODE = -1 };

typedef enum {
  LINK_BETWEEN, // Between two instructions.
  LINK_EDGE,
  LINK_WITHIN, // From an instruction's operand to the rest of that instruction: no move fits here.
  LINK_TIE,    // From an operand to a result that would like its register. No value passes.
} LinkKind;

// Where control passes from one stretch to another.
typedef struct {
  int from;
  int to;
  LinkKind kind;
  bool is_critical;
  Frequency frequency;
  MachineEdge *edge;
} Link;

typedef struct {
  Webs webs;
  Machine *machine;
  Occupancy occupancy;
  Frequency saving_frequency; // How often callee-saved registers are pushed.
  // The web that is being split.
  Web *web;
  ARRAY(Stretch) stretches;
  ARRAY(Link) links;
  int *last_stretches; // By block.
  Cut cut;
} Allocator;

// How much each register would save in moves.
typedef struct {
  int64_t savings[MOST_REGISTERS];
  RegisterSet scored; // The others save nothing.
  RegisterSet wished; // By other webs.
} Preference;

// preference.c

void prefer(Preference *preference, Site site, int64_t saving);
void prefer_for_mention(Preference *preference, const Mention *mention);
Register most_preferred(const Preference *preference, RegisterSet choices);

// The choices that are wanted, or all of them if none is.
static inline RegisterSet narrowed(RegisterSet choices, RegisterSet wanted) {
  return choices & wanted ? choices & wanted : choices;
}

// The registers that cost nothing to use: they need no saving, or are saved already.
static inline RegisterSet paid_registers(const Allocator *allocator) {
  return CALLER_SAVED_REGISTERS | allocator->machine->used_registers;
}

// stretches.c

// Fills in the stretches and links of the current web.
void find_stretches(Allocator *allocator);

static inline Mention *end_of_mentions(const Allocator *allocator, const Stretch *stretch) {
  return stretch == &LAST(allocator->stretches) ? nullptr : stretch[1].mentions;
}

#define FOR_EACH_STRETCH(stretch, allocator) \
  for (Stretch *stretch = (allocator)->stretches.items, \
               *stretch##_end = stretch + (allocator)->stretches.count; \
       stretch != stretch##_end; stretch++)

#define FOR_EACH_MENTION(mention, allocator, stretch) \
  for (Mention *mention = (stretch)->mentions, \
               *mention##_end = end_of_mentions(allocator, stretch); \
       mention != mention##_end; mention = mention->next)

// split.c

// Gives each stretch one of these registers or none, and returns what that will cost.
int64_t plan_registers(Allocator *allocator, RegisterSet allowed);

// spill.c

// Takes the planned registers, and adds the moves, loads and stores between the stretches.
void carry_out_plan(Allocator *allocator);
