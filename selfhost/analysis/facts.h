// What is known of integers at one point of a walk down the dominator tree: the range of each
// value, and the comparisons that the branches on the way there have made.
#pragma once

#include "analysis/literals.h"
#include "analysis/range.h"

// Always of integers.
typedef struct {
  Condition condition;
  Value left;
  Value right;
} Comparison;

// What it means that `test` is not zero, or with `holds` false, that it is.
Comparison comparison_of(Literals *literals, Value test, bool holds);

// Two numbers stand in one of five ways: equal, or apart with a signed and an unsigned order. This
// has a bit for each in which the condition holds.
unsigned orderings_of(Condition condition);
enum { ORDERING_COUNT = 5 };

// What one comparison says of another.
Truth implies(const Function *function, Comparison known, Comparison asked);

typedef struct Facts Facts;

// Knows only what each value's own instruction tells, until it is told more. Lasts for the pass.
Facts *create_facts(const Function *function, Arena *arena);

// Works out the range of a value at its definition, where the walk now is.
void learn_value(Facts *facts, Value value);
bool has_learned(const Facts *facts, Value value);

// Assumptions hold until they are retracted, which happens in the opposite order.
void assume(Facts *facts, Comparison comparison);
bool is_assumed_of(const Facts *facts, Value value);
int assumption_count(const Facts *facts);
void retract_assumptions(Facts *facts, int kept_count);

Range range_of(const Facts *facts, Value value);
Truth decide(const Facts *facts, Comparison asked);
