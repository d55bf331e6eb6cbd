// Builds the vector loop and the checks that guard it. See vectorizer.h.
//
//   checks:     are there enough rounds, and are the arrays far enough apart? If not, go to rest
//   preheader:  broadcasts
//   body:       the vector loop
//   exit:       where the counters and accumulators stand now
//   rest:       on to the original loop, for at least one round, so its results need no merging
#include "codegen/steps.h"
#include "codegen/vectorizer.h"

static Value wide_constant(Vectorizer *vectorizer, int64_t number) {
  return add_constant(vectorizer->function, IR_I64, number);
}

static Value add_wide(Vectorizer *vectorizer, Opcode opcode, Value left, int64_t right) {
  return add_operation(vectorizer, opcode, IR_I64, left, wide_constant(vectorizer, right));
}

static int lane_count(const Vectorizer *vectorizer) {
  return VECTOR_SIZE / vectorizer->lane_size;
}

static bool is_in_loop(const Vectorizer *vectorizer, Value value) {
  return block_of(vectorizer->function, value) == vectorizer->loop;
}

// Copies of scalars.

static Value add_copy(Vectorizer *vectorizer, Value value,
                      Value (*translate)(Vectorizer *, Value)) {
  Function *function = vectorizer->function;
  Value copy = clone_instruction(function, value);
  FOR_EACH_OPERAND (operand, definition_of(function, copy))
    *operand = translate(vectorizer, *operand);
  return append_or_fold(function, vectorizer->block, copy);
}

// What a linear or uniform value is in the first round.
static Value at_start(Vectorizer *vectorizer, Value value) {
  if (!is_in_loop(vectorizer, value))
    return value;
  if (opcode_of(vectorizer->function, value) == OP_PHI)
    return phi_operand_along(vectorizer, value, vectorizer->entry);
  Trace *trace = &vectorizer->traces[value];
  if (!trace->at_start)
    trace->at_start = add_copy(vectorizer, value, at_start);
  return trace->at_start;
}

// A uniform value is computed once, ahead of the loop.
static Value in_preheader(Vectorizer *vectorizer, Value value, bool is_broadcast) {
  BlockId block = vectorizer->block;
  vectorizer->block = vectorizer->preheader;
  value = at_start(vectorizer, value);
  if (is_broadcast)
    value = add_broadcast(vectorizer, value);
  vectorizer->block = block;
  return value;
}

// The phi's second operand is filled in when the loop is closed.
static Value add_body_phi(Vectorizer *vectorizer, Value start) {
  Function *function = vectorizer->function;
  Value phi = add_phi(function, vectorizer->body, type_of(function, start));
  definition_of(function, phi)->operands[0] = start;
  return phi;
}

static Value in_first_lane(Vectorizer *vectorizer, Value value) {
  if (role_of(vectorizer, value) == ROLE_UNIFORM)
    return in_preheader(vectorizer, value, false);
  Trace *trace = &vectorizer->traces[value];
  if (!trace->scalar)
    trace->scalar = opcode_of(vectorizer->function, value) == OP_PHI
                        ? add_body_phi(vectorizer, at_start(vectorizer, value))
                        : add_copy(vectorizer, value, in_first_lane);
  return trace->scalar;
}

// The checks.

static void require(Vectorizer *vectorizer, BlockId rest, Condition condition, Value left,
                    Value right) {
  Function *function = vectorizer->function;
  Value test = append_comparison(function, vectorizer->block, condition, left, right);
  if (opcode_of(function, test) == OP_CONSTANT && definition_of(function, test)->immediate)
    return;
  BlockId next = add_block(function);
  add_operation(vectorizer, OP_BRANCH, IR_VOID, test, NO_VALUE);
  terminator_of(function, vectorizer->block)->flags = FLAG_LIKELY;
  add_edge(function, vectorizer->block, next);
  add_edge(function, vectorizer->block, rest);
  vectorizer->block = next;
}

// How many rounds the vector loop stands for: a multiple of the lanes, and fewer than there are.
static Value count_rounds(Vectorizer *vectorizer, BlockId rest) {
  Value first = at_start(vectorizer, vectorizer->counter);
  Value limit = vectorizer->limit;
  IrType type = type_of(vectorizer->function, first);
  int64_t stride = vectorizer->traces[vectorizer->counter].stride;
  if (vectorizer->condition != CONDITION_NOT_EQUAL)
    require(vectorizer, rest, vectorizer->condition, first, limit);
  Value rounds = add_operation(vectorizer, OP_SUBTRACT, type, stride > 0 ? limit : first,
                               stride > 0 ? first : limit);
  if (type == IR_I32) {
    rounds = new_operation(vectorizer->function, OP_EXTEND, IR_I64, rounds, NO_VALUE);
    definition_of(vectorizer->function, rounds)->access = ACCESS_U32;
    rounds = append_or_fold(vectorizer->function, vectorizer->block, rounds);
  }
  if (__builtin_ctzll(stride))
    rounds = add_wide(vectorizer, OP_SHIFT_RIGHT_UNSIGNED, rounds, __builtin_ctzll(stride));
  rounds = add_wide(vectorizer, OP_AND, rounds, -lane_count(vectorizer));
  require(vectorizer, rest, CONDITION_NOT_EQUAL, rounds, wide_constant(vectorizer, 0));
  return rounds;
}

// The first address of `to` less that of `from`, plus `bias`.
static Value add_distance(Vectorizer *vectorizer, Value from, Value to, int64_t bias) {
  const Function *function = vectorizer->function;
  bias += definition_of(function, to)->immediate - definition_of(function, from)->immediate;
  Value low = at_start(vectorizer, operand_of(function, from, 0));
  Value high = at_start(vectorizer, operand_of(function, to, 0));
  return add_wide(vectorizer, OP_ADD, add_operation(vectorizer, OP_SUBTRACT, IR_I64, high, low),
                  bias);
}

// What is loaded once must lie outside all that is stored.
static void require_unchanged(Vectorizer *vectorizer, BlockId rest, Value load, Value store,
                              Value rounds) {
  int slack = access_size(definition_of(vectorizer->function, load)->access) - 1;
  Value stored = add_wide(vectorizer, OP_SHIFT_LEFT, rounds, __builtin_ctz(vectorizer->lane_size));
  Value distance = add_distance(vectorizer, store, load, slack);
  require(vectorizer, rest, CONDITION_ABOVE_EQUAL, distance,
          add_wide(vectorizer, OP_ADD, stored, slack));
}

// All lanes of the first access now come before any of the second. That is wrong only if the second
// reaches, by less than a vector, into what the first has not come to yet.
static void require_apart(Vectorizer *vectorizer, BlockId rest, Value first, Value second,
                          Value rounds) {
  if (role_of(vectorizer, first) == ROLE_UNIFORM) {
    require_unchanged(vectorizer, rest, first, second, rounds);
  } else if (role_of(vectorizer, second) == ROLE_UNIFORM) {
    require_unchanged(vectorizer, rest, second, first, rounds);
  } else {
    Value distance = add_distance(vectorizer, first, second, -1);
    require(vectorizer, rest, CONDITION_ABOVE_EQUAL, distance,
            wide_constant(vectorizer, VECTOR_SIZE - 1));
  }
}

static void require_no_conflicts(Vectorizer *vectorizer, BlockId rest, Value rounds) {
  const Value *accesses = vectorizer->accesses;
  for (int i = 0; i < vectorizer->access_count; i++)
    for (int j = 0; j < i; j++)
      if (may_conflict(vectorizer->function, accesses[j], accesses[i]))
        require_apart(vectorizer, rest, accesses[j], accesses[i], rounds);
}

// The body.

static Value in_all_lanes(Vectorizer *vectorizer, Value value) {
  return role_of(vectorizer, value) == ROLE_UNIFORM ? in_preheader(vectorizer, value, true)
                                                    : vectorizer->traces[value].packed;
}

static Value pack_access(Vectorizer *vectorizer, const Instruction *access) {
  bool is_store = access->opcode == OP_STORE;
  Value address = in_first_lane(vectorizer, access->operands[0]);
  Value stored = is_store ? in_all_lanes(vectorizer, access->operands[1]) : NO_VALUE;
  Value packed =
      add_operation(vectorizer, access->opcode, is_store ? IR_VOID : IR_VECTOR, address, stored);
  definition_of(vectorizer->function, packed)->access = ACCESS_VECTOR;
  definition_of(vectorizer->function, packed)->immediate = access->immediate;
  return packed;
}

static Instruction next_of(const Vectorizer *vectorizer, Value phi) {
  return *definition_of(vectorizer->function, phi_operand_along(vectorizer, phi, vectorizer->back));
}

// An extreme starts from the accumulator's own value, and anything else from what changes nothing.
static Value pack_accumulator(Vectorizer *vectorizer, Value phi) {
  Opcode fold = next_of(vectorizer, phi).opcode;
  Value start =
      fold == OP_SELECT ? at_start(vectorizer, phi) : wide_constant(vectorizer, -(fold == OP_AND));
  return add_body_phi(vectorizer, in_all_lanes(vectorizer, start));
}

static Value pack_wide_sum(Vectorizer *vectorizer, const Instruction *sum) {
  bool is_reversed = role_of(vectorizer, sum->operands[0]) == ROLE_PACKED;
  Value addend = sum->operands[!is_reversed];
  return add_to_wide_sums(vectorizer, vectorizer->traces[sum->operands[is_reversed]].packed,
                          vectorizer->traces[addend].packed, widening_of(vectorizer, addend));
}

static Value pack_value(Vectorizer *vectorizer, Value value) {
  Instruction instruction = *definition_of(vectorizer->function, value);
  if (instruction.opcode == OP_LOAD || instruction.opcode == OP_STORE)
    return pack_access(vectorizer, &instruction);
  if (instruction.opcode == OP_PHI)
    return pack_accumulator(vectorizer, value);
  if (role_of(vectorizer, value) == ROLE_ACCUMULATOR &&
      width_of(instruction.type) > vectorizer->lane_size)
    return pack_wide_sum(vectorizer, &instruction);
  bool is_shift = instruction.opcode >= OP_SHIFT_LEFT && instruction.opcode <= OP_ROTATE_LEFT;
  Value operands[3];
  for (int i = 0; i < instruction.operand_count; i++)
    operands[i] = is_shift && i == 1 ? instruction.operands[i]
                                     : in_all_lanes(vectorizer, instruction.operands[i]);
  return add_packed_form(vectorizer, &instruction, operands);
}

// Where a counter stands after this many rounds.
static Value add_advanced(Vectorizer *vectorizer, Value counter, Value rounds) {
  IrType type = type_of(vectorizer->function, counter);
  int64_t stride = vectorizer->traces[counter].stride;
  Value distance = stride == 1 ? rounds : add_wide(vectorizer, OP_MULTIPLY, rounds, stride);
  if (type == IR_I32)
    distance = add_operation(vectorizer, OP_TRUNCATE, IR_I32, distance, NO_VALUE);
  return add_operation(vectorizer, OP_ADD, type, at_start(vectorizer, counter), distance);
}

// Steps the counters that the body uses. The last of them ends the loop.
static void close_body(Vectorizer *vectorizer, Value rounds) {
  Function *function = vectorizer->function;
  Value counter = NO_VALUE;
  Value next = NO_VALUE;
  FOR_EACH_PHI (phi, function, vectorizer->loop) {
    const Trace *trace = &vectorizer->traces[phi];
    if (trace->packed) {
      Value folded =
          vectorizer->traces[phi_operand_along(vectorizer, phi, vectorizer->back)].packed;
      definition_of(function, trace->packed)->operands[1] = folded;
    } else if (trace->scalar) {
      counter = phi;
      next = add_wide(vectorizer, OP_ADD, trace->scalar, trace->stride * lane_count(vectorizer));
      definition_of(function, trace->scalar)->operands[1] = next;
    }
  }
  vectorizer->block = vectorizer->preheader;
  Value end = add_advanced(vectorizer, counter, rounds);
  vectorizer->block = vectorizer->body;
  add_operation(vectorizer, OP_BRANCH, IR_VOID,
                append_comparison(function, vectorizer->block, CONDITION_NOT_EQUAL, next, end),
                NO_VALUE);
}

static void add_body(Vectorizer *vectorizer, Value rounds) {
  Function *function = vectorizer->function;
  vectorizer->preheader = vectorizer->block;
  vectorizer->block = vectorizer->body = add_block(function);
  add_edge(function, vectorizer->preheader, vectorizer->body);
  add_edge(function, vectorizer->body, vectorizer->body);
  FOR_EACH_INSTRUCTION (value, function, vectorizer->loop)
    if (role_of(vectorizer, value) == ROLE_PACKED || role_of(vectorizer, value) == ROLE_ACCUMULATOR)
      vectorizer->traces[value].packed = pack_value(vectorizer, value);
  close_body(vectorizer, rounds);
}

// The way on to the original loop.

static Value add_resumed(Vectorizer *vectorizer, Value phi, Value rounds) {
  if (role_of(vectorizer, phi) == ROLE_LINEAR)
    return add_advanced(vectorizer, phi, rounds);
  Instruction next = next_of(vectorizer, phi);
  Value lanes = vectorizer->traces[phi_operand_along(vectorizer, phi, vectorizer->back)].packed;
  Value folded = add_folding(vectorizer, &next, lanes);
  if (next.opcode == OP_SELECT)
    return folded;
  return add_operation(vectorizer, next.opcode, next.type, at_start(vectorizer, phi), folded);
}

static void add_exit(Vectorizer *vectorizer, BlockId rest, Value rounds) {
  Function *function = vectorizer->function;
  vectorizer->block = add_block(function);
  add_edge(function, vectorizer->body, vectorizer->block);
  int arrival = arrival_of(function, add_edge(function, vectorizer->block, rest));
  FOR_EACH_PHI (phi, function, vectorizer->loop) {
    Value resumed = add_resumed(vectorizer, phi, rounds);
    Value merged = add_phi(function, rest, type_of(function, phi));
    FOR_EACH_OPERAND (operand, definition_of(function, merged))
      *operand = at_start(vectorizer, phi);
    definition_of(function, merged)->operands[arrival] = resumed;
    definition_of(function, phi)->operands[arrival_of(function, vectorizer->entry)] = merged;
  }
  append_instruction(function, vectorizer->block, add_instruction(function, OP_JUMP, IR_VOID, 0));
}

static void vectorize_loop(Vectorizer *vectorizer) {
  Function *function = vectorizer->function;
  BlockId checks = split_edge(function, vectorizer->entry);
  BlockId rest = split_block(function, block_at(function, checks)->last);
  vectorizer->entry = (Edge){rest, 0};
  vectorizer->block = checks;
  Value rounds = count_rounds(vectorizer, rest);
  require_no_conflicts(vectorizer, rest, rounds);
  add_body(vectorizer, rounds);
  add_exit(vectorizer, rest, rounds);
  // Both of those put their constants in the preheader, so it is closed last.
  append_instruction(function, vectorizer->preheader,
                     add_instruction(function, OP_JUMP, IR_VOID, 0));
}

static bool find_edges(Vectorizer *vectorizer) {
  const Function *function = vectorizer->function;
  if (predecessor_count(function, vectorizer->loop) != 2)
    return false;
  bool enters_second = predecessor_of(function, vectorizer->loop, 0) == vectorizer->loop;
  vectorizer->entry = incoming_edge(function, vectorizer->loop, enters_second);
  vectorizer->back = incoming_edge(function, vectorizer->loop, !enters_second);
  return vectorizer->back.source == vectorizer->loop;
}

void vectorize_loops(Machine *machine) {
  Function *function = machine->function;
  int value_count = function->instructions.count;
  Trace *traces = nullptr;
  FOR_EACH_BLOCK (block, function) {
    Vectorizer vectorizer = {.function = function, .loop = block};
    if (!find_edges(&vectorizer))
      continue;
    vectorizer.traces = traces = traces ? traces : NEW_ARRAY(machine->arena, Trace, value_count);
    if (assign_roles(&vectorizer))
      vectorize_loop(&vectorizer);
  }
  if (function->instructions.count > value_count)
    order_blocks(function);
}
