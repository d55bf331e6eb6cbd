// Which registers are taken at each moment. One question answers for all registers at once.
//
// Nothing that is handed out is ever taken back. Instead, each operand that must be in a register
// holds a reservation, which is for no register in particular, until its web's turn comes.
#pragma once

#include "codegen/regalloc/live_ranges.h"

#define ALLOCATED_REGISTERS \
  (UINT32_MAX & \
   ~(REGISTER_BIT(RSP) | REGISTER_BIT(CARRIER_REGISTER) | REGISTER_BIT(CYCLE_REGISTER)))

enum { OCCUPANCY_LEVELS = 3 };

typedef struct {
  RegisterSet unavailable;
  RegisterSet wished; // Some web would like to have it then.
} Availability;

typedef struct {
  // The first level has an entry for each moment, and each other sums up runs of the one below.
  uint64_t *levels[OCCUPANCY_LEVELS];
  int8_t (*room)[2];     // By moment: how many integer and floating registers are left to spare.
  RegisterSet registers; // All that may be handed out.
} Occupancy;

// Starts with the registers that instructions clobber, and with all reservations.
Occupancy create_occupancy(const Webs *webs);

Availability availability_during(const Occupancy *occupancy, Interval interval);

// The register must be available.
void take_register(Occupancy *occupancy, Register reg, Interval interval);

void wish_for_register(Occupancy *occupancy, Register reg, Interval interval);

// Afterwards a register is available for each mention of the web that must have one.
void release_reservations(Occupancy *occupancy, const Web *web);
