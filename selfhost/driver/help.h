// Texts that are made from the tables of options.
#pragma once

#include "driver/command.h"

// For --help: the honoured options, under their headings.
void write_help(const Command *command, Buffer *text);

// For --list-options: a line for each row, with tabs between its support, its spellings, the
// spellings that undo it, and its help.
void list_options(const Command *command, Buffer *text);
