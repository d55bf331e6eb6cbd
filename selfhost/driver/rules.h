// Rules for make, which say what a source's object depends on (-M and its family).
#pragma once

#include "driver/command.h"

void append_quoted_for_make(Buffer *text, const char *path);

// The rule for the unit that the preprocessor has just finished.
void write_rule(Command *command, const Input *input, const Preprocessor *preprocessor,
                Buffer *rule);

// Where the rule of -MD or -MMD goes.
const char *rule_path(Command *command, const Input *input);
