// A growable run of bytes on the heap: a section's contents, a file being made, a message.
// Integers are stored with the least significant byte first.
#pragma once

#include "base/memory.h"

#include <stdarg.h>

// All zeros is an empty buffer.
typedef struct {
  uint8_t *bytes;
  size_t size;
  size_t capacity;
} Buffer;

void buffer_grow(Buffer *buffer, size_t extra);

// Returns the end of the contents, with room for `extra` bytes behind it. The size stays.
static inline uint8_t *buffer_reserve(Buffer *buffer, size_t extra) {
  if (buffer->capacity - buffer->size <= extra)
    buffer_grow(buffer, extra);
  return buffer->bytes + buffer->size;
}

static inline void buffer_append_byte(Buffer *buffer, int byte) {
  *buffer_reserve(buffer, 1) = (uint8_t)byte;
  buffer->size++;
}

void buffer_append(Buffer *buffer, const void *bytes, size_t size);
void buffer_append_zeros(Buffer *buffer, size_t count);
void buffer_append_integer(Buffer *buffer, uint64_t value, int size);
void buffer_append_leb128(Buffer *buffer, uint64_t value); // Seven bits to a byte, as in DWARF.
void buffer_append_signed_leb128(Buffer *buffer, int64_t value);
void buffer_append_text(Buffer *buffer, const char *text);
void buffer_format(Buffer *buffer, const char *format, ...);
void buffer_format_list(Buffer *buffer, const char *format, va_list arguments);

// Pads with zeros to a multiple of `alignment`, a power of two.
void buffer_align(Buffer *buffer, size_t alignment);

// The contents as a C string, valid until the buffer changes.
char *buffer_text(Buffer *buffer);

void buffer_free(Buffer *buffer);

static inline void store_integer(uint8_t *bytes, uint64_t value, int size) {
  for (int i = 0; i < size; i++)
    bytes[i] = (uint8_t)(value >> (8 * i));
}

static inline uint64_t load_integer(const uint8_t *bytes, int size) {
  uint64_t value = 0;
  for (int i = 0; i < size; i++)
    value |= (uint64_t)bytes[i] << (8 * i);
  return value;
}
