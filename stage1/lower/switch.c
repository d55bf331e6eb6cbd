// The jump at the head of a `switch`. The code generators choose between tables and comparisons.
#include "lower/lowerer.h"

static Datum wide_constant(Builder *builder, Wide value) {
  Value low = build_constant(builder, IR_I64, (int64_t)value.low);
  return (Datum){low, build_constant(builder, IR_I64, (int64_t)value.high)};
}

// No instruction takes 128 bits, so each case is tried in turn.
static void dispatch_by_comparing(Lowerer *lowerer, const Switch *selection, Datum value,
                                  BlockId otherwise) {
  Builder *builder = &lowerer->builder;
  Condition at_most = selection->type->is_unsigned ? CONDITION_BELOW_EQUAL : CONDITION_LESS_EQUAL;
  for (int i = 0; i < selection->cases.count; i++) {
    const Case *item = &selection->cases.items[i];
    Value is_above = compare_pairs(lowerer, at_most, wide_constant(builder, item->low), value);
    Value is_below = compare_pairs(lowerer, at_most, value, wide_constant(builder, item->high));
    BlockId next = build_block(builder);
    BlockId target = block_for(lowerer, item->label);
    build_branch(builder, build_binary(builder, OP_AND, is_above, is_below), target, next, 0);
    join_block(builder, next);
  }
  build_jump(builder, otherwise);
}

// The IR orders cases as signed numbers, so the upper half of an unsigned type comes first, and a
// range that spans both halves is split.
static int add_cases(SwitchCase *cases, const Switch *selection, bool wants_negative) {
  int width = (int)selection->type->size * 8;
  int64_t largest = (int64_t)(UINT64_MAX >> (65 - width));
  int count = 0;
  for (int i = 0; i < selection->cases.count; i++) {
    int64_t low = (int64_t)wide_wrap(selection->cases.items[i].low, width, false).low;
    int64_t high = (int64_t)wide_wrap(selection->cases.items[i].high, width, false).low;
    if (low > high)
      cases[count++] = wants_negative ? (SwitchCase){-largest - 1, high, i + 1}
                                      : (SwitchCase){low, largest, i + 1};
    else if ((low < 0) == wants_negative)
      cases[count++] = (SwitchCase){low, high, i + 1};
  }
  return count;
}

static Label *label_for_constant(const Statement *statement) {
  const Switch *selection = statement->selection;
  Wide value = statement->expression->integer;
  bool is_unsigned = selection->type->is_unsigned;
  for (int i = 0; i < selection->cases.count; i++) {
    const Case *item = &selection->cases.items[i];
    if (!wide_is_less(value, item->low, is_unsigned) &&
        !wide_is_less(item->high, value, is_unsigned))
      return item->label;
  }
  return selection->default_label ? selection->default_label : statement->label;
}

// With a constant, the other cases become dead code, whose calls need no definitions.
void lower_dispatch(Lowerer *lowerer, const Statement *statement) {
  Builder *builder = &lowerer->builder;
  const Switch *selection = statement->selection;
  if (is_number(statement->expression)) {
    build_jump(builder, block_for(lowerer, label_for_constant(statement)));
    return;
  }
  Datum value = lower_expression(lowerer, statement->expression);
  BlockId otherwise =
      block_for(lowerer, selection->default_label ? selection->default_label : statement->label);
  if (is_wide_integer(selection->type)) {
    dispatch_by_comparing(lowerer, selection, value, otherwise);
    return;
  }
  SwitchCase *cases = NEW_ARRAY(&lowerer->function.arena, SwitchCase, selection->cases.count + 1);
  int count = add_cases(cases, selection, true);
  count += add_cases(cases + count, selection, false);
  Instruction *jump = built(builder, build_unary(builder, OP_SWITCH, IR_VOID, value.value));
  jump->cases = cases;
  jump->immediate = count;
  build_edge(builder, otherwise);
  for (int i = 0; i < selection->cases.count; i++)
    build_edge(builder, block_for(lowerer, selection->cases.items[i].label));
  builder_close(builder);
}
