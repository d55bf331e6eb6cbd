// Reading whole files. Every file that is read is noted, so that output.h can spare it. The path
// "-" stands for the standard input.
#pragma once

#include "base/buffer.h"

#include <stdbool.h>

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
int read_open_file(int descriptor, Buffer *contents);

// The same for at most so many bytes, of a file that may have no end.
int read_file_start(const char *path, size_t most, Buffer *contents);

// Fills an empty buffer with a file of text, in the form that `normalize_text` gives.
int read_text_file(const char *path, Buffer *contents);

// Takes out a byte-order mark, converts what it marks as UTF-16, and makes every line end in LF.
void normalize_text(Buffer *contents);

typedef struct {
  const char *path;
  FileIdentity identity;
} InputFile;

typedef ARRAY(InputFile) InputFiles;

// These are for a file that is read in another way, or later. The path is copied.
void note_input(const char *path, FileIdentity identity);
void note_input_path(const char *path);

// All that this process has noted.
const InputFiles *noted_inputs(void);

bool is_standard_stream(const char *path);

// False if there is nothing at the path, or only a folder, a pipe or a device.
bool identify_plain_file(const char *path, FileIdentity *identity);

// The part of a path after its last slash.
const char *base_name(const char *path);
