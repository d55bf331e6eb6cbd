// Reading and writing whole files. The path "-" stands for standard input or output.
#pragma once

#include "base/buffer.h"
#include "base/context.h"

// The same for all paths that lead to one file.
typedef struct {
  uint64_t device;
  uint64_t inode;
} FileIdentity;

static inline bool is_same_file(FileIdentity left, FileIdentity right) {
  return left.device == right.device && left.inode == right.inode;
}

// Appends a file to `contents`. Returns zero, or else an `errno` value. `identity` may be null.
int read_file(const char *path, Buffer *contents, FileIdentity *identity);
int read_open_file(int descriptor, Buffer *contents, FileIdentity *identity);

// The same for at most so many bytes, of a file that may have no end.
int read_file_start(const char *path, size_t most, Buffer *contents);

// Returns zero, or else an `errno` value.
int write_all(int descriptor, const Buffer *contents);

typedef enum { FILE_PLAIN = 0666, FILE_EXECUTABLE = 0777 } FileMode;

// Writes a file whole or not at all, and reports a failure.
bool write_file(Context *context, const char *path, const Buffer *contents, FileMode mode);

// False if there is nothing at the path, or only a folder, a pipe or a device.
bool identify_plain_file(const char *path, FileIdentity *identity);

// Reports an error if writing to `output` would destroy `input`.
bool check_output_spares(Context *context, const char *output, const char *input);

// The part of a path after its last slash.
const char *base_name(const char *path);
