#include "base/file.h"

#include "base/unicode.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// SPARE_ROOM lets one read fall short, and the preprocessor end the text, without a reallocation.
enum { FILE_SIZE_LIMIT = 1 << 30, SPARE_ROOM = 8, PIECE_SIZE = 1 << 16 };

static InputFiles inputs;

bool is_standard_stream(const char *path) {
  return strcmp(path, "-") == 0;
}

static FileIdentity identity_of(const struct stat *status) {
  return (FileIdentity){status->st_dev, status->st_ino};
}

void note_input(const char *path, FileIdentity identity) {
  size_t size = strlen(path) + 1;
  PUSH(inputs, (InputFile){memcpy(allocate(size), path, size), identity});
}

void note_input_path(const char *path) {
  FileIdentity identity;
  if (identify_plain_file(path, &identity))
    note_input(path, identity);
}

const InputFiles *noted_inputs(void) {
  return &inputs;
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

// `path` is null for a descriptor that is no input of the user's.
static int read_descriptor(int descriptor, const char *path, Buffer *contents,
                           FileIdentity *identity) {
  struct stat status;
  if (fstat(descriptor, &status) != 0)
    return errno;
  if (identity)
    *identity = identity_of(&status);
  if (path)
    note_input(path, identity_of(&status));
  if (status.st_size > FILE_SIZE_LIMIT)
    return EFBIG;
  return read_to_end(descriptor, S_ISREG(status.st_mode) ? (size_t)status.st_size : 0, contents);
}

int read_open_file(int descriptor, Buffer *contents) {
  return read_descriptor(descriptor, NULL, contents, NULL);
}

int read_file(const char *path, Buffer *contents, FileIdentity *identity) {
  if (is_standard_stream(path))
    return read_descriptor(STDIN_FILENO, "<stdin>", contents, identity);
  int descriptor = open(path, O_RDONLY);
  if (descriptor < 0)
    return errno;
  int error = read_descriptor(descriptor, path, contents, identity);
  close(descriptor);
  return error;
}

int read_file_start(const char *path, size_t most, Buffer *contents) {
  int descriptor = open(path, O_RDONLY);
  if (descriptor < 0)
    return errno;
  note_input_path(path);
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

static bool starts_with(const Buffer *contents, const char *mark) {
  return contents->size >= strlen(mark) && memcmp(contents->bytes, mark, strlen(mark)) == 0;
}

static uint32_t utf16_unit(const uint8_t *bytes, bool is_big_endian) {
  return (uint32_t)(bytes[!is_big_endian] << 8 | bytes[is_big_endian]);
}

static void convert_from_utf16(Buffer *contents, bool is_big_endian) {
  Buffer converted = {0};
  for (size_t i = 2; i + 2 <= contents->size; i += 2) {
    uint32_t code = utf16_unit(contents->bytes + i, is_big_endian);
    if (code >= FIRST_HIGH_SURROGATE && code < FIRST_LOW_SURROGATE && i + 4 <= contents->size) {
      i += 2;
      uint32_t low = utf16_unit(contents->bytes + i, is_big_endian) % (1 << SURROGATE_BITS);
      code = FIRST_SUPPLEMENTARY + ((code - FIRST_HIGH_SURROGATE) << SURROGATE_BITS) + low;
    }
    append_utf8(&converted, code);
  }
  buffer_free(contents);
  *contents = converted;
}

static void honor_byte_order_mark(Buffer *contents) {
  static const char UTF8_MARK[] = "\xEF\xBB\xBF";
  if (starts_with(contents, UTF8_MARK)) {
    contents->size -= strlen(UTF8_MARK);
    memmove(contents->bytes, contents->bytes + strlen(UTF8_MARK), contents->size);
  } else if (starts_with(contents, "\xFF\xFE") || starts_with(contents, "\xFE\xFF")) {
    convert_from_utf16(contents, starts_with(contents, "\xFE"));
  }
}

static void unify_newlines(Buffer *contents) {
  char *text = buffer_text(contents);
  if (!memchr(text, '\r', contents->size))
    return;
  size_t size = 0;
  for (size_t i = 0; i < contents->size; i++)
    if (text[i] != '\r')
      text[size++] = text[i];
    else if (text[i + 1] != '\n')
      text[size++] = '\n';
  contents->size = size;
}

void normalize_text(Buffer *contents) {
  honor_byte_order_mark(contents);
  unify_newlines(contents);
}

int read_text_file(const char *path, Buffer *contents) {
  int error = read_file(path, contents, NULL);
  normalize_text(contents);
  return error;
}

bool identify_plain_file(const char *path, FileIdentity *identity) {
  struct stat status;
  if (is_standard_stream(path) || stat(path, &status) != 0)
    return false;
  *identity = identity_of(&status);
  return S_ISREG(status.st_mode);
}

const char *base_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}
