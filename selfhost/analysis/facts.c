// Assumptions are a stack. Each value heads a list of those that speak of it, and each assumption
// remembers the range that it narrowed.
#include "analysis/facts.h"

enum { ASSUMPTIONS_SEARCHED = 8 };

typedef struct {
  Range range;
  int assumption; // The latest with this value on the left, counted from 1.
  bool has_range;
  bool is_learned;
} Knowledge;

typedef struct {
  Comparison comparison;
  Knowledge before;
} Assumption;

struct Facts {
  const Function *function;
  Arena *arena;
  Knowledge *values;
  int capacity;
  ARRAY(Assumption) assumptions;
};

Comparison comparison_of(Literals *literals, Value test, bool holds) {
  const Function *function = literals->function;
  if (opcode_of(function, test) == OP_COMPARE &&
      !is_floating_type(type_of(function, operand_of(function, test, 0))))
    return (Comparison){definition_of(function, test)->condition ^ !holds,
                        input_of(function, test, 0), input_of(function, test, 1)};
  return (Comparison){holds ? CONDITION_NOT_EQUAL : CONDITION_EQUAL, test,
                      intern_constant(literals, type_of(function, test), 0)};
}

static Comparison swap_comparison(Comparison comparison) {
  return (Comparison){swap_condition(comparison.condition), comparison.right, comparison.left};
}

unsigned orderings_of(Condition condition) {
  enum { EQUAL = 1, LESS_BELOW = 2, GREATER_ABOVE = 4, LESS_ABOVE = 8, GREATER_BELOW = 16 };
  static const uint8_t orderings[] = {[CONDITION_EQUAL] = EQUAL,
                                      [CONDITION_LESS] = LESS_BELOW | LESS_ABOVE,
                                      [CONDITION_GREATER] = GREATER_ABOVE | GREATER_BELOW,
                                      [CONDITION_BELOW] = LESS_BELOW | GREATER_BELOW,
                                      [CONDITION_ABOVE] = GREATER_ABOVE | LESS_ABOVE};
  return orderings[condition & ~1U] ^ (condition & 1 ? (unsigned)low_bits(ORDERING_COUNT) : 0);
}

static Truth compare_orderings(unsigned known, Condition asked) {
  unsigned common = known & orderings_of(asked);
  return common == known ? TRUTH_TRUE : common == 0 ? TRUTH_FALSE : TRUTH_UNKNOWN;
}

Truth implies(const Function *function, Comparison known, Comparison asked) {
  if (known.left != asked.left)
    known = swap_comparison(known);
  if (known.left != asked.left)
    return TRUTH_UNKNOWN;
  if (known.right == asked.right)
    return compare_orderings(orderings_of(known.condition), asked.condition);
  if (!is_constant(function, known.right) || !is_constant(function, asked.right))
    return TRUTH_UNKNOWN;
  IrType type = type_of(function, known.left);
  Range range = narrow_range(type, known.condition, full_range(type),
                             exact_range(type, immediate_of(function, known.right)));
  return compare_ranges(asked.condition, range,
                        exact_range(type, immediate_of(function, asked.right)));
}

Facts *create_facts(const Function *function, Arena *arena) {
  Facts *facts = NEW(arena, Facts);
  *facts = (Facts){.function = function, .arena = arena};
  return facts;
}

static Knowledge *knowledge_of(Facts *facts, Value value) {
  if (value >= facts->capacity) {
    int count = facts->function->instructions.count;
    Knowledge *values = NEW_ARRAY(facts->arena, Knowledge, count + count / 8);
    for (int i = 0; i < facts->capacity; i++)
      values[i] = facts->values[i];
    facts->values = values;
    facts->capacity = count + count / 8;
  }
  return &facts->values[value];
}

bool has_learned(const Facts *facts, Value value) {
  return value < facts->capacity && facts->values[value].is_learned;
}

Range range_of(const Facts *facts, Value value) {
  if (value < facts->capacity && facts->values[value].has_range)
    return facts->values[value].range;
  const Instruction *instruction = definition_of(facts->function, value);
  switch (instruction->opcode) {
  case OP_CONSTANT: return exact_range(instruction->type, instruction->immediate);
  case OP_COMPARE:
  case OP_LONG_DOUBLE_COMPARE: return (Range){0, 1, 1};
  case OP_LOAD:
  case OP_EXTEND: return access_range(instruction->type, instruction->access);
  default: return full_range(instruction->type);
  }
}

static Range range_from_operands(const Facts *facts, Value value) {
  const Function *function = facts->function;
  const Instruction *instruction = definition_of(function, value);
  if (instruction->opcode == OP_COPY)
    return range_of(facts, resolve(function, value));
  if (instruction->opcode == OP_SELECT)
    return join_ranges(range_of(facts, input_of(function, value, 1)),
                       range_of(facts, input_of(function, value, 2)));
  if (instruction->opcode < OP_ADD || instruction->opcode > OP_TRUNCATE ||
      instruction->opcode == OP_COMPARE)
    return range_of(facts, value);
  Range left = range_of(facts, input_of(function, value, 0));
  Range right =
      instruction->operand_count > 1 ? range_of(facts, input_of(function, value, 1)) : left;
  return operation_range(instruction, left, right);
}

// The constant that `input` adds to `phi` without overflow, or zero.
static int64_t step_of(const Function *function, Value phi, Value input) {
  if (opcode_of(function, input) != OP_ADD || !has_flag(function, input, FLAG_NO_SIGNED_WRAP) ||
      input_of(function, input, 0) != phi || !is_constant(function, input_of(function, input, 1)))
    return 0;
  return immediate_of(function, input_of(function, input, 1));
}

// An induction variable that only goes one way keeps the bound that it starts from.
static Range phi_range(const Facts *facts, Value phi) {
  const Function *function = facts->function;
  IrType type = type_of(function, phi);
  Range range = {INT64_MAX, INT64_MIN, 0};
  for (int i = 0; i < definition_of(function, phi)->operand_count; i++) {
    Value input = input_of(function, phi, i);
    int64_t step = step_of(function, phi, input);
    if (step)
      range = join_ranges(range, (Range){step > 0 ? INT64_MAX : least_of(type),
                                         step > 0 ? greatest_of(type) : INT64_MIN, mask_of(type)});
    else if (has_learned(facts, input))
      range = join_ranges(range, range_of(facts, input));
    else if (input != phi)
      range = join_ranges(range, range_from_operands(facts, input));
  }
  return narrow_range(type, CONDITION_EQUAL, full_range(type), range);
}

void learn_value(Facts *facts, Value value) {
  const Instruction *instruction = definition_of(facts->function, value);
  Knowledge *knowledge = knowledge_of(facts, value);
  if (instruction->type == IR_I32 || instruction->type == IR_I64) {
    knowledge->range =
        instruction->opcode == OP_PHI ? phi_range(facts, value) : range_from_operands(facts, value);
    knowledge->has_range = true;
  }
  knowledge->is_learned = true;
}

static void assume_of_left(Facts *facts, Comparison comparison) {
  const Function *function = facts->function;
  if (is_literal(opcode_of(function, comparison.left)))
    return;
  Range range = narrow_range(type_of(function, comparison.left), comparison.condition,
                             range_of(facts, comparison.left), range_of(facts, comparison.right));
  Knowledge *knowledge = knowledge_of(facts, comparison.left);
  ARENA_PUSH(facts->arena, facts->assumptions, (Assumption){comparison, *knowledge});
  knowledge->assumption = facts->assumptions.count;
  if (range.low <= range.high) {
    knowledge->range = range;
    knowledge->has_range = true;
  }
}

// That `x & mask` is zero clears bits of `x`.
static void assume_bits(Facts *facts, Comparison comparison) {
  const Function *function = facts->function;
  if (comparison.condition != CONDITION_EQUAL ||
      !is_constant_equal(function, comparison.right, 0) ||
      opcode_of(function, comparison.left) != OP_AND)
    return;
  Value value = input_of(function, comparison.left, 0);
  Value mask = input_of(function, comparison.left, 1);
  if (!is_constant(function, mask) || is_literal(opcode_of(function, value)))
    return;
  assume_of_left(facts, (Comparison){CONDITION_EQUAL, value, value});
  knowledge_of(facts, value)->range.bits &= ~(uint64_t)immediate_of(function, mask);
}

void assume(Facts *facts, Comparison comparison) {
  assume_bits(facts, comparison);
  assume_of_left(facts, comparison);
  assume_of_left(facts, swap_comparison(comparison));
}

bool is_assumed_of(const Facts *facts, Value value) {
  return value < facts->capacity && facts->values[value].assumption;
}

int assumption_count(const Facts *facts) {
  return facts->assumptions.count;
}

void retract_assumptions(Facts *facts, int kept_count) {
  while (facts->assumptions.count > kept_count) {
    const Assumption *assumption = &POP(facts->assumptions);
    facts->values[assumption->comparison.left] = assumption->before;
  }
}

static bool is_never_null(const Function *function, Value value) {
  const Instruction *address = definition_of(function, value);
  return address->opcode == OP_SLOT ||
         (address->opcode == OP_SYMBOL && address->symbol->linkage != LINKAGE_WEAK &&
          (address->symbol->traits & TRAIT_DEFINED));
}

Truth decide(const Facts *facts, Comparison asked) {
  const Function *function = facts->function;
  if (asked.left == asked.right)
    return truth_of(compare_integers(asked.condition, 0, 0));
  if (is_constant_equal(function, asked.right, 0) && is_never_null(function, asked.left))
    return compare_orderings(orderings_of(CONDITION_ABOVE), asked.condition);
  Truth truth =
      compare_ranges(asked.condition, range_of(facts, asked.left), range_of(facts, asked.right));
  int index = asked.left < facts->capacity ? facts->values[asked.left].assumption : 0;
  for (int i = 0; !truth && index && i < ASSUMPTIONS_SEARCHED; i++) {
    const Assumption *assumption = &facts->assumptions.items[index - 1];
    if (assumption->comparison.right == asked.right)
      truth = implies(function, assumption->comparison, asked);
    index = assumption->before.assumption;
  }
  return truth;
}
