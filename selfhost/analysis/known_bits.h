// The upper bits that are known to be zero, for a user that does not walk the dominator tree.
#pragma once

#include "ir/ir.h"

// By value: how many of its low bits may be set. Needs `order` as order_blocks leaves it.
uint8_t *count_significant_bits(const Function *function, Arena *arena);
