// Decides whether a loop can be vectorized, by giving each of its values a role. A lane that is
// narrower than its value's type holds only the low bits, so it takes only operations that look at
// no others.
#include "analysis/fold.h"
#include "optimize/vectorize/vectorizer.h"

enum { LARGEST_STRIDE = 1 << 20 };

static int scalar_size(IrType type) {
  return access_size(whole_access(type));
}

IrType vector_for(const Vectorizer *vectorizer, IrType scalar, int lane_size) {
  Lane lane = scalar == IR_F32   ? LANE_F32
              : scalar == IR_F64 ? LANE_F64
                                 : (Lane)(bit_length((uint64_t)lane_size) - 1);
  return vector_type(lane, vectorizer->editor->vector_unit->size / lane_size);
}

static bool is_available(const Vectorizer *vectorizer, Opcode opcode, IrType scalar,
                         int lane_size) {
  return vectorizer->editor->vector_unit->has_operation(opcode,
                                                        vector_for(vectorizer, scalar, lane_size));
}

static bool has_vector_form(const Vectorizer *vectorizer, const Instruction *instruction) {
  const Function *function = vectorizer->function;
  int lane_size = vectorizer->lane_size;
  IrType first = type_of(function, instruction->operands[0]);
  bool fills_lane = scalar_size(instruction->type) == lane_size;
  bool fits = is_floating_type(instruction->type) ? fills_lane
                                                  : scalar_size(instruction->type) >= lane_size;
  switch (instruction->opcode) {
  case OP_TRUNCATE: return fits;
  case OP_EXTEND: return fits && access_size(instruction->access) >= lane_size;
  case OP_COMPARE:
  case OP_SELECT:
    fits = fills_lane && first == instruction->type &&
           is_available(vectorizer, OP_COMPARE, first, lane_size) &&
           is_available(vectorizer, OP_NEGATE, first, lane_size);
    break;
  case OP_SHIFT_LEFT ... OP_SHIFT_RIGHT_UNSIGNED:
    fits &= (fills_lane || instruction->opcode == OP_SHIFT_LEFT) &&
            is_constant(function, instruction->operands[1]) &&
            (uint64_t)immediate_of(function, instruction->operands[1]) < (uint64_t)(8 * lane_size);
    break;
  case OP_ADD ... OP_DIVIDE:
  case OP_AND ... OP_XOR:
  case OP_NEGATE:
  case OP_NOT:
  case OP_ABSOLUTE: break;
  default: return false;
  }
  return fits && is_available(vectorizer, instruction->opcode, instruction->type, lane_size);
}

static int64_t stride_of(const Vectorizer *vectorizer, Value value) {
  return role_of(vectorizer, value) == ROLE_LINEAR ? vectorizer->plans[value].stride : 0;
}

static ValuePlan plan_linear(const Vectorizer *vectorizer, Value value) {
  const Function *function = vectorizer->function;
  LinearForm form = linear_form_of(function, &vectorizer->shape, value);
  if (!form.is_linear || form.has_variable_scale || !is_constant(function, form.variable.step))
    return (ValuePlan){};
  int64_t stride = wrap_to(type_of(function, value),
                           form.scale * (uint64_t)immediate_of(function, form.variable.step));
  bool is_modest = stride && stride >= -LARGEST_STRIDE && stride <= LARGEST_STRIDE;
  return (ValuePlan){.role = is_modest ? ROLE_LINEAR : ROLE_UNKNOWN, .stride = stride};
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
static ValuePlan plan_phi(const Vectorizer *vectorizer, Value phi) {
  const Function *function = vectorizer->function;
  if (induction_variable_of(function, &vectorizer->shape, phi).phi)
    return plan_linear(vectorizer, phi);
  const Instruction *next = definition_of(function, next_value_of(vectorizer, phi));
  bool folds = (next->opcode == OP_ADD || (next->opcode >= OP_AND && next->opcode <= OP_XOR)) &&
               !is_floating_type(next->type) &&
               (next->operands[0] == phi || next->operands[1] == phi);
  return (ValuePlan){.role = folds || keeps_extreme(function, next, phi) ? ROLE_REDUCTION
                                                                         : ROLE_UNKNOWN};
}

static bool is_data(const Vectorizer *vectorizer, Value value) {
  return role_of(vectorizer, value) == ROLE_UNIFORM || role_of(vectorizer, value) == ROLE_VARYING;
}

static Role role_of_access(Vectorizer *vectorizer, Value value) {
  const Instruction *access = definition_of(vectorizer->function, value);
  if ((access->flags & FLAG_VOLATILE) || access->access > ACCESS_F64 ||
      vectorizer->access_count == MOST_VECTOR_ACCESSES)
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
             ? ROLE_VARYING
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

// A sum that is wider than its terms is kept in the widest lanes.
static bool can_sum_widely(const Vectorizer *vectorizer, Value term) {
  Access access = widening_of(vectorizer, term);
  Opcode widening = access == ACCESS_U8 ? OP_SUM_LANES : OP_EXTEND_LOW;
  return (access == ACCESS_U8 || access == ACCESS_I32 || access == ACCESS_U32) &&
         is_available(vectorizer, widening, IR_I64, vectorizer->lane_size) &&
         is_available(vectorizer, OP_REDUCE_ADD, IR_I64, WIDEST_LANE);
}

// Whether the value is the next of this reduction's phi, or the test that its next depends on.
static bool reduces_into(const Vectorizer *vectorizer, Value value, Value phi) {
  const Function *function = vectorizer->function;
  if (role_of(vectorizer, phi) != ROLE_REDUCTION || opcode_of(function, phi) != OP_PHI)
    return false;
  Value next = next_value_of(vectorizer, phi);
  const Instruction *fold = definition_of(function, next);
  if (value != next && (fold->opcode != OP_SELECT || value != fold->operands[0]))
    return false;
  if (scalar_size(fold->type) == vectorizer->lane_size)
    return has_vector_form(vectorizer, fold) &&
           is_available(vectorizer, reduction_by(fold->opcode), fold->type, vectorizer->lane_size);
  return fold->opcode == OP_ADD && scalar_size(fold->type) > vectorizer->lane_size &&
         can_sum_widely(vectorizer, fold->operands[fold->operands[0] == phi]);
}

static Role role_beside_reduction(const Vectorizer *vectorizer, Value value) {
  FOR_EACH_OPERAND (operand, definition_of(vectorizer->function, value))
    if (reduces_into(vectorizer, value, *operand))
      return ROLE_REDUCTION;
  return ROLE_UNKNOWN;
}

static ValuePlan plan_computation(const Vectorizer *vectorizer, Value value) {
  const Instruction *instruction = definition_of(vectorizer->function, value);
  bool may_trap =
      has_property(instruction->opcode, PROPERTY_MAY_TRAP) && !is_floating_type(instruction->type);
  if (!is_pure(instruction->opcode) || may_trap || is_vector_type(instruction->type))
    return (ValuePlan){};
  unsigned roles = 0;
  FOR_EACH_OPERAND (operand, instruction)
    roles |= 1U << role_of(vectorizer, *operand);
  switch (roles & ~(1U << ROLE_UNIFORM)) {
  case 0: return (ValuePlan){.role = ROLE_UNIFORM};
  case 1U << ROLE_LINEAR:
    return instruction->opcode == OP_COMPARE ? (ValuePlan){.role = ROLE_EXIT_TEST}
                                             : plan_linear(vectorizer, value);
  case 1U << ROLE_VARYING:
    return (ValuePlan){.role =
                           has_vector_form(vectorizer, instruction) ? ROLE_VARYING : ROLE_UNKNOWN};
  case 1U << ROLE_VARYING | 1U << ROLE_REDUCTION:
    return (ValuePlan){.role = role_beside_reduction(vectorizer, value)};
  default: return (ValuePlan){};
  }
}

static ValuePlan plan_value(Vectorizer *vectorizer, Value value) {
  switch (opcode_of(vectorizer->function, value)) {
  case OP_PHI: return plan_phi(vectorizer, value);
  case OP_LOAD:
  case OP_STORE: return (ValuePlan){.role = role_of_access(vectorizer, value)};
  default: return plan_computation(vectorizer, value);
  }
}

// The tested value must move towards the limit, by a power of two.
static bool find_exit_test(Vectorizer *vectorizer, Value test) {
  if (role_of(vectorizer, test) != ROLE_EXIT_TEST)
    return false;
  const Instruction *compare = definition_of(vectorizer->function, test);
  bool is_reversed = role_of(vectorizer, compare->operands[0]) != ROLE_LINEAR;
  Condition condition = compare->condition ^ vectorizer->shape.back.index;
  vectorizer->condition = condition = is_reversed ? swap_condition(condition) : condition;
  vectorizer->tested = compare->operands[is_reversed];
  vectorizer->limit = compare->operands[!is_reversed];
  int64_t stride = stride_of(vectorizer, vectorizer->tested);
  int64_t pace = stride < 0 ? -stride : stride;
  bool counts_up = condition == CONDITION_LESS || condition == CONDITION_LESS_EQUAL ||
                   condition == CONDITION_BELOW || condition == CONDITION_BELOW_EQUAL;
  return block_of(vectorizer->function, vectorizer->limit) != vectorizer->loop &&
         !(pace & (pace - 1)) && condition != CONDITION_EQUAL &&
         (condition == CONDITION_NOT_EQUAL || counts_up == (stride > 0));
}

bool assign_roles(Vectorizer *vectorizer) {
  const Function *function = vectorizer->function;
  FOR_EACH_INSTRUCTION (value, function, vectorizer->loop) {
    if (opcode_of(function, value) == OP_BRANCH)
      return vectorizer->lane_size && find_exit_test(vectorizer, operand_of(function, value, 0));
    vectorizer->plans[value] = plan_value(vectorizer, value);
    vectorizer->is_uniform[value] = vectorizer->plans[value].role == ROLE_UNIFORM;
    if (vectorizer->plans[value].role == ROLE_UNKNOWN)
      return false;
  }
  return false;
}

// Two accesses to one place in each iteration meet only within a lane, where their order is kept.
static bool may_depend(const Aliases *aliases, Value first, Value second) {
  if (opcode_of(aliases->function, first) != OP_STORE &&
      opcode_of(aliases->function, second) != OP_STORE)
    return false;
  Extent one = extent_of(aliases, first, 0);
  Extent other = extent_of(aliases, second, 0);
  return !(has_same_base(&one, &other) && one.offset == other.offset) &&
         may_ever_overlap(aliases, &one, &other);
}

bool find_dependences(Vectorizer *vectorizer, const Aliases *aliases) {
  const Value *accesses = vectorizer->accesses;
  for (int i = 0; i < vectorizer->access_count; i++)
    for (int j = 0; j < i; j++) {
      if (!may_depend(aliases, accesses[j], accesses[i]))
        continue;
      if (vectorizer->dependence_count == MOST_DEPENDENCES)
        return false;
      vectorizer->dependences[vectorizer->dependence_count++] =
          (Dependence){accesses[j], accesses[i]};
    }
  return true;
}
