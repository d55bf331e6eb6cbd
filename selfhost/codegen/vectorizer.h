// What the files of the vectorizer share. It takes a loop of one block that walks over arrays, and
// puts a copy in front of it that does 16 bytes of each array in a round. The loop itself stays: it
// does the last rounds, and all of them if the arrays lie too close together.
#pragma once

#include "arch/x86_64/instructions.h"
#include "codegen/machine.h"
#include "codegen/rewrite.h"

typedef enum {
  ROLE_UNKNOWN,
  ROLE_UNIFORM,     // The same in every round, if no store gets in the way.
  ROLE_LINEAR,      // Grows by `stride` in each round.
  ROLE_PACKED,      // Differs from lane to lane.
  ROLE_ACCUMULATOR, // A phi into which each round folds a packed value, or its next value.
  ROLE_TEST,        // Decides whether to go on.
} Role;

typedef struct {
  Role role;
  int64_t stride;
  Value at_start; // These three are what has been built for it: in the first round,
  Value scalar;   // in the first lane of the new loop,
  Value packed;   // and in all its lanes.
} Trace;

enum { MOST_VECTOR_ACCESSES = 12 };

typedef struct {
  Function *function;
  Trace *traces; // By value, for those of the loop.
  BlockId loop;
  Edge entry;
  Edge back;
  int lane_size;
  // The loop goes on while `counter`, which is linear, stands in this relation to `limit`.
  Condition condition;
  Value counter;
  Value limit;
  Value accesses[MOST_VECTOR_ACCESSES]; // In order.
  int access_count;
  // The latest packed comparison, and the same with all ones where it holds or, if inverted, fails.
  Value comparison;
  Value mask;
  bool is_mask_inverted;
  // New instructions go to the end of `block`.
  BlockId block;
  BlockId preheader; // These two are of the new loop.
  BlockId body;
} Vectorizer;

static inline Role role_of(const Vectorizer *vectorizer, Value value) {
  bool is_inside = block_of(vectorizer->function, value) == vectorizer->loop;
  return is_inside ? vectorizer->traces[value].role : ROLE_UNIFORM;
}

static inline Value phi_operand_along(const Vectorizer *vectorizer, Value phi, Edge edge) {
  return operand_of(vectorizer->function, phi, arrival_of(vectorizer->function, edge));
}

// vector_roles.c

// Gives each value of the loop its role. Returns whether the loop can be vectorized.
bool assign_roles(Vectorizer *vectorizer);

// How a packed value is made of its lane, if by extending it. Otherwise ACCESS_I64.
Access widening_of(const Vectorizer *vectorizer, Value value);

// Whether the order of two accesses to memory may matter.
bool may_conflict(const Function *function, Value first, Value second);

// vector_lanes.c

// Whether SSE2 can do the instruction in lanes of this size.
bool has_packed_form(const Function *function, const Instruction *instruction, int lane_size);

// An operand that is NO_VALUE is left out.

Value add_operation(Vectorizer *vectorizer, Opcode opcode, IrType type, Value left, Value right);

// Puts a scalar into every lane.
Value add_broadcast(Vectorizer *vectorizer, Value scalar);

// Does the instruction in all lanes. The operands are packed, but for the count of a shift.
Value add_packed_form(Vectorizer *vectorizer, const Instruction *instruction,
                      const Value *operands);

// Adds the lanes of `packed`, extended by the access, to the two 64-bit lanes of `sums`.
Value add_to_wide_sums(Vectorizer *vectorizer, Value sums, Value packed, Access access);

// Combines the lanes by the instruction's operation.
Value add_folding(Vectorizer *vectorizer, const Instruction *instruction, Value packed);
