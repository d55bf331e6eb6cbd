// Provenance and escape analysis: which object an address was computed from, and whether any
// address in that object has gone where this analysis cannot follow it.
//
//   %a = add $0, %i          in $0
//   %b = subtract %a, %j     in $0
//   %c = load.i64 %b         foreign: if it points into $0, then $0 has escaped
//   %d = xor %a, 1           foreign, and $0 escapes
//
// Invariant: an address in an object that has not escaped is never called foreign. It holds because
// both answers come from one rule, and every use that the rule does not know is an escape. A value
// that a pass builds later is put to the same rule; if that would be an escape, it is too late to
// say so, and the value may be anything.
#pragma once

#include "analysis/literals.h"

// An object is the OP_SLOT or OP_SYMBOL of its start. An origin is an object, or one of these.
enum {
  ORIGIN_FOREIGN = NO_VALUE, // In no object that has not escaped.
  ORIGIN_ANYTHING = -1,      // Perhaps in any object at all.
};

// Lasts for one pass, which may add instructions.
typedef struct Provenance Provenance;

// Needs `order` as order_blocks leaves it, and no operand that has been replaced.
Provenance *find_provenance(Literals *literals, Arena *arena);

static inline bool is_object(Value origin) {
  return origin > NO_VALUE;
}

Value origin_of(Provenance *provenance, Value address);
bool has_escaped(const Provenance *provenance, Value object);

// Addresses are integers here, so a program may add the distance between two objects to one of
// them. Both have then escaped. This says that all that was added to the origin is a plain index.
bool stays_in_origin(Provenance *provenance, Value address);
