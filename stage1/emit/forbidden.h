// The attributes `warning` and `error` speak of the calls that are left after optimization.
#pragma once

#include "ir/ir.h"
#include "object/object.h"

void report_forbidden_calls(const Object *object, const Function *function);
