// sscc: reads the command line, has the sources translated, and puts the products where they
// belong: in files, on the standard output, or into a program that is written or run.
#define _GNU_SOURCE
#include "base/file.h"
#include "base/output.h"
#include "base/process.h"
#include "driver/extensions.h"
#include "driver/inform.h"
#include "driver/jobs.h"
#include "driver/rules.h"
#include "language/language.h"
#include "platform.h"
#include "targets.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static void check_output_early(Command *command, const char *path) {
  if (!check_output(&command->context, path))
    exit(EXIT_FAILURE);
}

static bool writes_each_input(const Command *command) {
  return command->goal == GOAL_OBJECT || command->goal == GOAL_ASSEMBLY;
}

static void check_inputs(Command *command) {
  if (!command->link.items.count || (!command->inputs.count && command->goal != GOAL_PROGRAM))
    report_fatal(&command->context, NO_POSITION, "no input files");
  for (int i = 0; i < command->inputs.count; i++)
    note_input_path(command->inputs.items[i].path);
  if (!writes_each_input(command) && !command->runs_program)
    check_output_early(command, output_path(command, NULL));
  for (int i = 0; i < command->inputs.count; i++) {
    const Input *input = &command->inputs.items[i];
    if (input->language == LANGUAGE_NONE && command->goal != GOAL_PROGRAM)
      report_warning(&command->context, WARNING_IGNORED_REQUEST, NO_POSITION,
                     "'%s' is not used, because nothing is linked", input->path);
    if (input->language != LANGUAGE_NONE && writes_each_input(command))
      check_output_early(command, output_path(command, input));
    if (input->language != LANGUAGE_NONE && command->rules.are_wanted)
      check_output_early(command, rule_path(command, input));
  }
}

static void append_and_free(Buffer *text, Buffer *more) {
  buffer_append(text, buffer_text(more), more->size);
  buffer_free(more);
}

// `state` is the text of all inputs, for the goals that have one output.
static void receive(Command *command, const Input *input, Product product, void *state) {
  if (input->language == LANGUAGE_NONE || product.has_failed)
    return;
  if (command->goal == GOAL_RULES)
    append_and_free(state, &product.rule);
  else if (product.rule.size)
    write_file(&command->context, rule_path(command, input), &product.rule, FILE_PLAIN);
  buffer_free(&product.rule);
  if (command->goal == GOAL_PROGRAM) {
    command->link.items.items[input->link_item] =
        (LinkItem){input->path, product.object, product.bytes};
  } else if (writes_each_input(command)) {
    write_file(&command->context, output_path(command, input), &product.bytes, FILE_PLAIN);
    buffer_free(&product.bytes);
  } else {
    append_and_free(state, &product.bytes);
  }
}

// The program takes this process's place, and is never on a disk.
static void run_program(Command *command, const Buffer *program) {
  int descriptor = memfd_create("sscc-run", MFD_CLOEXEC);
  int error = descriptor < 0 ? errno : write_all(descriptor, program);
  if (!error) {
    restore_process();
    fexecve(descriptor, command->program_arguments, environ);
    error = errno;
  }
  report_error(&command->context, NO_POSITION, "cannot run '%s': %s", command->program_arguments[0],
               strerror(error));
}

static void make_program(Command *command) {
  Buffer program = {};
  command->link.output_path = command->runs_program ? "" : output_path(command, NULL);
  command->link.target = platform_of(command->context.target)->link;
  command->link.compile_helpers = compile_own_text;
  link_program(&command->context, &command->link, &program);
  if (command->context.error_count || !program.size)
    return;
  if (command->runs_program)
    run_program(command, &program);
  else
    write_file(&command->context, command->link.output_path, &program,
               command->link.kind == OUTPUT_RELOCATABLE ? FILE_PLAIN : FILE_EXECUTABLE);
}

static void build(Command *command) {
  if (command->runs_program && command->context.target != native_target())
    report_fatal(&command->context, NO_POSITION, "-run cannot run a program for %s",
                 command->context.target->triple);
  check_inputs(command);
  Buffer text = {};
  translate_all(command, receive, &text);
  if (command->context.error_count || writes_each_input(command) || command->goal == GOAL_CHECK)
    return;
  if (command->goal == GOAL_PROGRAM)
    make_program(command);
  else if (command->goal == GOAL_RULES && command->rules.path)
    write_file(&command->context, command->rules.path, &text, FILE_PLAIN);
  else
    write_file(&command->context, output_path(command, NULL), &text, FILE_PLAIN);
}

// Called by a name such as TRIPLE-sscc, the compiler is for that target.
static const Target *target_named_by(const char *program) {
  const Target *target = find_target(base_name(program));
  return target ? target : native_target();
}

int main(int argument_count, char **arguments) {
  static Command command;
  prepare_process("sscc");
  context_initialize(&command.context, "sscc");
  use_full_language(&command.context);
  use_target(&command.context, target_named_by(argument_count > 0 ? arguments[0] : ""));
  read_command_line(&command, arguments + (argument_count > 0));
  if (command.context.error_count)
    return EXIT_FAILURE;
  load_extensions(&command);
  if (command.is_verbose)
    describe_setup(&command);
  if (command.questions.count)
    answer_questions(&command);
  else if (command.link.items.count || !command.is_verbose)
    build(&command);
  return command.context.error_count ? EXIT_FAILURE : EXIT_SUCCESS;
}
