// A target as the whole compiler needs it: stage1's table, and those that only selfhost calls.
// Each table belongs to the layer that calls it, and the driver hands each layer its own.
#pragma once

#include "target/target.h"

typedef struct {
  const Target *target;
  const struct AssemblySyntax *syntax;  // assemble/syntax.h
  const struct Isa *isa;                // codegen/isa.h
  const struct VectorUnit *vector_unit; // optimize/support/vector_unit.h; may be null.
  const struct LinkTarget *link;        // link/target.h
  const struct DriverTarget *driver;    // driver/option_table.h
} Platform;

// Defined in targets.c. Every target has a platform.
const Platform *platform_of(const Target *target);
