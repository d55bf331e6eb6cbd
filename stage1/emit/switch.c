// Switch lowering. A dense run of cases becomes a jump table and a few cases become comparisons;
// anything else is split in two at a wide gap near its middle, which gives a binary search.
#include "emit/layout.h"

enum {
  MOST_COMPARED_CASES = 4,
  MOST_ENTRIES_PER_CASE = 10,

};

static CodeLabel default_target(const Dispatch *dispatch) {
  return dispatch->targets[0];
}

static uint64_t distance(int64_t low, int64_t high) {
  return (uint64_t)high - (uint64_t)low;
}

static void dispatch_by_comparing(Emitter *emitter, const Dispatch *dispatch,
                                  const SwitchCase *cases, int count) {
  for (int i = 0; i < count; i++) {
    CodeLabel target = dispatch->targets[cases[i].successor];
    if (cases[i].low == cases[i].high)
      emitter->arch->jump_if_value(emitter, dispatch, CONDITION_EQUAL, cases[i].low, target);
    else
      emitter->arch->jump_if_within(emitter, dispatch, cases[i].low, cases[i].high, target);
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
  Symbol *table = dispatch->table && *dispatch->table ? *dispatch->table
                                                      : make_table(emitter, dispatch, cases, count);
  if (dispatch->table)
    *dispatch->table = table;
  emitter->arch->jump_by_table(emitter, dispatch, cases[0].low, cases[count - 1].high, table);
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

bool is_one_table(const Emitter *emitter, const SwitchCase *cases, int count) {
  return count > MOST_COMPARED_CASES && !emitter->context->options.avoids_jump_tables &&
         distance(cases[0].low, cases[count - 1].high) / MOST_ENTRIES_PER_CASE < (uint64_t)count;
}

static void dispatch_among(Emitter *emitter, const Dispatch *dispatch, const SwitchCase *cases,
                           int count) {
  if (count <= MOST_COMPARED_CASES) {
    dispatch_by_comparing(emitter, dispatch, cases, count);
  } else if (is_one_table(emitter, cases, count)) {
    dispatch_by_table(emitter, dispatch, cases, count);
  } else {
    int split = choose_split(cases, count);
    CodeLabel upper = new_label(emitter);
    emitter->arch->jump_if_value(emitter, dispatch, CONDITION_GREATER_EQUAL, cases[split].low,
                                 upper);
    dispatch_among(emitter, dispatch, cases, split);
    place_label(emitter, upper);
    dispatch_among(emitter, dispatch, cases + split, count - split);
  }
}

void emit_switch(Emitter *emitter, const Dispatch *dispatch) {
  const Instruction *instruction = dispatch->instruction;
  dispatch_among(emitter, dispatch, instruction->cases, (int)instruction->immediate);
}
