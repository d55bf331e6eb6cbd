// Reads a command line word by word, and settles what its options come to together.
#include "driver/command.h"

#include "base/process.h"
#include "driver/folders.h"
#include "driver/libraries.h"
#include "driver/options.h"
#include "driver/words.h"

#include <stdlib.h>

enum { RESPONSE_FILE_LIMIT = 1000 };

static Language language_of(const char *path) {
  static const struct {
    const char *suffixes;
    Language language;
  } LANGUAGES[] = {
      {".c .C ", LANGUAGE_C},
      {".h ", LANGUAGE_HEADER},
      {".i ", LANGUAGE_PREPROCESSED_C},
      {".ir ", LANGUAGE_IR},
      {".s ", LANGUAGE_ASSEMBLY},
      {".S .sx ", LANGUAGE_ASSEMBLY_WITH_MACROS},
      {".cc .cp .cpp .cxx .c++ .CPP .ii .hh .hpp .m .mm .f .F .f90 .go ", LANGUAGE_FOREIGN},
  };
  for (int i = 0; i < COUNT_OF(LANGUAGES); i++)
    if (matches_any(suffix_of(path), LANGUAGES[i].suffixes))
      return LANGUAGES[i].language;
  return equals(path, "-") ? LANGUAGE_C : LANGUAGE_NONE;
}

void add_link_word(Command *command, const char *word) {
  PUSH(command->link.items, (LinkItem){.word = word});
}

static void add_source_input(Command *command, const char *path, Language language) {
  if (language == LANGUAGE_FOREIGN)
    report_error(&command->context, NO_POSITION, "'%s' is not C or assembly, by its name", path);
  PUSH(command->inputs, (Input){path, language, command->link.items.count});
  add_link_word(command, path);
}

static void add_input(Command *command, const char *path) {
  add_source_input(command, path,
                   command->chosen_language ? command->chosen_language : language_of(path));
}

// The words that are left, with the next one last.
typedef struct {
  Command *command;
  Words stack;
  int response_file_count;
} Reader;

static void unread(Reader *reader, Words words) {
  while (words.count)
    PUSH(reader->stack, POP(words));
  free(words.items);
}

// A `#!` line hands over all of its options as one word.
static bool is_script_line(const char *word) {
  const char *blank = strrchr(word, ' ');
  return word[0] == '-' && blank && (after_prefix(word, "-run ") || equals(blank, " -run"));
}

// Puts the words that `word` stands for in its place. False if it is a plain word.
static bool unpack(Reader *reader, const char *word) {
  Context *context = &reader->command->context;
  Words words = {};
  if (word[0] == '@' && ++reader->response_file_count > RESPONSE_FILE_LIMIT)
    report_fatal(context, NO_POSITION, "'%s' passes the limit of %d response files", word,
                 RESPONSE_FILE_LIMIT);
  if (word[0] == '@')
    read_response_file(context, word + 1, &words);
  else if (is_script_line(word))
    split_at(context, word, ' ', &words);
  else
    return false;
  unread(reader, words);
  return true;
}

// All that follows the source of -run belongs to the program.
static void read_program(Reader *reader, const char *path) {
  Command *command = reader->command;
  Language language = command->chosen_language ? command->chosen_language : language_of(path);
  add_source_input(command, path, language ? language : LANGUAGE_C);
  char **arguments = NEW_ARRAY(&command->context.arena, char *, reader->stack.count + 2);
  command->program_arguments = arguments;
  *arguments++ = (char *)path;
  while (reader->stack.count)
    *arguments++ = (char *)POP(reader->stack);
}

static void read_word(Reader *reader, const char *word) {
  Command *command = reader->command;
  if (!word[0] || unpack(reader, word))
    return;
  if (word[0] == '-' && word[1])
    reader->stack.count -=
        apply_option(command, word, reader->stack.count ? LAST(reader->stack) : NULL);
  else if (command->runs_program)
    read_program(reader, word);
  else
    add_input(command, word);
}

static int count_sources(const Command *command) {
  int count = 0;
  for (int i = 0; i < command->inputs.count; i++)
    count += command->inputs.items[i].language != LANGUAGE_NONE;
  return count;
}

static void check_goal(Command *command) {
  Context *context = &command->context;
  bool writes_each = command->goal == GOAL_OBJECT || command->goal == GOAL_ASSEMBLY;
  if (writes_each && command->output_path && count_sources(command) > 1)
    report_error(context, NO_POSITION, "with -c or -S, -o can name the output of one source only");
  if (command->runs_program && !command->program_arguments)
    report_error(context, NO_POSITION, "-run needs a source file after it");
  if (command->runs_program && (command->goal != GOAL_PROGRAM || command->output_path ||
                                command->link.kind != OUTPUT_EXECUTABLE))
    report_error(context, NO_POSITION,
                 "-run cannot be combined with an option that names an output");
}

static void settle_preprocessing(Command *command) {
  PreprocessorSettings *settings = &command->preprocessing;
  for (int i = 0; i < command->macro_includes.count; i++)
    include_macros_from_command_line(settings, command->macro_includes.items[i]);
  for (int i = 0; i < command->forced_includes.count; i++)
    include_from_command_line(settings, command->forced_includes.items[i]);
  settle_include_folders(command);
  settings->has_many_units = count_sources(command) > 1;
  settings->time = build_time();
}

static void settle_options(Command *command) {
  Options *options = &command->context.options;
  if (!command->has_chosen_inline)
    options->uses_gnu89_inline = options->standard == STANDARD_C89;
  if (command->preprocessing.is_freestanding)
    options->ignores_library_builtins = true;
  if (command->link.kind == OUTPUT_SHARED_LIBRARY)
    options->is_for_shared_library = true;
}

void read_command_line(Command *command, char **words) {
  Reader reader = {.command = command};
  Words given = {};
  while (*words)
    PUSH(given, *words++);
  unread(&reader, given);
  while (reader.stack.count)
    read_word(&reader, POP(reader.stack));
  free(reader.stack.items);
  finish_options(command);
  check_goal(command);
  settle_options(command);
  settle_preprocessing(command);
  if (command->goal == GOAL_PROGRAM)
    supply_own_libraries(command);
}
