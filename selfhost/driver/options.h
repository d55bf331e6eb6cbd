// What each option of the command line means.
#pragma once

#include "driver/command.h"

// Applies an option, whose value may be the next word; that is null if there is none. Returns
// whether the next word was taken.
bool apply_option(Command *command, const char *word, const char *next_word);

// The options that only switch something on or off, those that change nothing here, and those
// that are refused. False for any other word.
bool apply_flag(Command *command, const char *word);

// Adds a source or a file for the linker, as its name or the latest -x says.
void add_input(Command *command, const char *path);
void add_source_input(Command *command, const char *path, Language language);
void add_link_word(Command *command, const char *word);
