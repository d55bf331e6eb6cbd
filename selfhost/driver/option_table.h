// The tables of options. Every option that sscc knows is in one row, which says what becomes of it.
// The command line is read by these rows, and --help and --list-options are printed from them.
#pragma once

#include "driver/command.h"

// Where an option's value stands.
typedef enum {
  FORM_USUAL,    // Behind a name that ends in `=` or `,`. Any other name has no value.
  FORM_JOINED,   // -O2, and -O too
  FORM_SEPARATE, // -Xlinker WORD
  FORM_EITHER,   // -Idir, -I dir
} OptionForm;

typedef struct Option Option;

// An option as the command line gives it.
typedef struct {
  const Option *row;
  const char *word;
  int name_length;
  const char *value; // Empty if it has none.
  bool is_opposite;
  bool takes_next_word;
} GivenOption;

// Lists are words with a blank behind each. Of the rows that fit a word, the first counts.
struct Option {
  const char *names;
  const char *help; // What it does, or why it does nothing. A row without names is a heading.
  Support support;

  // These undo it. They are harmless unless it is honoured. See also NEGATIONS.
  const char *opposites;

  OptionForm form;
  const char *placeholder; // For the value, in the help.
  const char *values;      // Those that the row is for, as `matches_any` has it; null for all.

  size_t flags[2]; // The `bool`s of the command that it sets and that its opposites clear.
  void (*apply)(Command *command, const GivenOption *given);
  int detail;         // Tells apart the rows that share a function.
  bool concerns_code; // Ignoring it is worth a warning only where C is compiled to code.
};

// As `opposites`: each name -fNAME, -mNAME or -gNAME has the opposite -fno-NAME and so on.
extern const char NEGATIONS[];

#define COMMAND_FLAG(member) offsetof(Command, member)
#define OPTION_FLAG(member) offsetof(Command, context.options.member)

typedef struct {
  const Option *rows;
  int count;
} OptionTable;

extern const OptionTable HONOURED_OPTIONS; // honoured_options.c
extern const OptionTable OTHER_OPTIONS;    // other_options.c

// What the driver knows of a processor.
typedef struct DriverTarget {
  OptionTable options; // They are looked up after all others.
  const BuiltinHeader *headers;
  int header_count;
} DriverTarget;
