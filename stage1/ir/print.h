// The IR's text form, which docs/ir.md specifies.
#pragma once

#include "base/buffer.h"
#include "ir/backend.h"

// A back end that appends the text of a unit to `output`.
Backend *create_ir_printer(Buffer *output);

void print_function(Buffer *output, const Function *function);
