// The libraries that the driver adds to a link, or stands in for.
#pragma once

#include "driver/command.h"

// Turns -ll, -lfl and -ly into sources that sscc carries, unless a folder of -L has the library.
// Adds what -pthread needs.
void supply_own_libraries(Command *command);
