// Static executables, made from exactly the objects given.
#pragma once

#include "object/object.h"

// Links closed objects into `file`, an empty buffer. Errors are counted in the context.
void link_executable(Context *context, Object *const *objects, int object_count, Buffer *file);
