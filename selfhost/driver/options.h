// Finds the row of each option (see option_table.h), and does as it says.
#pragma once

#include "driver/option_table.h"

// Applies an option, whose value may be the next word; that is null if there is none. Returns
// whether the next word was taken.
bool apply_option(Command *command, const char *word, const char *next_word);

// For the function of an honoured row that finds a word not to be its own after all.
void pass_over_option(Command *command, const char *word);

// Applies the processor's options, which wait until the target is known, and warns of what is
// ignored, which waits for the options that choose warnings.
void finish_options(Command *command);

void refuse_value(Command *command, const GivenOption *given);

enum { OPTION_TABLE_COUNT = 3 };

// In the order in which they are searched.
OptionTable option_table(const Command *command, int index);
