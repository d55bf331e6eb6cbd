#include "driver/help.h"

#include "driver/options.h"
#include "driver/words.h"

enum { HELP_COLUMN = 32, VALUES_IN_HELP = 2 };

static const char USAGE[] =
    "Usage: sscc [OPTIONS] FILE...\n"
    "       sscc [OPTIONS] -run FILE [ARGUMENTS]\n"
    "Compiles C and assembly for Linux, and links the result. The options are gcc's, and @FILE\n"
    "reads more of them from a file.\n";

static int word_length(const char *list) {
  return (int)strcspn(list, " ");
}

static const char *after_word(const char *list) {
  return list + word_length(list) + 1;
}

// Appends the name with each of the row's first values. In the help, a value that may be the next
// word is shown so.
static void append_spellings(Buffer *text, const Option *row, const char *name, bool is_help) {
  const char *gap = row->form == FORM_SEPARATE || (is_help && row->form == FORM_EITHER) ? " " : "";
  const char *values = row->values;
  if (!values && row->placeholder)
    buffer_format(text, is_help ? "%.*s%s%s " : "%.*s%s<%s> ", word_length(name), name, gap,
                  row->placeholder);
  else if (!values)
    buffer_format(text, "%.*s%s ", word_length(name), name, row->form == FORM_JOINED ? "*" : "");
  for (int count = 0; values && *values && (!is_help || count < VALUES_IN_HELP); count++) {
    buffer_format(text, "%.*s%s%.*s ", word_length(name), name, gap, word_length(values), values);
    values = after_word(values);
  }
}

static void write_help_line(const Option *row, Buffer *text) {
  size_t start = text->size;
  buffer_append_text(text, "  ");
  append_spellings(text, row, row->names, true);
  int width = (int)(text->size - start);
  if (width > HELP_COLUMN)
    text->bytes[text->size - 1] = '\n';
  buffer_format(text, "%*s%s\n", width > HELP_COLUMN ? HELP_COLUMN : HELP_COLUMN - width, "",
                row->help);
}

void write_help(const Command *command, Buffer *text) {
  buffer_append_text(text, USAGE);
  for (int i = 0; i < OPTION_TABLE_COUNT; i++) {
    OptionTable table = option_table(command, i);
    for (const Option *row = table.rows; row < table.rows + table.count; row++)
      if (!row->names)
        buffer_format(text, "\n%s\n", row->help);
      else if (row->support == SUPPORT_HONOURED)
        write_help_line(row, text);
  }
}

static void end_field(Buffer *text) {
  if (text->bytes[text->size - 1] == ' ')
    text->size--;
  buffer_append_byte(text, '\t');
}

static void list_row(const Option *row, Buffer *text) {
  static const char *const SUPPORTS[] = {[SUPPORT_HONOURED] = "honoured",
                                         [SUPPORT_HARMLESS] = "harmless",
                                         [SUPPORT_IGNORED] = "ignored",
                                         [SUPPORT_REFUSED] = "refused"};
  buffer_format(text, "%s\t", SUPPORTS[row->support]);
  for (const char *name = row->names; *name; name = after_word(name))
    append_spellings(text, row, name, false);
  end_field(text);
  for (const char *name = row->names; row->opposites == NEGATIONS && *name; name = after_word(name))
    buffer_format(text, "%.2sno-%.*s ", name, word_length(name) - 2, name + 2);
  buffer_append_text(text, row->opposites ? row->opposites : "");
  end_field(text);
  buffer_format(text, "%s\n", row->help);
}

void list_options(const Command *command, Buffer *text) {
  for (int i = 0; i < OPTION_TABLE_COUNT; i++) {
    OptionTable table = option_table(command, i);
    for (const Option *row = table.rows; row < table.rows + table.count; row++)
      if (row->names)
        list_row(row, text);
  }
}
