// The table of passes, the schedule of each stage, and the running of one pass.
#include "optimize/pipeline.h"

#include "analysis/verify_ssa.h"
#include "ir/print.h"
#include "optimize/support/origins.h"
#include "optimize/support/passes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef void PassFunction(Editor *editor);

static const struct {
  const char *name;
  PassFunction *run;
} passes[] = {
    {"split-slots", split_slots},
    {"promote-slots", promote_slots},
    {"number-values", number_values},
    {"propagate-constants", propagate_constants},
    {"dead-code", remove_dead_code},
    {"dead-stores", remove_dead_stores},
    {"clean-flow", clean_flow},
    {"thread-jumps", thread_jumps},
    {"constant-arguments", use_constant_arguments},
    {"inline", inline_calls},
    {"tail-recursion", remove_tail_recursion},
    {"rotate-loops", rotate_loops},
    {"unroll-loops", unroll_loops},
    {"hoist-invariants", hoist_invariants},
    {"widen-counters", widen_induction_variables},
    {"reassociate", reassociate},
    {"reduce-strength", reduce_strength},
    {"delete-loops", delete_loops},
    {"merge-tests", merge_tests},
    {"combine-bytes", combine_bytes},
    {"merge-returns", merge_returns},
    {"make-tables", make_tables},
    {"make-selects", convert_ifs},
    {"lower", lower_operations},
    {"make-extremes", convert_extremes},
    {"sink-values", sink_values},
    {"share-slots", share_slots},
    {"vectorize", vectorize_loops},
};

// A pass, and the steps that follow it only if it has changed something. A list ends with zeros.
typedef struct Step {
  PassFunction *run;
  const struct Step *after_change;
} Step;

// clang-format off
static const Step sweep[] = {
    {remove_dead_code, nullptr},
    {},
};

static const Step tidy[] = {
    {number_values, nullptr},
    {remove_dead_code, nullptr},
    {clean_flow, nullptr},
    {},
};

static const Step make_scalars[] = {
    {number_values, nullptr},
    {remove_dead_code, nullptr},
    {split_slots, nullptr},
    {promote_slots, tidy},
    {clean_flow, nullptr},
    {},
};

static const Step early[] = {
    {split_slots, nullptr},
    {promote_slots, nullptr},
    {number_values, nullptr},
    {remove_dead_code, nullptr},
    {split_slots, nullptr},
    {promote_slots, tidy},
    {clean_flow, nullptr},
    {remove_tail_recursion, tidy},
    {},
};

static const Step inline_again[] = {
    {number_values, nullptr},
    {remove_dead_code, nullptr},
    {split_slots, nullptr},
    {promote_slots, tidy},
    {clean_flow, nullptr},
    {inline_calls, make_scalars},
    {},
};

static const Step thread_again[] = {
    {number_values, nullptr},
    {remove_dead_code, nullptr},
    {clean_flow, nullptr},
    {thread_jumps, tidy},
    {},
};

static const Step middle[] = {
    {use_constant_arguments, tidy},
    {inline_calls, inline_again},
    {propagate_constants, tidy},
    {thread_jumps, thread_again},
    {remove_dead_stores, tidy},
    {remove_tail_recursion, tidy},
    {},
};

static const Step unroll_again[] = {
    {number_values, nullptr},
    {remove_dead_code, nullptr},
    {clean_flow, nullptr},
    {unroll_loops, make_scalars},
    {split_slots, nullptr},
    {promote_slots, tidy},
    {},
};

static const Step select_again[] = {
    {clean_flow, nullptr},
    {convert_ifs, nullptr},
    {},
};

static const Step late[] = {
    {rotate_loops, tidy},
    {unroll_loops, unroll_again},
    {hoist_invariants, tidy},
    {widen_induction_variables, tidy},
    {combine_bytes, sweep},
    {reassociate, sweep},
    {hoist_invariants, nullptr},
    {reduce_strength, nullptr},
    {delete_loops, tidy},
    {share_slots, nullptr},
    {merge_tests, nullptr},
    {remove_dead_code, nullptr},
    {merge_returns, nullptr},
    {clean_flow, nullptr},
    {make_tables, tidy},
    {convert_ifs, select_again},
    {lower_operations, nullptr},
    {remove_dead_code, nullptr},
    {convert_extremes, nullptr},
    {clean_flow, nullptr},
    {sink_values, nullptr},
    {vectorize_loops, sweep},
    {},
};
// clang-format on

static const Step *const schedules[] = {
    [STAGE_EARLY] = early, [STAGE_MIDDLE] = middle, [STAGE_LATE] = late};

typedef struct {
  bool is_printed;
  bool is_disabled;
  int run_count;
  int change_count;
  int64_t nanoseconds;
} PassRecord;

struct Pipeline {
  const OptimizerOptions *options;
  int run_count;
  PassRecord records[COUNT_OF(passes)];
};

// The index of a pass, or -1.
static int find_pass(const char *name) {
  for (int i = 0; i < COUNT_OF(passes); i++)
    if (strcmp(name, passes[i].name) == 0)
      return i;
  return -1;
}

static bool is_listed(const char *const *names, int count, const char *name) {
  for (int i = 0; i < count; i++)
    if (strcmp(names[i], name) == 0 || strcmp(names[i], "all") == 0)
      return true;
  return false;
}

Pipeline *create_pipeline(const OptimizerOptions *options) {
  Pipeline *pipeline = allocate_zeroed(sizeof *pipeline);
  pipeline->options = options;
  for (int i = 0; i < COUNT_OF(passes); i++)
    pipeline->records[i] = (PassRecord){
        .is_printed = is_listed(options->printed.items, options->printed.count, passes[i].name),
        .is_disabled = is_listed(options->disabled.items, options->disabled.count, passes[i].name)};
  return pipeline;
}

static int64_t read_clock(const Pipeline *pipeline) {
  struct timespec now = {};
  if (pipeline->options->times_passes)
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec * 1000000000 + now.tv_nsec;
}

static const char *function_name(const Function *function) {
  return function->symbol->name ? function->symbol->name->text : "?";
}

static void print_after(const Editor *editor, const char *pass) {
  Buffer text = {};
  buffer_format(&text, "; after %s\n", pass);
  print_function(&text, editor->function, (Remarks){.sources = sources_to_cite(editor->context)});
  fputs(buffer_text(&text), stderr);
  buffer_free(&text);
}

static bool may_run(Pipeline *pipeline, const Function *function, int index) {
  const OptimizerOptions *options = pipeline->options;
  if (pipeline->records[index].is_disabled ||
      (options->has_run_limit && pipeline->run_count >= options->run_limit))
    return false;
  pipeline->run_count++;
  if (options->lists_runs)
    fprintf(stderr, "%d %s %s\n", pipeline->run_count, passes[index].name, function_name(function));
  return true;
}

// Returns whether the pass changed anything.
static bool run_pass(Pipeline *pipeline, Editor *editor, int index) {
  PassRecord *record = &pipeline->records[index];
  int64_t start = read_clock(pipeline);
  editor->has_changed = false;
  passes[index].run(editor);
  settle_function(editor);
  arena_reset(&editor->scratch);
  record->nanoseconds += read_clock(pipeline) - start;
  record->run_count++;
  record->change_count += editor->has_changed;
  if (record->is_printed)
    print_after(editor, passes[index].name);
  if (pipeline->options->verifies_each)
    verify_ssa(editor->context, editor->function, &editor->scratch, passes[index].name);
  return editor->has_changed;
}

static void run_steps(Pipeline *pipeline, Editor *editor, const Step *steps) {
  for (const Step *step = steps; step->run; step++) {
    int index = 0;
    while (passes[index].run != step->run)
      index++;
    if (may_run(pipeline, editor->function, index) && run_pass(pipeline, editor, index) &&
        step->after_change)
      run_steps(pipeline, editor, step->after_change);
  }
}

static void run_chosen_passes(Pipeline *pipeline, Editor *editor) {
  for (int i = 0; i < pipeline->options->chosen.count; i++) {
    int index = find_pass(pipeline->options->chosen.items[i]);
    if (may_run(pipeline, editor->function, index))
      run_pass(pipeline, editor, index);
  }
}

// Chosen passes run once the unit is complete, which some of them need.
void run_stage(Pipeline *pipeline, Editor *editor, Stage stage) {
  if (!pipeline->options->has_chosen_passes)
    run_steps(pipeline, editor, schedules[stage]);
  else if (stage == STAGE_MIDDLE)
    run_chosen_passes(pipeline, editor);
}

void finish_pipeline(Pipeline *pipeline) {
  for (int i = 0; pipeline->options->times_passes && i < COUNT_OF(passes); i++) {
    const PassRecord *record = &pipeline->records[i];
    int microseconds = (int)(record->nanoseconds / 1000);
    fprintf(stderr, "%-20s %6d.%03d ms  %7d runs, %7d with changes\n", passes[i].name,
            microseconds / 1000, microseconds % 1000, record->run_count, record->change_count);
  }
  free(pipeline);
}

static const char *value_after(const char *argument, const char *prefix) {
  return strncmp(argument, prefix, strlen(prefix)) == 0 ? argument + strlen(prefix) : nullptr;
}

static void check_pass_name(Context *context, const char *name, bool allows_all) {
  if (find_pass(name) >= 0 || (allows_all && strcmp(name, "all") == 0))
    return;
  Buffer known = {};
  for (int i = 0; i < COUNT_OF(passes); i++)
    buffer_format(&known, i ? ", %s" : "%s", passes[i].name);
  report_error(context, NO_POSITION, "unknown pass '%s'; the passes are %s%s", name,
               buffer_text(&known), allows_all ? ", or all" : "");
  buffer_free(&known);
}

static void parse_chosen_passes(Context *context, OptimizerOptions *options, const char *list) {
  options->has_chosen_passes = true;
  while (*list) {
    size_t length = strcspn(list, ",");
    const char *name = arena_copy_text(&context->arena, list, length);
    check_pass_name(context, name, false);
    ARENA_PUSH(&context->arena, options->chosen, name);
    list += length + (list[length] == ',');
  }
}

static void parse_run_limit(Context *context, OptimizerOptions *options, const char *text) {
  char *end;
  long limit = strtol(text, &end, 10);
  if (end == text || *end || limit < 0 || limit > INT32_MAX)
    report_error(context, NO_POSITION, "'--pass-limit' takes a number of runs, not '%s'", text);
  options->has_run_limit = true;
  options->run_limit = (int)limit;
}

bool parse_optimizer_option(Context *context, OptimizerOptions *options, const char *argument) {
  const char *value;
  if ((value = value_after(argument, "--print-after="))) {
    check_pass_name(context, value, true);
    ARENA_PUSH(&context->arena, options->printed, value);
  } else if ((value = value_after(argument, "--disable-pass="))) {
    check_pass_name(context, value, true);
    ARENA_PUSH(&context->arena, options->disabled, value);
  } else if ((value = value_after(argument, "--run-passes="))) {
    parse_chosen_passes(context, options, value);
  } else if ((value = value_after(argument, "--pass-limit="))) {
    parse_run_limit(context, options, value);
  } else if (strcmp(argument, "--print-registers") == 0) {
    options->prints_registers = true;
  } else if (strcmp(argument, "--track-origins") == 0) {
    track_origins(context);
  } else if (strcmp(argument, "--time-passes") == 0) {
    options->times_passes = true;
  } else if (strcmp(argument, "--verify-each") == 0) {
    options->verifies_each = true;
  } else if (strcmp(argument, "--list-pass-runs") == 0) {
    options->lists_runs = true;
  } else {
    return false;
  }
  return true;
}
