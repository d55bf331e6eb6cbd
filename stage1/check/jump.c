#include "check/jump.h"

#include "check/constant.h"
#include "check/conversion.h"
#include "check/scope.h"

// Where two jumps of one length follow one another, a new one spans both.
static Guard *far_outer_within(Guard *outer) {
  const Guard *far = outer ? outer->far_outer : NULL;
  bool spans_both = far && outer->depth - far->depth == far->depth - depth_of_guard(far->far_outer);
  return spans_both ? far->far_outer : outer;
}

Guard *push_guard(Checker *checker, GuardKind kind, Position position) {
  Guard *outer = checker->function.guard;
  Guard *guard = NEW(checker->arena, Guard);
  *guard = (Guard){.outer = outer,
                   .far_outer = far_outer_within(outer),
                   .barrier = outer ? outer->barrier : NULL,
                   .deferred_code = outer ? outer->deferred_code : NULL,
                   .kind = kind,
                   .depth = depth_of_guard(outer) + 1,
                   .position = position};
  if (kind != GUARD_CLEANUP) // As in gcc, a jump may enter that, and the cleanup is then run.
    guard->barrier = guard;
  if (kind == GUARD_DEFERRED_CODE)
    guard->deferred_code = guard;
  return checker->function.guard = guard;
}

static void refuse_jump(Checker *checker, const Guard *guard, const char *verb, Position position) {
  static const char *const descriptions[] = {
      [GUARD_VARIABLE_SIZE] = "the scope of a name with a variably modified type",
      [GUARD_STATEMENT_EXPRESSION] = "a statement expression",
      [GUARD_DEFERRAL] = "the scope of a deferred statement",
      [GUARD_DEFERRED_CODE] = "a deferred statement"};
  error_at(checker, position, "this jump %s %s", verb, descriptions[guard->kind]);
  note_at(checker, guard->position, "which begins here");
}

void check_jump(Checker *checker, Guard *from, Guard *to, Position position) {
  int common_depth = depth_of_guard(common_guard(from, to));
  if (from && depth_of_guard(from->deferred_code) > common_depth)
    refuse_jump(checker, from->deferred_code, "leaves", position);
  else if (to && depth_of_guard(to->barrier) > common_depth)
    refuse_jump(checker, to->barrier, "enters", position);
}

Label *new_unnamed_label(Checker *checker, Position position) {
  Label *label = NEW(checker->arena, Label);
  label->position = position;
  label->guard = checker->function.guard;
  label->function = checker->function.entity;
  return label;
}

static Label *new_named_label(Checker *checker, Name *name, Position position) {
  Label *label = new_unnamed_label(checker, position);
  label->name = name;
  return label;
}

void declare_local_label(Checker *checker, Name *name, Position position) {
  bind_name(checker, BINDING_LABEL, name, NULL, position)->label =
      new_named_label(checker, name, position);
}

// Unless it was declared in a block, a label's scope is the whole function.
static Label *label_named(Checker *checker, Name *name, Position position) {
  if (name->label && name->label->label->function == checker->function.entity)
    return name->label->label;
  Binding *binding = NEW(checker->arena, Binding);
  binding->name = name;
  binding->label = new_named_label(checker, name, position);
  binding->shadowed = name->label;
  binding->earlier = checker->function.labels;
  checker->function.labels = name->label = binding;
  return binding->label;
}

static Statement *place_label(Checker *checker, Label *label, Position position) {
  label->is_defined = true;
  label->position = position;
  label->guard = checker->function.guard;
  checker->function.label_count++;
  checker->function.is_unreachable = false;
  Statement *statement = new_statement(checker, STATEMENT_LABEL, position);
  statement->label = label;
  return statement;
}

Statement *check_label(Checker *checker, Name *name, bool may_be_unused, Position position) {
  Label *label = label_named(checker, name, position);
  if (label->is_defined) {
    error_at(checker, position, "label %N is defined twice", name);
    note_at(checker, label->position, "the first %N is here", name);
  }
  label->is_used |= may_be_unused;
  checker->function.join_count++;
  return place_label(checker, label, position);
}

static Statement *new_jump(Checker *checker, StatementKind kind, Label *label, Position position) {
  Statement *statement = new_statement(checker, kind, position);
  statement->label = label;
  statement->guard = checker->function.guard;
  return statement;
}

Statement *check_goto(Checker *checker, Name *name, Position position) {
  Label *label = label_named(checker, name, position);
  label->is_used = true;
  ARENA_PUSH(checker->arena, checker->function.jumps,
             (Jump){label, checker->function.guard, position});
  return new_jump(checker, STATEMENT_GOTO, label, position);
}

Statement *check_computed_goto(Checker *checker, Expression *address, Position position) {
  address = value_of(checker, address);
  if (!is_pointer(address->type) && !is_wrong(address))
    error_at(checker, address->position, "'goto *' takes a pointer, not %T", address->type);
  const Guard *guard = checker->function.guard;
  while (guard && guard->kind < GUARD_DEFERRAL)
    guard = guard->outer;
  if (guard)
    refuse_jump(checker, guard, "may leave", position);
  Statement *statement = new_jump(checker, STATEMENT_COMPUTED_GOTO, NULL, position);
  statement->expression = address;
  return statement;
}

Expression *check_label_address(Checker *checker, Name *name, Position position) {
  if (!checker->function.entity)
    return reject(checker, position, "label %N is named outside any function", name);
  Label *label = label_named(checker, name, position);
  if (!label->is_addressed)
    ARENA_PUSH(checker->arena, checker->function.entity->body->addressed_labels, label);
  label->is_used = label->is_addressed = true;
  Expression *address =
      new_expression(checker, EXPRESSION_LABEL_ADDRESS, checker->types.void_pointer, position);
  address->label = label;
  return address;
}

// If a switch lacks its braces, only the first jump or label that has fallen out of it is reported.
static bool has_lost_switch(Checker *checker) {
  bool is_known = checker->function.has_bare_switch && checker->had_syntax_error;
  checker->had_syntax_error |= checker->function.has_bare_switch;
  return is_known;
}

Statement *check_loop_jump(Checker *checker, Label *label, const char *complaint,
                           Position position) {
  if (label)
    check_jump(checker, checker->function.guard, label->guard, position);
  else if (!has_lost_switch(checker))
    error_at(checker, position, "%s", complaint);
  return new_jump(checker, STATEMENT_GOTO, label, position);
}

Statement *begin_switch(Checker *checker, Expression *value, Position position) {
  value = promote(checker, value_of(checker, value));
  if (!is_integer(value->type) && !is_wrong(value))
    value = reject(checker, value->position, "'switch' takes an integer, not %T", value->type);
  Statement *statement = new_statement(checker, STATEMENT_SWITCH, position);
  statement->expression = value;
  statement->label = new_unnamed_label(checker, position);
  statement->selection = NEW(checker->arena, Switch);
  statement->selection->type = value->type->plain;
  statement->selection->guard = checker->function.guard;
  checker->function.selection = statement->selection;
  checker->function.break_label = statement->label;
  return statement;
}

static void add_default(Checker *checker, Switch *selection, Label *label) {
  if (selection->default_label) {
    error_at(checker, label->position, "this switch already has a 'default'");
    note_at(checker, selection->default_label->position, "the first 'default' is here");
  }
  selection->default_label = label;
}

static void add_case(Checker *checker, Switch *selection, Expression *low, Expression *high,
                     Label *label) {
  low = integer_constant(checker, low, "the value of a case");
  high = high ? integer_constant(checker, high, "the value of a case") : low;
  if (!low || !high || is_error_type(selection->type))
    return;
  Case item = {convert(checker, low, selection->type)->integer,
               convert(checker, high, selection->type)->integer, label};
  if (wide_is_less(item.high, item.low, selection->type->is_unsigned))
    warning_at(checker, WARNING_GENERAL, label->position, "this range is empty");
  else
    ARENA_PUSH(checker->arena, selection->cases, item);
}

Statement *check_case(Checker *checker, Expression *low, Expression *high, Position position) {
  Switch *selection = checker->function.selection;
  Label *label = new_unnamed_label(checker, position);
  if (!selection) {
    if (!has_lost_switch(checker))
      error_at(checker, position, "'%s' is not within a switch", low ? "case" : "default");
    return place_label(checker, label, position);
  }
  check_jump(checker, selection->guard, label->guard, position);
  if (low)
    add_case(checker, selection, low, high, label);
  else
    add_default(checker, selection, label);
  return place_label(checker, label, position);
}

static int compare_signed_cases(const void *left, const void *right) {
  Wide first = ((const Case *)left)->low;
  Wide second = ((const Case *)right)->low;
  return wide_is_less(second, first, false) - wide_is_less(first, second, false);
}

static int compare_unsigned_cases(const void *left, const void *right) {
  Wide first = ((const Case *)left)->low;
  Wide second = ((const Case *)right)->low;
  return wide_is_less(second, first, true) - wide_is_less(first, second, true);
}

static void report_overlap(Checker *checker, const Case *lower, const Case *higher) {
  SourceMap *sources = checker->context->sources;
  Position first = lower->label->position;
  Position second = higher->label->position;
  bool is_in_order = use_position(sources, first) <= use_position(sources, second);
  error_at(checker, is_in_order ? second : first, "the value %lld already has a case",
           (long long)higher->low.low);
  note_at(checker, is_in_order ? first : second, "the first case is here");
}

void end_switch(Checker *checker, Statement *statement) {
  Switch *selection = statement->selection;
  bool is_unsigned = selection->type->is_unsigned;
  Case *cases = selection->cases.items;
  sort_stably(cases, selection->cases.count, sizeof *cases,
              is_unsigned ? compare_unsigned_cases : compare_signed_cases);
  int furthest = 0;
  for (int i = 1; i < selection->cases.count; i++) {
    if (!wide_is_less(cases[furthest].high, cases[i].low, is_unsigned))
      report_overlap(checker, &cases[furthest], &cases[i]);
    if (wide_is_less(cases[furthest].high, cases[i].high, is_unsigned))
      furthest = i;
  }
}

void check_label_use(Checker *checker, const Label *label) {
  if (label->is_addressed && label->guard &&
      label->guard->deferred_code) // Its code is made many times.
    error_at(checker, label->position, "label %N is deferred, so it has no address", label->name);
  if (label->is_used && !label->is_defined)
    error_at(checker, label->position, "label %N is not defined%s", label->name,
             label->function->function ? " here; a jump out of a nested function is not supported"
                                       : "");
  else if (!label->is_used && !checker->context->error_count)
    warning_at(checker, WARNING_UNUSED_LABEL, label->position, "unused label %N", label->name);
}

void finish_jumps(Checker *checker) {
  const FunctionState *function = &checker->function;
  for (int i = 0; i < function->jumps.count; i++) {
    const Jump *jump = &function->jumps.items[i];
    if (jump->label->is_defined)
      check_jump(checker, jump->guard, jump->label->guard, jump->position);
  }
  for (const Binding *binding = function->labels; binding; binding = binding->earlier) {
    check_label_use(checker, binding->label);
    binding->name->label = binding->shadowed;
  }
}
