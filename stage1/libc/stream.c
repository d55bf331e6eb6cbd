// Buffered streams. A stream's one buffer holds either bytes read ahead or bytes not yet written.
#include "system.h"

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NEW_FILE_MODE = 0666 };

typedef enum { BUFFER_UNDECIDED, BUFFER_NONE, BUFFER_LINES, BUFFER_FULL } Buffering;

struct __selfsame_stream {
  FILE *next_open;
  int descriptor;
  Buffering buffering;
  bool is_allocated;
  bool has_ended;
  bool has_failed;
  size_t unread;    // So many bytes at the end of the buffer.
  size_t unwritten; // So many at its start.
  unsigned char *buffer;
};

static unsigned char standard_buffers[3][BUFSIZ];
static FILE error_stream = {NULL, 2, BUFFER_NONE, .buffer = standard_buffers[2]};
static FILE output_stream = {&error_stream, 1, .buffer = standard_buffers[1]};
static FILE input_stream = {&output_stream, 0, .buffer = standard_buffers[0]};
static FILE *open_streams = &input_stream;

FILE *const stdin = &input_stream;
FILE *const stdout = &output_stream;
FILE *const stderr = &error_stream;

static FILE *new_stream(int descriptor) {
  FILE *stream = malloc(sizeof(FILE) + BUFSIZ);
  if (!stream)
    return NULL;
  *stream = (FILE){open_streams, descriptor, .is_allocated = true, .buffer = (void *)(stream + 1)};
  open_streams = stream;
  return stream;
}

FILE *fdopen(int descriptor, const char *mode) {
  (void)mode;
  return new_stream(descriptor);
}

static int open_flags(const char *mode) {
  int access = strchr(mode, '+') ? O_RDWR : O_WRONLY;
  switch (mode[0]) {
  case 'r': return access == O_RDWR ? O_RDWR : O_RDONLY;
  case 'w': return access | O_CREAT | (strchr(mode, 'x') ? O_EXCL : O_TRUNC);
  case 'a': return access | O_CREAT | O_APPEND;
  default: errno = EINVAL; return -1;
  }
}

FILE *fopen(const char *path, const char *mode) {
  int flags = open_flags(mode);
  int descriptor =
      flags < 0 ? -1 : (int)SYSTEM_CALL(__NR_openat, WORKING_FOLDER, path, flags, NEW_FILE_MODE);
  if (descriptor < 0)
    return NULL;
  FILE *stream = new_stream(descriptor);
  if (!stream)
    SYSTEM_CALL(__NR_close, descriptor);
  return stream;
}

int fclose(FILE *stream) {
  int result = fflush(stream);
  if (SYSTEM_CALL(__NR_close, stream->descriptor) < 0)
    result = EOF;
  FILE **link = &open_streams;
  while (*link != stream)
    link = &(*link)->next_open;
  *link = stream->next_open;
  if (stream->is_allocated)
    free(stream);
  return result;
}

int fileno(FILE *stream) {
  return stream->descriptor;
}

int feof(FILE *stream) {
  return stream->has_ended;
}

int ferror(FILE *stream) {
  return stream->has_failed;
}

void clearerr(FILE *stream) {
  stream->has_ended = stream->has_failed = false;
}

static bool write_fully(FILE *stream, const unsigned char *bytes, size_t size) {
  for (size_t done = 0; done < size;) {
    long written = SYSTEM_CALL(__NR_write, stream->descriptor, bytes + done, size - done);
    if (written >= 0) {
      done += (size_t)written;
    } else if (errno != EINTR) {
      stream->has_failed = true;
      return false;
    }
  }
  return true;
}

static bool drain(FILE *stream) {
  size_t size = stream->unwritten;
  stream->unwritten = 0;
  return write_fully(stream, stream->buffer, size);
}

int fflush(FILE *stream) {
  if (stream)
    return drain(stream) ? 0 : EOF;
  bool is_written = true;
  for (stream = open_streams; stream; stream = stream->next_open)
    is_written &= drain(stream);
  return is_written ? 0 : EOF;
}

int fseek(FILE *stream, long offset, int origin) {
  if (origin == SEEK_CUR)
    offset -= (long)stream->unread;
  if (!drain(stream) || SYSTEM_CALL(__NR_lseek, stream->descriptor, offset, origin) < 0)
    return -1;
  stream->unread = 0;
  stream->has_ended = false;
  return 0;
}

long ftell(FILE *stream) {
  long offset = drain(stream) ? SYSTEM_CALL(__NR_lseek, stream->descriptor, 0, SEEK_CUR) : -1;
  return offset < 0 ? -1 : offset - (long)stream->unread;
}

void rewind(FILE *stream) {
  fseek(stream, 0, SEEK_SET);
  clearerr(stream);
}

static bool put_bytes(FILE *stream, const void *bytes, size_t size) {
  if (stream->buffering == BUFFER_UNDECIDED)
    stream->buffering = __selfsame_is_terminal(stream->descriptor) ? BUFFER_LINES : BUFFER_FULL;
  if (size > BUFSIZ - stream->unwritten && !drain(stream))
    return false;
  if (size >= BUFSIZ || stream->buffering == BUFFER_NONE)
    return write_fully(stream, bytes, size);
  memcpy(stream->buffer + stream->unwritten, bytes, size);
  stream->unwritten += size;
  return stream->buffering == BUFFER_FULL || !memchr(bytes, '\n', size) || drain(stream);
}

size_t fwrite(const void *items, size_t size, size_t count, FILE *stream) {
  return size && count && put_bytes(stream, items, size * count) ? count : 0;
}

int fputc(int character, FILE *stream) {
  unsigned char byte = (unsigned char)character;
  return put_bytes(stream, &byte, 1) ? byte : EOF;
}

int putc(int character, FILE *stream) {
  return fputc(character, stream);
}

int putchar(int character) {
  return fputc(character, stdout);
}

int fputs(const char *text, FILE *stream) {
  return put_bytes(stream, text, strlen(text)) ? 0 : EOF;
}

int puts(const char *text) {
  return fputs(text, stdout) == EOF ? EOF : putchar('\n');
}

// Makes sure that there is a byte to read.
static bool fill(FILE *stream) {
  if (stream->unread > 0)
    return true;
  if (stream->has_ended || !drain(stream))
    return false;
  if (stdout->buffering == BUFFER_LINES) // A prompt must show before its answer is awaited.
    drain(stdout);
  long size = SYSTEM_CALL(__NR_read, stream->descriptor, stream->buffer, BUFSIZ);
  stream->has_ended = size == 0;
  stream->has_failed |= size < 0;
  stream->unread = size < 0 ? 0 : (size_t)size;
  if (stream->unread < BUFSIZ)
    memmove(stream->buffer + BUFSIZ - stream->unread, stream->buffer, stream->unread);
  return size > 0;
}

size_t fread(void *items, size_t size, size_t count, FILE *stream) {
  size_t wanted = size * count;
  size_t done = 0;
  while (done < wanted && fill(stream)) {
    size_t part = wanted - done < stream->unread ? wanted - done : stream->unread;
    memcpy((char *)items + done, stream->buffer + BUFSIZ - stream->unread, part);
    stream->unread -= part;
    done += part;
  }
  return size ? done / size : 0;
}

int fgetc(FILE *stream) {
  return fill(stream) ? stream->buffer[BUFSIZ - stream->unread--] : EOF;
}

int getc(FILE *stream) {
  return fgetc(stream);
}

int getchar(void) {
  return fgetc(stdin);
}

int ungetc(int character, FILE *stream) {
  if (character == EOF || stream->unread == BUFSIZ)
    return EOF;
  stream->has_ended = false;
  stream->unread++;
  return stream->buffer[BUFSIZ - stream->unread] = (unsigned char)character;
}

char *fgets(char *line, int size, FILE *stream) {
  int length = 0;
  for (int character = 0; length < size - 1 && character != '\n' && fill(stream); length++) {
    character = fgetc(stream);
    line[length] = (char)character;
  }
  if (length == 0 && size != 1)
    return NULL;
  line[length] = '\0';
  return line;
}
