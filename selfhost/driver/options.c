#include "driver/options.h"

#include "base/suggestion.h"
#include "driver/words.h"
#include "platform.h"

#include <stdlib.h>

const char NEGATIONS[] = "";

OptionTable option_table(const Command *command, int index) {
  return index == 0   ? HONOURED_OPTIONS
         : index == 1 ? OTHER_OPTIONS
                      : platform_of(command->context.target)->driver->options;
}

typedef struct {
  const char *word;
  const char *next_word;
  char *positive;  // For -fno-NAME this is -fNAME; null for a word that is no negation.
  GivenOption hit; // Without a row, an option whose name is known and whose value is not.
} Search;

// The length of the name in the list that the word is a use of, or zero.
static int match_name(const char *word, const char *names, OptionForm form) {
  for (const char *name = names; *name; name++) {
    int length = 0;
    while (name[length] == word[length] && name[length] != ' ')
      length++;
    if (name[length] == ' ' && (!word[length] || form == FORM_JOINED || form == FORM_EITHER ||
                                name[length - 1] == '=' || name[length - 1] == ','))
      return length;
    for (name += length; *name != ' ';)
      name++;
  }
  return 0;
}

static int match_opposite(const Search *search, const Option *row) {
  if (row->opposites != NEGATIONS)
    return row->opposites ? match_name(search->word, row->opposites, FORM_USUAL) : 0;
  int length = search->positive ? match_name(search->positive, row->names, row->form) : 0;
  return length ? length + (int)strlen("no-") : 0;
}

static bool try_row(Search *search, const Option *row) {
  int length = match_opposite(search, row);
  bool is_opposite = length;
  if (!length && !(length = match_name(search->word, row->names, row->form)))
    return false;
  const char *rest = search->word + length;
  bool takes_next = !*rest && row->form >= FORM_SEPARATE;
  const char *value = takes_next ? search->next_word : rest;
  bool fits = is_opposite || !row->values || !value || matches_any(value, row->values);
  search->hit =
      (GivenOption){fits ? row : NULL, search->word, length, value, is_opposite, takes_next};
  return fits;
}

// The result has no word if no name fits.
static GivenOption find_option(const Command *command, int first_table, int end_table,
                               const char *word, const char *next_word) {
  Search search = {.word = word, .next_word = next_word};
  Buffer positive = {};
  if (word[0] && word[1] && after_prefix(word + 2, "no-")) {
    buffer_format(&positive, "%.2s%s", word, after_prefix(word + 2, "no-"));
    search.positive = buffer_text(&positive);
  }
  for (int i = first_table; i < end_table && !search.hit.row; i++) {
    OptionTable table = option_table(command, i);
    for (const Option *row = table.rows; row < table.rows + table.count; row++)
      if (row->names && try_row(&search, row))
        break;
  }
  buffer_free(&positive);
  return search.hit;
}

void refuse_value(Command *command, const GivenOption *given) {
  report_error(&command->context, NO_POSITION, "'%s' is not supported as a value of '%.*s'",
               given->value, given->name_length, given->word);
}

static void report_unknown_option(Command *command, const char *word) {
  Context *context = &command->context;
  Suggestion suggestion = {.wanted = intern_text(&context->names, word)};
  for (int i = 0; i < OPTION_TABLE_COUNT; i++) {
    OptionTable table = option_table(command, i);
    for (const Option *row = table.rows; row < table.rows + table.count; row++)
      if (row->names && row->support <= SUPPORT_HARMLESS) {
        consider_words(&suggestion, &context->names, row->names);
        consider_words(&suggestion, &context->names, row->opposites ? row->opposites : "");
      }
  }
  report_error(context, NO_POSITION,
               suggestion.best ? "unknown option '%s'; did you mean '%s'?" : "unknown option '%s'",
               word, suggestion.best ? suggestion.best->text : "");
}

// An opposite takes back its row's options, and a repetition is not said twice.
static void note_ignored(Command *command, const GivenOption *given) {
  const char *word = given->takes_next_word
                         ? join_texts(&command->context,
                                      join_texts(&command->context, given->word, " "), given->value)
                         : given->word;
  int count = 0;
  for (int i = 0; i < command->ignored.count; i++) {
    IgnoredOption earlier = command->ignored.items[i];
    if (given->is_opposite ? earlier.row != given->row : !equals(earlier.word, word))
      command->ignored.items[count++] = earlier;
  }
  command->ignored.count = count;
  if (!given->is_opposite)
    PUSH(command->ignored, (IgnoredOption){given->row, word});
}

static void obey_row(Command *command, const GivenOption *given) {
  const Option *row = given->row;
  for (int i = 0; i < COUNT_OF(row->flags) && row->flags[i]; i++)
    *(bool *)((char *)command + row->flags[i]) = !given->is_opposite;
  if (row->apply)
    row->apply(command, given);
  if (row->support == SUPPORT_IGNORED)
    note_ignored(command, given);
  if (row->support == SUPPORT_REFUSED && !given->is_opposite)
    report_error(&command->context, NO_POSITION, "the option '%s' is not supported: %s",
                 given->word, row->help);
}

static void obey(Command *command, const GivenOption *given) {
  if (!given->value)
    report_error(&command->context, NO_POSITION, "'%s' needs a value after it", given->word);
  else if (!given->row)
    refuse_value(command, given);
  else
    obey_row(command, given);
}

bool apply_option(Command *command, const char *word, const char *next_word) {
  GivenOption given = find_option(command, 0, OPTION_TABLE_COUNT - 1, word, next_word);
  if (given.word)
    obey(command, &given);
  else
    PUSH(command->processor_options, word);
  return given.takes_next_word && next_word;
}

void pass_over_option(Command *command, const char *word) {
  GivenOption given = find_option(command, 1, OPTION_TABLE_COUNT - 1, word, NULL);
  obey(command, &given);
}

static bool compiles_c_to_code(const Command *command) {
  for (int i = 0; i < command->inputs.count; i++) {
    Language language = command->inputs.items[i].language;
    if (language == LANGUAGE_C || language == LANGUAGE_PREPROCESSED_C)
      return command->goal <= GOAL_IR;
  }
  return false;
}

// A distribution passes its hardening options to every step of a build, and configure scripts
// take any message of the preprocessor or the linker for a failure.
static void warn_of_ignored(Command *command) {
  for (int i = 0; i < command->ignored.count; i++) {
    IgnoredOption ignored = command->ignored.items[i];
    if (!ignored.row->concerns_code || compiles_c_to_code(command))
      report_warning(&command->context, WARNING_IGNORED_REQUEST, NO_POSITION,
                     "the option '%s' is ignored: %s", ignored.word, ignored.row->help);
  }
}

void finish_options(Command *command) {
  for (int i = 0; i < command->processor_options.count; i++) {
    const char *word = command->processor_options.items[i];
    GivenOption given =
        find_option(command, OPTION_TABLE_COUNT - 1, OPTION_TABLE_COUNT, word, NULL);
    if (given.word)
      obey(command, &given);
    else
      report_unknown_option(command, word);
  }
  warn_of_ignored(command);
}
