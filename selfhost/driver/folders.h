// Where headers are looked for.
#pragma once

#include "driver/command.h"

// Makes the preprocessor's list of folders from the options, the environment and the system's own.
void settle_include_folders(Command *command);
