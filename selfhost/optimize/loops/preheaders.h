// What the loop passes begin with.
#pragma once

#include "analysis/cost.h"
#include "analysis/induction.h"
#include "optimize/support/editor.h"

// Gives each loop a preheader, unless a computed goto enters it. Returns the loops.
const LoopTree *add_preheaders(Editor *editor);
