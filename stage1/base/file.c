#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// SPARE_ROOM lets one read fall short, and the preprocessor end the text, without a reallocation.
enum { FILE_SIZE_LIMIT = 1 << 30, SPARE_ROOM = 8, PIECE_SIZE = 1 << 16 };

static bool is_standard_stream(const char *path) {
  return strcmp(path, "-") == 0;
}

static FileIdentity identity_of(const struct stat *status) {
  return (FileIdentity){status->st_dev, status->st_ino};
}

// A pipe or a device has no known size, which is given as zero.
static int read_to_end(int descriptor, size_t known_size, Buffer *contents) {
  size_t start = contents->size;
  buffer_reserve(contents, known_size + SPARE_ROOM);
  while (contents->size - start <= FILE_SIZE_LIMIT) {
    uint8_t *end = buffer_reserve(contents, 1);
    ssize_t count = read(descriptor, end, contents->capacity - contents->size);
    if (count <= 0)
      return count ? errno : 0;
    contents->size += (size_t)count;
    if (contents->size - start == known_size)
      return 0;
  }
  return EFBIG;
}

int read_open_file(int descriptor, Buffer *contents, FileIdentity *identity) {
  struct stat status;
  if (fstat(descriptor, &status) != 0)
    return errno;
  if (identity)
    *identity = identity_of(&status);
  if (status.st_size > FILE_SIZE_LIMIT)
    return EFBIG;
  return read_to_end(descriptor, S_ISREG(status.st_mode) ? (size_t)status.st_size : 0, contents);
}

int read_file(const char *path, Buffer *contents, FileIdentity *identity) {
  if (is_standard_stream(path))
    return read_open_file(STDIN_FILENO, contents, identity);
  int descriptor = open(path, O_RDONLY);
  if (descriptor < 0)
    return errno;
  int error = read_open_file(descriptor, contents, identity);
  close(descriptor);
  return error;
}

int read_file_start(const char *path, size_t most, Buffer *contents) {
  int descriptor = open(path, O_RDONLY);
  if (descriptor < 0)
    return errno;
  ssize_t count;
  do {
    size_t wanted = MINIMUM(most, PIECE_SIZE);
    count = read(descriptor, buffer_reserve(contents, wanted), wanted);
    contents->size += (size_t)MAXIMUM(count, 0);
    most -= (size_t)MAXIMUM(count, 0);
  } while (count > 0 && most);
  int error = count < 0 ? errno : 0;
  close(descriptor);
  return error;
}

int write_all(int descriptor, const Buffer *contents) {
  for (size_t done = 0; done < contents->size;) {
    ssize_t count = write(descriptor, contents->bytes + done, contents->size - done);
    if (count < 0)
      return errno;
    done += (size_t)count;
  }
  return 0;
}

static int write_opened(const char *path, int flags, const Buffer *contents, FileMode mode) {
  int descriptor = open(path, O_WRONLY | O_CREAT | flags, mode);
  if (descriptor < 0)
    return errno;
  int error = write_all(descriptor, contents);
  return close(descriptor) != 0 && !error ? errno : error;
}

static int write_and_rename(const char *path, const Buffer *contents, FileMode mode) {
  Buffer draft = {0};
  buffer_append(&draft, path, (size_t)(base_name(path) - path));
  buffer_format(&draft, ".sscc-%d.tmp", (int)getpid());
  unlink(buffer_text(&draft)); // A process that was killed may have left one.
  int error = write_opened(buffer_text(&draft), O_EXCL, contents, mode);
  if (!error && rename(buffer_text(&draft), path) != 0)
    error = errno;
  if (error)
    unlink(buffer_text(&draft));
  buffer_free(&draft);
  return error;
}

// A device, a pipe or a link to one, such as /dev/stdout, must stay what it is.
static bool can_be_replaced(const char *path) {
  struct stat status;
  return lstat(path, &status) != 0 || S_ISREG(status.st_mode);
}

bool write_file(Context *context, const char *path, const Buffer *contents, FileMode mode) {
  int error = is_standard_stream(path) ? write_all(STDOUT_FILENO, contents)
              : can_be_replaced(path)  ? write_and_rename(path, contents, mode)
                                       : write_opened(path, O_TRUNC, contents, mode);
  if (error)
    report_error(context, NO_POSITION, "cannot write '%s': %s", path, strerror(error));
  return !error;
}

bool identify_plain_file(const char *path, FileIdentity *identity) {
  struct stat status;
  if (is_standard_stream(path) || stat(path, &status) != 0)
    return false;
  *identity = identity_of(&status);
  return S_ISREG(status.st_mode);
}

bool check_output_spares(Context *context, const char *output, const char *input) {
  FileIdentity written;
  FileIdentity kept;
  if (!identify_plain_file(output, &written) || !identify_plain_file(input, &kept) ||
      !is_same_file(written, kept))
    return true;
  report_error(context, NO_POSITION, "the output '%s' would overwrite the input '%s'", output,
               input);
  return false;
}

const char *base_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}
