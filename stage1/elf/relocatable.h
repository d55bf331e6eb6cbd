// Object files: what `-c` writes.
#pragma once

#include "object/object.h"

// Makes the ELF file of a closed object in `file`, an empty buffer.
void write_relocatable(const Object *object, Buffer *file);
