// Where the full compiler lowers what its checker hooks have made. See check/hooks.h.
#pragma once

#include "lower/lowerer.h"

typedef struct LowererHooks {
  Datum (*lower_expression)(Lowerer *lowerer, const Expression *added); // An EXPRESSION_ADDED.
} LowererHooks;
