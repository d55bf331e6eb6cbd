// The allocator's interference test: which registers are taken at each program point. It does the
// job of the interval sets that other allocators keep for each register, but holds a set of
// registers for each point, so that one query answers for all registers at once. Above the points
// lies a segment tree with a fan-out of 16, and a query reads the few entries that cover its
// interval.
//
//   level 1   |         r0 r1         |          r1           |
//   level 0   | r0 | r0 r1 | ... | r1 | r1 | r1 | ...    |    |
//
// Nothing that is handed out is ever taken back. Instead, each operand that must be in a register
// holds a reservation, which is for no register in particular, until its live range is allocated.
// The invariant: at every point, the free registers of a kind are at least as many as its
// reservations. Where they are just as many, every register of that kind counts as unavailable.
#pragma once

#include "codegen/regalloc/live_ranges.h"

enum { OCCUPANCY_LEVELS = 3 };

typedef struct {
  RegisterSet unavailable;
  RegisterSet hinted; // Some live range has a hint for it then.
} Availability;

typedef struct {
  // The first level has an entry for each point, and each other sums up runs of the one below.
  Availability *levels[OCCUPANCY_LEVELS];
  int8_t (*room)[2];     // By point: how many integer and floating registers are left to spare.
  RegisterSet registers; // All that may be handed out.
  RegisterSet kinds[2];  // The integer and the floating registers.
  RegisterSet full_marks[2];
} Occupancy;

// Starts with the registers that instructions clobber, and with all reservations.
Occupancy create_occupancy(const LiveRanges *ranges);

Availability availability_during(const Occupancy *occupancy, Interval interval);

// The register must be available.
void take_register(Occupancy *occupancy, Register reg, Interval interval);

void hint_register(Occupancy *occupancy, Register reg, Interval interval);

// Afterwards a register is available for each use of the live range that must have one.
void release_reservations(Occupancy *occupancy, const LiveRange *range);
