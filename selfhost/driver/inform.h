// What sscc says about itself: --help, --version and the questions that build systems ask.
#pragma once

#include "driver/command.h"

void answer_questions(Command *command);

// What -v writes to standard error.
void describe_setup(const Command *command);
