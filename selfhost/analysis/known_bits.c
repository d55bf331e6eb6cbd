// These are the ranges of facts.c, without what branches would add.
#include "analysis/known_bits.h"

#include "analysis/facts.h"

uint8_t *count_significant_bits(const Function *function, Arena *arena) {
  Facts *facts = create_facts(function, arena);
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      if (type_of(function, value) != IR_VOID)
        learn_value(facts, value);
  uint8_t *counts = NEW_ARRAY(arena, uint8_t, function->instructions.count);
  for (Value value = 0; value < function->instructions.count; value++)
    if (type_of(function, value) != IR_VOID)
      counts[value] = (uint8_t)bit_length(range_of(facts, value).bits);
  return counts;
}
