// Decides whether a loop can be vectorized, by giving each of its values a role. See vectorizer.h.
#include "codegen/vectorizer.h"

enum { LARGEST_STRIDE = 1 << 20, MOST_CONFLICTS = 8 };

static int64_t stride_of(const Vectorizer *vectorizer, Value value) {
  return role_of(vectorizer, value) == ROLE_LINEAR ? vectorizer->traces[value].stride : 0;
}

static bool is_modest_constant(const Function *function, Value value, int64_t *number) {
  *number = definition_of(function, value)->immediate;
  return opcode_of(function, value) == OP_CONSTANT && *number >= -LARGEST_STRIDE &&
         *number <= LARGEST_STRIDE;
}

static Trace linear(int64_t stride) {
  bool is_modest = stride && stride >= -LARGEST_STRIDE && stride <= LARGEST_STRIDE;
  return (Trace){.role = is_modest ? ROLE_LINEAR : ROLE_UNKNOWN, .stride = stride};
}

// Whether the select keeps the smaller or the larger of the phi and something else.
static bool keeps_extreme(const Function *function, const Instruction *select, Value phi) {
  if (select->opcode != OP_SELECT || select->type != IR_I32)
    return false;
  const Instruction *test = definition_of(function, select->operands[0]);
  if (test->opcode != OP_COMPARE || test->condition <= CONDITION_NOT_EQUAL)
    return false;
  const Value *arms = select->operands + 1;
  bool is_reversed = arms[0] != test->operands[0];
  return arms[is_reversed] == test->operands[0] && arms[!is_reversed] == test->operands[1] &&
         (arms[0] == phi) != (arms[1] == phi);
}

// Floating sums are left alone, since their order matters.
static Trace trace_phi(const Vectorizer *vectorizer, Value phi) {
  const Function *function = vectorizer->function;
  const Instruction *next =
      definition_of(function, phi_operand_along(vectorizer, phi, vectorizer->back));
  if (keeps_extreme(function, next, phi))
    return (Trace){.role = ROLE_ACCUMULATOR};
  bool folds = next->opcode == OP_ADD || (next->opcode >= OP_AND && next->opcode <= OP_XOR);
  if (!folds || is_floating_type(next->type) ||
      (next->operands[0] != phi && next->operands[1] != phi))
    return (Trace){};
  int64_t step;
  if (next->opcode == OP_ADD && is_modest_constant(function, next->operands[1], &step))
    return linear(step);
  return (Trace){.role = ROLE_ACCUMULATOR};
}

static Trace trace_linear(const Vectorizer *vectorizer, const Instruction *instruction) {
  int64_t left = stride_of(vectorizer, instruction->operands[0]);
  if (instruction->opcode == OP_TRUNCATE)
    return linear(left);
  if (instruction->operand_count != 2)
    return (Trace){};
  int64_t right = stride_of(vectorizer, instruction->operands[1]);
  int64_t number;
  bool is_by_constant = is_modest_constant(vectorizer->function, instruction->operands[1], &number);
  switch (instruction->opcode) {
  case OP_ADD: return linear(left + right);
  case OP_SUBTRACT: return linear(left - right);
  case OP_MULTIPLY: return linear(is_by_constant ? left * number : 0);
  case OP_SHIFT_LEFT:
    return linear(is_by_constant && number >= 0 && number < 20 ? left * (1 << number) : 0);
  default: return (Trace){};
  }
}

static bool is_data(const Vectorizer *vectorizer, Value value) {
  return role_of(vectorizer, value) == ROLE_UNIFORM || role_of(vectorizer, value) == ROLE_PACKED;
}

static Role role_of_access(Vectorizer *vectorizer, Value value) {
  const Instruction *access = definition_of(vectorizer->function, value);
  if ((access->flags & FLAG_VOLATILE) || vectorizer->access_count == MOST_VECTOR_ACCESSES)
    return ROLE_UNKNOWN;
  vectorizer->accesses[vectorizer->access_count++] = value;
  // It will be loaded before the checks, so its address must not come from another such load.
  if (access->opcode == OP_LOAD &&
      block_of(vectorizer->function, access->operands[0]) != vectorizer->loop)
    return ROLE_UNIFORM;
  if (!vectorizer->lane_size)
    vectorizer->lane_size = access_size(access->access);
  bool fits = access_size(access->access) == vectorizer->lane_size &&
              stride_of(vectorizer, access->operands[0]) == vectorizer->lane_size;
  return fits && (access->opcode == OP_LOAD || is_data(vectorizer, access->operands[1]))
             ? ROLE_PACKED
             : ROLE_UNKNOWN;
}

Access widening_of(const Vectorizer *vectorizer, Value value) {
  const Instruction *instruction = definition_of(vectorizer->function, value);
  if (instruction->opcode != OP_LOAD && instruction->opcode != OP_EXTEND)
    return ACCESS_I64;
  if (access_size(instruction->access) == vectorizer->lane_size)
    return instruction->access;
  bool extends_byte = instruction->opcode == OP_EXTEND && access_size(instruction->access) > 1 &&
                      widening_of(vectorizer, instruction->operands[0]) == ACCESS_U8;
  return extends_byte ? ACCESS_U8 : ACCESS_I64;
}

// Whether the value is the next of this accumulator, or the test that its next depends on.
static bool accumulates(const Vectorizer *vectorizer, Value value, Value phi) {
  const Function *function = vectorizer->function;
  if (role_of(vectorizer, phi) != ROLE_ACCUMULATOR || opcode_of(function, phi) != OP_PHI)
    return false;
  Value next = phi_operand_along(vectorizer, phi, vectorizer->back);
  const Instruction *fold = definition_of(function, next);
  if (fold->opcode == OP_SELECT)
    return vectorizer->lane_size == 4 && (value == next || value == fold->operands[0]);
  if (value != next || width_of(fold->type) == vectorizer->lane_size)
    return value == next;
  Access access = widening_of(vectorizer, fold->operands[fold->operands[0] == phi]);
  return fold->opcode == OP_ADD && width_of(fold->type) > vectorizer->lane_size &&
         (access == ACCESS_U8 || access == ACCESS_I32 || access == ACCESS_U32);
}

static Role role_beside_accumulator(const Vectorizer *vectorizer, Value value) {
  FOR_EACH_OPERAND (operand, definition_of(vectorizer->function, value))
    if (accumulates(vectorizer, value, *operand))
      return ROLE_ACCUMULATOR;
  return ROLE_UNKNOWN;
}

static Trace trace_computation(const Vectorizer *vectorizer, Value value) {
  const Instruction *instruction = definition_of(vectorizer->function, value);
  bool may_trap =
      has_property(instruction->opcode, PROPERTY_MAY_TRAP) && !is_floating_type(instruction->type);
  if (!is_pure(instruction->opcode) || may_trap)
    return (Trace){};
  unsigned roles = 0;
  FOR_EACH_OPERAND (operand, instruction)
    roles |= 1U << role_of(vectorizer, *operand);
  switch (roles & ~(1U << ROLE_UNIFORM)) {
  case 0: return (Trace){.role = ROLE_UNIFORM};
  case 1U << ROLE_LINEAR:
    return instruction->opcode == OP_COMPARE ? (Trace){.role = ROLE_TEST}
                                             : trace_linear(vectorizer, instruction);
  case 1U << ROLE_PACKED:
    return (Trace){.role = has_packed_form(vectorizer->function, instruction, vectorizer->lane_size)
                               ? ROLE_PACKED
                               : ROLE_UNKNOWN};
  case 1U << ROLE_PACKED | 1U << ROLE_ACCUMULATOR:
    return (Trace){.role = role_beside_accumulator(vectorizer, value)};
  default: return (Trace){};
  }
}

static Trace trace_value(Vectorizer *vectorizer, Value value) {
  switch (opcode_of(vectorizer->function, value)) {
  case OP_PHI: return trace_phi(vectorizer, value);
  case OP_LOAD:
  case OP_STORE: return (Trace){.role = role_of_access(vectorizer, value)};
  default: return trace_computation(vectorizer, value);
  }
}

// The counter must move towards the limit, by a power of two.
static bool find_exit_test(Vectorizer *vectorizer, Value test) {
  if (role_of(vectorizer, test) != ROLE_TEST)
    return false;
  const Instruction *compare = definition_of(vectorizer->function, test);
  bool is_reversed = role_of(vectorizer, compare->operands[0]) != ROLE_LINEAR;
  Condition condition = compare->condition ^ vectorizer->back.index;
  vectorizer->condition = condition = is_reversed ? swap_condition(condition) : condition;
  vectorizer->counter = compare->operands[is_reversed];
  vectorizer->limit = compare->operands[!is_reversed];
  int64_t stride = stride_of(vectorizer, vectorizer->counter);
  int64_t pace = stride < 0 ? -stride : stride;
  bool counts_up = condition == CONDITION_LESS || condition == CONDITION_LESS_EQUAL ||
                   condition == CONDITION_BELOW || condition == CONDITION_BELOW_EQUAL;
  return block_of(vectorizer->function, vectorizer->limit) != vectorizer->loop &&
         !(pace & (pace - 1)) && condition != CONDITION_EQUAL &&
         (condition == CONDITION_NOT_EQUAL || counts_up == (stride > 0));
}

bool may_conflict(const Function *function, Value first, Value second) {
  const Instruction *left = definition_of(function, first);
  const Instruction *right = definition_of(function, second);
  bool is_same_place =
      left->operands[0] == right->operands[0] && left->immediate == right->immediate;
  return (left->opcode == OP_STORE || right->opcode == OP_STORE) && !is_same_place &&
         (!left->alias_class || !right->alias_class || left->alias_class == right->alias_class);
}

static int count_conflicts(const Vectorizer *vectorizer) {
  int count = 0;
  for (int i = 0; i < vectorizer->access_count; i++)
    for (int j = 0; j < i; j++)
      count += may_conflict(vectorizer->function, vectorizer->accesses[j], vectorizer->accesses[i]);
  return count;
}

bool assign_roles(Vectorizer *vectorizer) {
  const Function *function = vectorizer->function;
  FOR_EACH_INSTRUCTION (value, function, vectorizer->loop) {
    if (opcode_of(function, value) == OP_BRANCH)
      return vectorizer->lane_size && find_exit_test(vectorizer, operand_of(function, value, 0)) &&
             count_conflicts(vectorizer) <= MOST_CONFLICTS;
    vectorizer->traces[value] = trace_value(vectorizer, value);
    if (vectorizer->traces[value].role == ROLE_UNKNOWN)
      return false;
  }
  return false;
}
