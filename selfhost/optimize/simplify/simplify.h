// The simplifier: local rules that rewrite one instruction, looking a few steps up its operands.
//
// A rule returns what is to replace the instruction, or NO_VALUE. What it builds is simplified in
// turn, so each rule takes one small step, and no two rules may undo each other. In the forms that
// they lead to, a constant is on the right, and nothing subtracts a constant.
#pragma once

#include "analysis/facts.h"
#include "optimize/support/editor.h"

typedef struct {
  Editor *editor;
  Function *function;
  const Facts *facts;
} Simplifier;

// An instruction as the rules see it.
typedef struct {
  Value value;
  Opcode opcode;
  IrType type;
  Value left;
  Value right;
  union {
    Access access;
    Condition condition;
  };
  bool never_wraps;
  bool has_constant; // `right` is the integer `constant`.
  int64_t constant;
} Term;

Term term_of(const Simplifier *simplifier, Value value);

static inline bool has_constant(Term term, Opcode opcode) {
  return term.opcode == opcode && term.has_constant;
}

// Gives a new instruction FLAG_NO_SIGNED_WRAP if `never_wraps`, and returns it.
Value mark_exact(Function *function, Value value, bool never_wraps);

// Whether extending the result with its sign is the same as extending the operands. The rules do
// that where it reaches an exact truncation, at most EXTENSION_DEPTH steps up.
bool distributes_extension(const Instruction *instruction);
enum { EXTENSION_DEPTH = 3 };

// The `float` that a `double` is exactly, or NO_VALUE.
Value narrow_exactly(Editor *editor, Value value);

// Returns a replacement, the value itself if it was changed in place, or NO_VALUE.
Value simplify(const Simplifier *simplifier, Value value);

Value simplify_arithmetic(const Simplifier *simplifier, Term term);
Value simplify_floating(const Simplifier *simplifier, Term term);
Value simplify_floating_compare(const Simplifier *simplifier, Term term);
Value simplify_resize(const Simplifier *simplifier, Term term);
Value simplify_bitwise(const Simplifier *simplifier, Term term);
Value simplify_shift(const Simplifier *simplifier, Term term);
Value simplify_conversion(const Simplifier *simplifier, Term term);
Value simplify_compare(const Simplifier *simplifier, Term term);
Value simplify_select(const Simplifier *simplifier, Term term);
Value simplify_branch(const Simplifier *simplifier, Term term);
Value simplify_access(const Simplifier *simplifier, Term term);
Value simplify_call(const Simplifier *simplifier, Value call);

// Makes one comparison of a bitwise operation on, or a comparison of, two of the same operands.
Value join_comparisons(const Simplifier *simplifier, Term term);

// Rules that suit the processor but hide things from the other rules, and so are applied last.
Value lower(const Simplifier *simplifier, Value value);
