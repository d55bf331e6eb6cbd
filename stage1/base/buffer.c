#include "base/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 256, USUAL_MESSAGE_SIZE = 128, LEB128_MORE = 0x80 };

void buffer_grow(Buffer *buffer, size_t extra) {
  size_t doubled = MAXIMUM(buffer->capacity * 2, FIRST_CAPACITY);
  buffer->capacity = MAXIMUM(doubled, buffer->size + extra + 1);
  buffer->bytes = reallocate(buffer->bytes, buffer->capacity);
}

void buffer_append(Buffer *buffer, const void *bytes, size_t size) {
  if (size)
    memcpy(buffer_reserve(buffer, size), bytes, size);
  buffer->size += size;
}

void buffer_append_zeros(Buffer *buffer, size_t count) {
  memset(buffer_reserve(buffer, count), 0, count);
  buffer->size += count;
}

void buffer_append_integer(Buffer *buffer, uint64_t value, int size) {
  store_integer(buffer_reserve(buffer, (size_t)size), value, size);
  buffer->size += (size_t)size;
}

void buffer_append_leb128(Buffer *buffer, uint64_t value) {
  for (; value >= LEB128_MORE; value /= LEB128_MORE)
    buffer_append_byte(buffer, (int)(value % LEB128_MORE) | LEB128_MORE);
  buffer_append_byte(buffer, (int)value);
}

void buffer_append_signed_leb128(Buffer *buffer, int64_t value) {
  for (; value < -LEB128_MORE / 2 || value >= LEB128_MORE / 2; value >>= 7)
    buffer_append_byte(buffer, (int)(value & (LEB128_MORE - 1)) | LEB128_MORE);
  buffer_append_byte(buffer, (int)(value & (LEB128_MORE - 1)));
}

void buffer_append_text(Buffer *buffer, const char *text) {
  buffer_append(buffer, text, strlen(text));
}

void buffer_format(Buffer *buffer, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  buffer_format_list(buffer, format, arguments);
  va_end(arguments);
}

// Formats behind the contents, and returns the length that the whole text needs.
static size_t format_within(Buffer *buffer, size_t room, const char *format, va_list arguments) {
  va_list copy;
  va_copy(copy, arguments);
  int length = vsnprintf((char *)buffer_reserve(buffer, room), room + 1, format, copy);
  va_end(copy);
  return (size_t)length;
}

void buffer_format_list(Buffer *buffer, const char *format, va_list arguments) {
  size_t length = format_within(buffer, USUAL_MESSAGE_SIZE, format, arguments);
  if (length > USUAL_MESSAGE_SIZE)
    format_within(buffer, length, format, arguments);
  buffer->size += length;
}

void buffer_align(Buffer *buffer, size_t alignment) {
  buffer_append_zeros(buffer, (0 - buffer->size) & (alignment - 1));
}

char *buffer_text(Buffer *buffer) {
  *buffer_reserve(buffer, 1) = 0;
  return (char *)buffer->bytes;
}

void buffer_free(Buffer *buffer) {
  free(buffer->bytes);
  *buffer = (Buffer){0};
}
