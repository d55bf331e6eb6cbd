// stage1: the shortest way from C to a static executable. It knows no folder and no library of the
// host; whatever a program needs is named on the command line.
#include "base/output.h"
#include "base/process.h"
#include "compile.h"
#include "elf/executable.h"
#include "elf/relocatable.h"
#include "emit/one_pass/generator.h"
#include "ir/print.h"
#include "ir/verify.h"
#include "targets.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { STATUS_REFUSED = 1, STATUS_WRONG_CALL = 2 };

static const char USAGE[] =
    "usage: stage1 [-I FOLDER] [-D NAME[=VALUE]] [-U NAME] [-w] [-std=gnu23] "
    "[-E | -c | --emit=ir] FILE.c... [-o OUTPUT]\n";

typedef enum { GOAL_EXECUTABLE, GOAL_OBJECT, GOAL_IR, GOAL_TEXT } Goal;

typedef struct {
  Context context;
  PreprocessorSettings settings;
  Goal goal;
  ARRAY(const char *) inputs;
  const char *output_path;
  Preprocessor *preprocessor;
  ARRAY(Object *) objects;
  Buffer output;
} Run;

static _Noreturn void refuse_call(Run *run, const char *format, const char *word) {
  report_error(&run->context, NO_POSITION, format, word);
  fputs(USAGE, stderr);
  exit(STATUS_WRONG_CALL);
}

static void read_valued_option(Run *run, char letter, const char *value) {
  switch (letter) {
  case 'I': PUSH(run->settings.folders, (IncludeFolder){value, false}); break;
  case 'D': define_from_command_line(&run->settings, value); break;
  case 'U': undefine_from_command_line(&run->settings, value); break;
  default: run->output_path = value;
  }
}

static void read_plain_option(Run *run, const char *word) {
  if (strcmp(word, "-E") == 0)
    run->goal = GOAL_TEXT;
  else if (strcmp(word, "-c") == 0)
    run->goal = GOAL_OBJECT;
  else if (strcmp(word, "--emit=ir") == 0)
    run->goal = GOAL_IR;
  else if (strcmp(word, "-std=gnu23") == 0)
    run->context.options.standard = STANDARD_C23;
  else if (strcmp(word, "-w") == 0)
    run->context.diagnostics.warnings.are_silenced = true;
  else
    refuse_call(run, "unknown option '%s'", word);
}

static void read_arguments(Run *run, char **words) {
  for (const char *word = *words++; word; word = *words++)
    if (word[0] != '-' || !word[1])
      PUSH(run->inputs, word);
    else if (!strchr("IDUo", word[1]))
      read_plain_option(run, word);
    else if (word[2] || *words)
      read_valued_option(run, word[1], word[2] ? word + 2 : *words++);
    else
      refuse_call(run, "'%s' needs a value", word);
}

static void settle_arguments(Run *run) {
  if (!run->inputs.count)
    refuse_call(run, "%s", "no input files");
  if (run->goal == GOAL_OBJECT && (run->inputs.count > 1 || !run->output_path))
    refuse_call(run, "'%s' takes one input and needs '-o'", "-c");
  if (!run->output_path)
    run->output_path = run->goal == GOAL_EXECUTABLE ? "a.out" : "-";
  run->settings.has_many_units = run->inputs.count > 1;
  run->settings.time = build_time();
}

static void compile(Run *run, const char *path) {
  Context *context = &run->context;
  if (!begin_unit(run->preprocessor, path))
    return;
  Object *object = object_create(context, path);
  Backend *backend = run->goal == GOAL_IR
                         ? create_verifier(context, create_ir_printer(object, &run->output, NULL))
                         : one_pass_backend_create(context, object, (EmitterHooks){0});
  compile_unit(context, run->preprocessor, object, backend, NULL, NULL);
  end_unit(run->preprocessor);
  object_close(object);
  PUSH(run->objects, object);
}

static void make_output(Run *run) {
  run->preprocessor = preprocessor_create(&run->context, &run->settings, has_feature);
  for (int i = 0; i < run->inputs.count; i++)
    if (run->goal == GOAL_TEXT)
      list_unit(run->preprocessor, run->inputs.items[i], (ListingStyle){0}, &run->output);
    else
      compile(run, run->inputs.items[i]);
  if (run->context.error_count)
    return;
  if (run->goal == GOAL_OBJECT)
    write_relocatable(run->objects.items[0], &run->output);
  else if (run->goal == GOAL_EXECUTABLE)
    link_executable(&run->context, run->objects.items, run->objects.count, &run->output);
}

int main(int argument_count, char **arguments) {
  static Run run;
  prepare_process("stage1");
  context_initialize(&run.context, "stage1");
  use_target(&run.context, native_target());
  read_arguments(&run, arguments + (argument_count > 0));
  settle_arguments(&run);
  make_output(&run);
  if (!run.context.error_count)
    write_file(&run.context, run.output_path, &run.output,
               run.goal == GOAL_EXECUTABLE ? FILE_EXECUTABLE : FILE_PLAIN);
  return run.context.error_count ? STATUS_REFUSED : 0;
}
