// The IR's operations on vectors, by the instructions of SSE2.
#pragma once

#include "codegen/machine.h"
#include "optimize/support/vector_unit.h"

extern const VectorUnit x86_64_vector_unit;

// See Isa. An operation that the processor lacks is an error.
void lower_vectors(Machine *machine);
