// The code generator for -O0: one pass that selects instructions, allocates registers and encodes.
#pragma once

#include "emit/emitter.h"

// Returns a back end that fills `object`. It takes the IR as the front end leaves it.
Backend *one_pass_backend_create(Context *context, Object *object, EmitterHooks hooks);
