// Builds the body of the vector loop: a vector for each varying value, and a scalar for the first
// lane of each address.
#include "analysis/fold.h"
#include "optimize/vectorize/vectorizer.h"

Value folded(Editor *editor, Value value) {
  const Function *function = editor->function;
  const Instruction *instruction = definition_of(function, value);
  int64_t bits;
  Value result = value;
  if (fold_constant_operands(function, instruction, &bits))
    result = constant(editor, instruction->type, bits);
  else if (instruction->opcode == OP_ADD && !is_floating_type(instruction->type))
    for (int i = 0; i < 2; i++)
      result = is_constant_equal(function, instruction->operands[i], 0) ? instruction->operands[!i]
                                                                        : result;
  if (result != value)
    delete_instruction(editor, value);
  return result;
}

// The copy may run before the checks have shown that its operands are right, so it may wrap.
static Value build_copy(Vectorizer *vectorizer, Value value,
                        Value (*translate)(Vectorizer *, Value)) {
  Function *function = vectorizer->function;
  Value copy = clone_instruction(function, value);
  FOR_EACH_OPERAND (operand, definition_of(function, copy))
    *operand = translate(vectorizer, *operand);
  definition_of(function, copy)->flags &= ~FLAG_NO_SIGNED_WRAP;
  insert_before(function, vectorizer->editor->place, copy);
  return folded(vectorizer->editor, copy);
}

Value at_start(Vectorizer *vectorizer, Value value) {
  if (block_of(vectorizer->function, value) != vectorizer->loop)
    return value;
  if (opcode_of(vectorizer->function, value) == OP_PHI)
    return phi_input(vectorizer->function, value, vectorizer->shape.entry);
  ValuePlan *plan = &vectorizer->plans[value];
  if (!plan->at_start)
    plan->at_start = build_copy(vectorizer, value, at_start);
  return plan->at_start;
}

// Computes a uniform value ahead of the loop, and unless `vector` is IR_VOID, puts it in all lanes.
static Value in_preheader(Vectorizer *vectorizer, Value value, IrType vector) {
  Editor *editor = vectorizer->editor;
  Value place = editor->place;
  editor->place = last_of(vectorizer->function, vectorizer->preheader);
  value = at_start(vectorizer, value);
  if (vector != IR_VOID)
    value = build(editor, OP_SPLAT, vector, value, NO_VALUE);
  editor->place = place;
  return value;
}

// The phi's second operand is filled in when the loop is closed.
static Value add_body_phi(Vectorizer *vectorizer, Value start) {
  Value phi = add_phi(vectorizer->function, vectorizer->body, type_of(vectorizer->function, start));
  set_operand(vectorizer->function, phi, 0, start);
  return phi;
}

static Value in_first_lane(Vectorizer *vectorizer, Value value) {
  if (role_of(vectorizer, value) == ROLE_UNIFORM)
    return in_preheader(vectorizer, value, IR_VOID);
  ValuePlan *plan = &vectorizer->plans[value];
  if (!plan->scalar)
    plan->scalar = opcode_of(vectorizer->function, value) == OP_PHI
                       ? add_body_phi(vectorizer, at_start(vectorizer, value))
                       : build_copy(vectorizer, value, in_first_lane);
  return plan->scalar;
}

static IrType vector_of(const Vectorizer *vectorizer, Value value) {
  return vector_for(vectorizer, type_of(vectorizer->function, value), vectorizer->lane_size);
}

static bool has_mask(const Vectorizer *vectorizer, Value value) {
  return opcode_of(vectorizer->function, value) == OP_COMPARE &&
         role_of(vectorizer, value) != ROLE_UNIFORM;
}

static Value in_all_lanes(Vectorizer *vectorizer, Value value) {
  if (role_of(vectorizer, value) == ROLE_UNIFORM)
    return in_preheader(vectorizer, value, vector_of(vectorizer, value));
  Value vector = vectorizer->plans[value].vector;
  return has_mask(vectorizer, value) ? make_binary(vectorizer->editor, OP_NEGATE, vector, NO_VALUE)
                                     : vector;
}

static Value build_mask(Vectorizer *vectorizer, Condition condition, Value left, Value right) {
  left = in_all_lanes(vectorizer, left);
  right = in_all_lanes(vectorizer, right);
  IrType type = mask_type_of(type_of(vectorizer->function, left));
  Value mask = build(vectorizer->editor, OP_COMPARE, type, left, right);
  definition_of(vectorizer->function, mask)->condition = condition;
  return mask;
}

static Value widen_select(Vectorizer *vectorizer, const Value *operands) {
  Editor *editor = vectorizer->editor;
  Value zero = constant(editor, type_of(vectorizer->function, operands[0]), 0);
  Value mask = has_mask(vectorizer, operands[0])
                   ? vectorizer->plans[operands[0]].vector
                   : build_mask(vectorizer, CONDITION_NOT_EQUAL, operands[0], zero);
  Value where_set = in_all_lanes(vectorizer, operands[1]);
  return build_select(editor, mask, where_set, in_all_lanes(vectorizer, operands[2]));
}

static Value widen_access(Vectorizer *vectorizer, const Instruction *access) {
  Editor *editor = vectorizer->editor;
  Value address = in_first_lane(vectorizer, access->operands[0]);
  if (access->opcode == OP_STORE)
    return make_store(editor, ACCESS_VECTOR, address, access->immediate,
                      in_all_lanes(vectorizer, access->operands[1]));
  return make_load(editor, vector_for(vectorizer, access->type, vectorizer->lane_size),
                   ACCESS_VECTOR, address, access->immediate);
}

static bool is_wide_sum(const Vectorizer *vectorizer, Value value) {
  return role_of(vectorizer, value) == ROLE_REDUCTION &&
         access_size(whole_access(type_of(vectorizer->function, value))) > vectorizer->lane_size;
}

// An extreme starts from the phi's own value, and anything else from what changes nothing.
static Value widen_phi(Vectorizer *vectorizer, Value phi) {
  Opcode fold = opcode_of(vectorizer->function, next_value_of(vectorizer, phi));
  Value start = fold == OP_SELECT ? at_start(vectorizer, phi)
                                  : constant(vectorizer->editor, IR_I64, -(fold == OP_AND));
  int lane_size = is_wide_sum(vectorizer, phi) ? WIDEST_LANE : vectorizer->lane_size;
  return add_body_phi(vectorizer,
                      in_preheader(vectorizer, start, vector_for(vectorizer, IR_I64, lane_size)));
}

static Value build_widening(Vectorizer *vectorizer, Opcode opcode, Value term) {
  Value wide = build(vectorizer->editor, opcode, vector_for(vectorizer, IR_I64, WIDEST_LANE),
                     in_all_lanes(vectorizer, term), NO_VALUE);
  definition_of(vectorizer->function, wide)->access = widening_of(vectorizer, term);
  return wide;
}

static Value widen_wide_sum(Vectorizer *vectorizer, const Value *operands) {
  bool is_reversed = role_of(vectorizer, operands[0]) == ROLE_VARYING;
  Value term = operands[!is_reversed];
  bool has_bytes = widening_of(vectorizer, term) == ACCESS_U8;
  Value sums = build_widening(vectorizer, has_bytes ? OP_SUM_LANES : OP_EXTEND_LOW, term);
  if (!has_bytes)
    sums = make_binary(vectorizer->editor, OP_ADD, sums,
                       build_widening(vectorizer, OP_EXTEND_HIGH, term));
  return make_binary(vectorizer->editor, OP_ADD, vectorizer->plans[operands[is_reversed]].vector,
                     sums);
}

static Value widen_value(Vectorizer *vectorizer, Value value) {
  Instruction instruction = *definition_of(vectorizer->function, value);
  const Value *operands = instruction.operands;
  switch (instruction.opcode) {
  case OP_LOAD:
  case OP_STORE: return widen_access(vectorizer, &instruction);
  case OP_PHI: return widen_phi(vectorizer, value);
  case OP_EXTEND:
  case OP_TRUNCATE: return in_all_lanes(vectorizer, operands[0]);
  case OP_COMPARE: return build_mask(vectorizer, instruction.condition, operands[0], operands[1]);
  case OP_SELECT: return widen_select(vectorizer, operands);
  case OP_SHIFT_LEFT ... OP_SHIFT_RIGHT_UNSIGNED:
    return make_binary(vectorizer->editor, instruction.opcode,
                       in_all_lanes(vectorizer, operands[0]), operands[1]);
  default: break;
  }
  if (is_wide_sum(vectorizer, value))
    return widen_wide_sum(vectorizer, operands);
  Value left = in_all_lanes(vectorizer, operands[0]);
  Value right = instruction.operand_count > 1 ? in_all_lanes(vectorizer, operands[1]) : NO_VALUE;
  return make_binary(vectorizer->editor, instruction.opcode, left, right);
}

// Where an induction variable stands after this many iterations.
static Value build_advanced(Vectorizer *vectorizer, Value phi, Value iterations) {
  Editor *editor = vectorizer->editor;
  int64_t stride = vectorizer->plans[phi].stride;
  Value distance =
      stride == 1 ? iterations
                  : folded(editor, make_with_constant(editor, OP_MULTIPLY, iterations, stride));
  if (type_of(vectorizer->function, phi) == IR_I32)
    distance = folded(editor, build(editor, OP_TRUNCATE, IR_I32, distance, NO_VALUE));
  return folded(editor, make_binary(editor, OP_ADD, at_start(vectorizer, phi), distance));
}

// Steps the induction variables that the body uses. The last of them ends the loop.
static void close_body(Vectorizer *vectorizer, Value iterations) {
  Editor *editor = vectorizer->editor;
  Function *function = vectorizer->function;
  Value variable = NO_VALUE;
  Value next = NO_VALUE;
  FOR_EACH_PHI (phi, function, vectorizer->loop) {
    const ValuePlan *plan = &vectorizer->plans[phi];
    if (plan->vector) {
      set_operand(function, plan->vector, 1,
                  vectorizer->plans[next_value_of(vectorizer, phi)].vector);
    } else if (plan->scalar) {
      variable = phi;
      next = make_with_constant(editor, OP_ADD, plan->scalar,
                                plan->stride * lanes_per_iteration(vectorizer));
      set_operand(function, plan->scalar, 1, next);
    }
  }
  editor->place = last_of(function, vectorizer->preheader);
  Value end = build_advanced(vectorizer, variable, iterations);
  editor->place = last_of(function, vectorizer->body);
  set_operand(function, editor->place, 0, make_compare(editor, CONDITION_NOT_EQUAL, next, end));
}

void build_vector_body(Vectorizer *vectorizer, Value iterations) {
  Function *function = vectorizer->function;
  Value branch = vectorizer->editor->place = last_of(function, vectorizer->body);
  FOR_EACH_INSTRUCTION (value, function, vectorizer->loop) {
    definition_of(function, branch)->position = definition_of(function, value)->position;
    if (role_of(vectorizer, value) == ROLE_VARYING || role_of(vectorizer, value) == ROLE_REDUCTION)
      vectorizer->plans[value].vector = widen_value(vectorizer, value);
  }
  close_body(vectorizer, iterations);
}

// The condition under which a select keeps one of its arms and not the other.
static Condition condition_of_extreme(const Function *function, const Instruction *select) {
  const Instruction *test = definition_of(function, select->operands[0]);
  return test->operands[0] == select->operands[1] ? test->condition
                                                  : swap_condition(test->condition);
}

Value build_resumed(Vectorizer *vectorizer, Value phi, Value iterations) {
  if (role_of(vectorizer, phi) == ROLE_LINEAR)
    return build_advanced(vectorizer, phi, iterations);
  Editor *editor = vectorizer->editor;
  Value next = next_value_of(vectorizer, phi);
  Instruction fold = *definition_of(vectorizer->function, next);
  IrType type = is_wide_sum(vectorizer, phi) ? IR_I64 : fold.type;
  Value total =
      build(editor, reduction_by(fold.opcode), type, vectorizer->plans[next].vector, NO_VALUE);
  if (fold.opcode == OP_SELECT) {
    definition_of(vectorizer->function, total)->condition =
        condition_of_extreme(vectorizer->function, &fold);
    return total;
  }
  total = build_conversion(editor, fold.type, whole_access(fold.type), total);
  return folded(editor, make_binary(editor, fold.opcode, at_start(vectorizer, phi), total));
}
