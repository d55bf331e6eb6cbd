// Dispatch for `switch`. A dense run of cases becomes a jump table and a few cases become
// comparisons; anything else is split in two at a wide gap near its middle.
#include "arch/x86_64/sequences.h"
#include "emit/layout.h"

enum {
  MOST_COMPARED_CASES = 4,
  MOST_ENTRIES_PER_CASE = 10,
  TABLE_ENTRY_SCALE = 2,
};

static Label default_target(const Dispatch *dispatch) {
  return dispatch->targets[0];
}

static uint64_t distance(int64_t low, int64_t high) {
  return (uint64_t)high - (uint64_t)low;
}

static void compare_with(Emitter *emitter, const Dispatch *dispatch, Register reg, int64_t number) {
  Operand right = immediate((int32_t)number);
  if (dispatch->type == IR_I64 && !fits_32_bits(number)) {
    emit_integer(emitter, dispatch->scratch[1], number);
    right = dispatch->scratch[1];
  }
  emit(emitter, X86_CMP, width_of(dispatch->type), reg, right);
}

// Leaves the value less `low` in the first scratch register.
static void subtract_low(Emitter *emitter, const Dispatch *dispatch, int64_t low) {
  Register index = dispatch->scratch[0];
  int size = width_of(dispatch->type);
  int64_t negated = (int64_t)distance(low, 0);
  if (!low) {
    emit(emitter, X86_MOV, size, index, dispatch->value);
  } else if (size == 4 || fits_32_bits(negated)) {
    emit(emitter, X86_LEA, size, index, memory_at(dispatch->value, (int32_t)negated));
  } else {
    emit_integer(emitter, index, negated);
    emit(emitter, X86_ADD, size, index, dispatch->value);
  }
}

// Leaves CC_ABOVE if the value is out of range.
static void test_range(Emitter *emitter, const Dispatch *dispatch, int64_t low, int64_t high) {
  subtract_low(emitter, dispatch, low);
  compare_with(emitter, dispatch, dispatch->scratch[0], (int64_t)distance(low, high));
}

static void dispatch_by_comparing(Emitter *emitter, const Dispatch *dispatch,
                                  const SwitchCase *cases, int count) {
  for (int i = 0; i < count; i++) {
    bool is_range = cases[i].low != cases[i].high;
    if (is_range)
      test_range(emitter, dispatch, cases[i].low, cases[i].high);
    else
      compare_with(emitter, dispatch, dispatch->value, cases[i].low);
    emit_jump_if(emitter, is_range ? CC_BELOW_EQUAL : CC_EQUAL,
                 dispatch->targets[cases[i].successor]);
  }
  emit_jump(emitter, default_target(dispatch));
}

static Symbol *make_table(Emitter *emitter, const Dispatch *dispatch, const SwitchCase *cases,
                          int count) {
  Symbol *table = begin_jump_table(emitter);
  uint64_t entry = 0;
  for (int i = 0; i < count; i++) {
    for (; entry < distance(cases[0].low, cases[i].low); entry++)
      add_jump_table_entry(emitter, default_target(dispatch));
    for (; entry <= distance(cases[0].low, cases[i].high); entry++)
      add_jump_table_entry(emitter, dispatch->targets[cases[i].successor]);
  }
  return table;
}

static void dispatch_by_table(Emitter *emitter, const Dispatch *dispatch, const SwitchCase *cases,
                              int count) {
  Register index = dispatch->scratch[0];
  Register base = dispatch->scratch[1];
  bool is_own_index = !cases[0].low && (dispatch->type == IR_I64 || dispatch->fills_register);
  Register entry = is_own_index ? dispatch->value : index;
  if (!is_own_index)
    subtract_low(emitter, dispatch, cases[0].low);
  if (!dispatch->is_exhaustive) {
    compare_with(emitter, dispatch, entry, (int64_t)distance(cases[0].low, cases[count - 1].high));
    emit_jump_if(emitter, CC_ABOVE, default_target(dispatch));
  }
  Symbol *table = dispatch->table && *dispatch->table ? *dispatch->table
                                                      : make_table(emitter, dispatch, cases, count);
  if (dispatch->table)
    *dispatch->table = table;
  emit(emitter, X86_LEA, WORD_SIZE, base, memory_at_symbol(table, 0));
  emit(emitter, X86_MOVSL, WORD_SIZE, index, memory_indexed(base, entry, TABLE_ENTRY_SCALE, 0));
  emit(emitter, X86_ADD, WORD_SIZE, index, base);
  emit1(emitter, X86_JMP, WORD_SIZE, index);
}

// Returns the first case of the upper part. Looking only at the middle half keeps the tree shallow.
static int choose_split(const SwitchCase *cases, int count) {
  int best = count / 2;
  for (int i = count / 4 + 1; i < count - count / 4; i++)
    if (distance(cases[i - 1].high, cases[i].low) / 2 >
        distance(cases[best - 1].high, cases[best].low))
      best = i;
  return best;
}

bool is_one_table(const SwitchCase *cases, int count) {
  return count > MOST_COMPARED_CASES &&
         distance(cases[0].low, cases[count - 1].high) / MOST_ENTRIES_PER_CASE < (uint64_t)count;
}

static void dispatch_among(Emitter *emitter, const Dispatch *dispatch, const SwitchCase *cases,
                           int count) {
  if (count <= MOST_COMPARED_CASES) {
    dispatch_by_comparing(emitter, dispatch, cases, count);
  } else if (is_one_table(cases, count)) {
    dispatch_by_table(emitter, dispatch, cases, count);
  } else {
    int split = choose_split(cases, count);
    Label upper = new_label(emitter);
    compare_with(emitter, dispatch, dispatch->value, cases[split].low);
    emit_jump_if(emitter, CC_GREATER_EQUAL, upper);
    dispatch_among(emitter, dispatch, cases, split);
    place_label(emitter, upper);
    dispatch_among(emitter, dispatch, cases + split, count - split);
  }
}

void emit_switch(Emitter *emitter, const Dispatch *dispatch) {
  const Instruction *instruction = dispatch->instruction;
  dispatch_among(emitter, dispatch, instruction->cases, (int)instruction->immediate);
}
