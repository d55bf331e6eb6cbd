// What the files of the vectorizer share. vectorize.c says what it does.
#pragma once

#include "analysis/alias.h"
#include "analysis/induction.h"
#include "optimize/support/editor.h"

typedef enum {
  ROLE_UNKNOWN,
  ROLE_UNIFORM,   // The same in every iteration, if no store gets in the way.
  ROLE_LINEAR,    // An induction variable: it grows by `stride` in each iteration.
  ROLE_VARYING,   // Differs from lane to lane, and so becomes a vector.
  ROLE_REDUCTION, // A phi into which each iteration folds a varying value, or its next value.
  ROLE_EXIT_TEST,
} Role;

typedef struct {
  Role role;
  int64_t stride;
  Value at_start; // These three are what has been built for it: in the first iteration,
  Value scalar;   // in the first lane of the new loop,
  Value vector;   // and in all its lanes. That of a comparison is a mask.
} ValuePlan;

enum { MOST_VECTOR_ACCESSES = 12, MOST_DEPENDENCES = 8, WIDEST_LANE = 8 };

// Two accesses whose order may matter.
typedef struct {
  Value first;
  Value second;
} Dependence;

typedef struct {
  Editor *editor;
  Function *function;
  LoopShape shape; // Its entry may be any edge.
  BlockId loop;
  ValuePlan *plans; // These two are by value, for those of the loop.
  bool *is_uniform;
  int lane_size;
  // The loop goes on while `tested`, which is linear, stands in this relation to `limit`.
  Condition condition;
  Value tested;
  Value limit;
  Value accesses[MOST_VECTOR_ACCESSES]; // In order.
  int access_count;
  Dependence dependences[MOST_DEPENDENCES];
  int dependence_count;
  BlockId preheader; // These two are of the new loop.
  BlockId body;
} Vectorizer;

static inline Role role_of(const Vectorizer *vectorizer, Value value) {
  bool is_inside = block_of(vectorizer->function, value) == vectorizer->loop;
  return is_inside ? vectorizer->plans[value].role : ROLE_UNIFORM;
}

// What a phi of the loop will be in the next iteration.
static inline Value next_value_of(const Vectorizer *vectorizer, Value phi) {
  return phi_input(vectorizer->function, phi, vectorizer->shape.back);
}

static inline int lanes_per_iteration(const Vectorizer *vectorizer) {
  return vectorizer->editor->vector_unit->size / vectorizer->lane_size;
}

// What combines the lanes of a reduction whose next value is made by this opcode.
static inline Opcode reduction_by(Opcode fold) {
  switch (fold) {
  case OP_ADD: return OP_REDUCE_ADD;
  case OP_AND: return OP_REDUCE_AND;
  case OP_OR: return OP_REDUCE_OR;
  case OP_XOR: return OP_REDUCE_XOR;
  default: return OP_REDUCE_EXTREME;
  }
}

// roles.c

// Gives each value of the loop its role. Returns whether all have one that can be vectorized.
bool assign_roles(Vectorizer *vectorizer);

// Returns false if there are too many to test for at run time.
bool find_dependences(Vectorizer *vectorizer, const Aliases *aliases);

// The vector that fills a register with lanes of this size for scalars of this type.
IrType vector_for(const Vectorizer *vectorizer, IrType scalar, int lane_size);

// How a varying value is made of its lane, if by extending it. Otherwise ACCESS_I64.
Access widening_of(const Vectorizer *vectorizer, Value value);

// body.c

// Folds an instruction that has just been built, if it can. Returns it or what it equals.
Value folded(Editor *editor, Value value);

// What a linear or uniform value is in the first iteration.
Value at_start(Vectorizer *vectorizer, Value value);

// Fills `body`, which has two predecessors and ends in a branch, to do this many iterations of the
// original loop. What does not change goes to `preheader`.
void build_vector_body(Vectorizer *vectorizer, Value iterations);

// What a phi of the original loop is once the new one has ended.
Value build_resumed(Vectorizer *vectorizer, Value phi, Value iterations);
