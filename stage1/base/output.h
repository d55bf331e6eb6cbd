// The one way in which the compiler writes a file. The path "-" stands for the standard output.
#pragma once

#include "base/buffer.h"
#include "base/context.h"

typedef enum { FILE_PLAIN = 0666, FILE_EXECUTABLE = 0777 } FileMode;

// Writes a file whole or not at all, and never over an input (see file.h). Reports a failure.
bool write_file(Context *context, const char *path, const Buffer *contents, FileMode mode);

// Reports an error if writing to `path` would destroy one of the inputs noted so far. `write_file`
// asks this too; asking early saves the work.
bool check_output(Context *context, const char *path);

// Returns zero, or else an `errno` value.
int write_all(int descriptor, const Buffer *contents);
