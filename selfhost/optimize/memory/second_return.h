// Readies a function that calls setjmp or its like for the passes.
#pragma once

#include "optimize/support/editor.h"

// Sets `survives_longjmp`. The first `lowered_count` instructions still have the front end's
// numbers.
void mark_slots_for_second_return(Editor *editor, int lowered_count);
