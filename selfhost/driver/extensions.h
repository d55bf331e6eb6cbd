// Compiles the extensions that a command line names, or lets a pragma find, and loads them.
#pragma once

#include "driver/command.h"

// Loads each -fextension=PATH, and puts the names that it defines in its place among the options.
void load_extensions(Command *command);
