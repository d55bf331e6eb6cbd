// What the loop passes begin with.
#pragma once

#include "analysis/cost.h"
#include "analysis/induction.h"
#include "optimize/support/editor.h"

// A pass that visits all blocks of each loop leaves deeper ones alone, and so takes linear time.
enum { DEEPEST_NEST = 16 };

// Gives each loop a preheader, unless a computed goto enters it. Returns the loops.
const LoopTree *add_preheaders(Editor *editor);
