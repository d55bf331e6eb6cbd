// The optimizer: a back end that keeps a whole unit, improves it, and hands it to the next one.
// docs/optimizer.md describes the passes.
//
// What it hands on is in SSA form, with predecessors, and with `order` as order_blocks leaves it.
// It has no OP_COPY, no dead instruction and at most one OP_INDIRECT_JUMP, whose successors are
// distinct. The entry block has no predecessor.
#pragma once

#include "base/context.h"
#include "ir/backend.h"
#include "object/object.h"

struct VectorUnit;

// All zeros is the default. Names are those of passes; what is printed goes to standard error.
typedef struct {
  ARRAY(const char *) printed;  // --print-after=PASS, or `all`
  ARRAY(const char *) disabled; // --disable-pass=PASS
  bool prints_registers;        // --print-registers
  bool times_passes;            // --time-passes
  bool verifies_each;           // --verify-each
  bool lists_runs;              // --list-pass-runs: a line "NUMBER PASS FUNCTION" for each run.
  bool has_run_limit;           // --pass-limit=NUMBER: later runs in a unit are skipped.
  int run_limit;
  bool has_chosen_passes; // --run-passes=A,B: these run in their order, and no others.
  ARRAY(const char *) chosen;
  bool keeps_dead_code; // What follows is a printer, which is to show what those passes left.

} OptimizerOptions;

// If `argument` is one of the options above, records it and returns true. Reports a bad value.
bool parse_optimizer_option(Context *context, OptimizerOptions *options, const char *argument);

// The options must last until the back end is finished, which finishes `next` too.
Backend *create_optimizer(Context *context, Object *object, const struct VectorUnit *vector_unit,
                          const OptimizerOptions *options, Backend *next);
