// The code generator for -O2: selects instructions, allocates registers over whole functions and
// lays out their blocks. docs/codegen.md describes the steps.
#pragma once

#include "codegen/isa.h"
#include "emit/emitter.h"
#include "optimize/optimizer.h"

// Returns a back end that fills `object`. It takes the IR as the optimizer leaves it. The options
// must last until it is finished.
Backend *create_code_generator(Context *context, Object *object, EmitterHooks hooks, const Isa *isa,
                               const OptimizerOptions *options);
