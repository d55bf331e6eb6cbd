// Blocks of memory, a word at a time.
//
// These functions rely on what every compiler of the chain allows: a word may be read from any
// address and over bytes of any type. The interpreter has its own versions, which check each byte.
#include <stdint.h>
#include <string.h>

typedef uint64_t Word;

enum { WORD = sizeof(Word), HALF_WORD = sizeof(uint32_t), STRIDE = 4 * WORD };

#define WORD_AT(address) (*(Word *)(address))
#define HALF_WORD_AT(address) (*(uint32_t *)(address))
#define EVERY_BYTE(byte) (0x0101010101010101U * (unsigned char)(byte))
#define HAS_ZERO_BYTE(word) (((word) - EVERY_BYTE(1)) & ~(word) & EVERY_BYTE(0x80))

// Copies less than a word. It reads all before it writes, so the blocks may overlap.
static void copy_short(char *to, const char *from, size_t size) {
  if (size >= HALF_WORD) {
    uint32_t last = HALF_WORD_AT(from + size - HALF_WORD);
    HALF_WORD_AT(to) = HALF_WORD_AT(from);
    HALF_WORD_AT(to + size - HALF_WORD) = last;
  } else if (size > 0) {
    char middle = from[size / 2];
    char last = from[size - 1];
    to[0] = from[0];
    to[size / 2] = middle;
    to[size - 1] = last;
  }
}

// memmove counts on this to work upward. The last word may overlap the one before it.
void *memcpy(void *to, const void *from, size_t size) {
  char *target = to;
  const char *source = from;
  if (size < WORD) {
    copy_short(target, source, size);
    return to;
  }
  char *last_target = target + size - WORD;
  Word last = WORD_AT(source + size - WORD);
  for (; last_target - target >= STRIDE; target += STRIDE, source += STRIDE) {
    ((Word *)target)[0] = ((const Word *)source)[0];
    ((Word *)target)[1] = ((const Word *)source)[1];
    ((Word *)target)[2] = ((const Word *)source)[2];
    ((Word *)target)[3] = ((const Word *)source)[3];
  }
  for (; target < last_target; target += WORD, source += WORD)
    WORD_AT(target) = WORD_AT(source);
  WORD_AT(last_target) = last;
  return to;
}

void *memmove(void *to, const void *from, size_t size) {
  if ((uintptr_t)to - (uintptr_t)from >= size)
    return memcpy(to, from, size);
  for (; size >= WORD; size -= WORD)
    WORD_AT((char *)to + size - WORD) = WORD_AT((const char *)from + size - WORD);
  copy_short(to, from, size);
  return to;
}

void *memset(void *to, int byte, size_t size) {
  char *target = to;
  Word word = EVERY_BYTE(byte);
  if (size < WORD) {
    copy_short(target, (const char *)&word, size);
    return to;
  }
  char *last_target = target + size - WORD;
  for (; last_target - target >= STRIDE; target += STRIDE)
    ((Word *)target)[0] = ((Word *)target)[1] = ((Word *)target)[2] = ((Word *)target)[3] = word;
  for (; target < last_target; target += WORD)
    WORD_AT(target) = word;
  WORD_AT(last_target) = word;
  return to;
}

int memcmp(const void *left, const void *right, size_t size) {
  const unsigned char *first = left;
  const unsigned char *second = right;
  size_t index = 0;
  while (size - index >= WORD && WORD_AT(first + index) == WORD_AT(second + index))
    index += WORD;
  for (; index < size; index++)
    if (first[index] != second[index])
      return first[index] - second[index];
  return 0;
}

// The place of the first zero byte in a word, given the result of HAS_ZERO_BYTE.
static inline size_t first_marked_byte(Word marks) {
  return (((marks & -marks) >> 7) * 0x0001020304050607U) >> 56;
}

// Passes over aligned strides in which no byte can be the pattern's. The test is cheaper than an
// exact one, because it also stops at bytes beyond ASCII.
static inline const Word *skip_strides(const Word *next, uintptr_t last, Word pattern) {
  for (; (uintptr_t)next <= last; next += STRIDE / WORD)
    if ((((next[0] ^ pattern) - EVERY_BYTE(1)) | ((next[1] ^ pattern) - EVERY_BYTE(1)) |
         ((next[2] ^ pattern) - EVERY_BYTE(1)) | ((next[3] ^ pattern) - EVERY_BYTE(1))) &
        EVERY_BYTE(0x80))
      break;
  return next;
}

// The object may end at the byte that is sought. An aligned word or stride never crosses into
// another page, so reading all of the one that holds that byte is safe.
void *memchr(const void *bytes, int byte, size_t size) {
  if (!size)
    return NULL;
  uintptr_t begin = (uintptr_t)bytes;
  const Word *next = (const Word *)(begin & -(uintptr_t)WORD);
  uintptr_t last = begin + (size <= PTRDIFF_MAX ? size : PTRDIFF_MAX) - 1;
  Word pattern = EVERY_BYTE(byte);
  Word difference = (*next ^ pattern) | (((Word)1 << begin % WORD * 8) - 1);
  while (!HAS_ZERO_BYTE(difference)) {
    if ((uintptr_t)++next % STRIDE == 0)
      next = skip_strides(next, last, pattern);
    if ((uintptr_t)next > last)
      return NULL;
    difference = *next ^ pattern;
  }
  char *found = (char *)next + first_marked_byte(HAS_ZERO_BYTE(difference));
  return (uintptr_t)found <= last ? found : NULL;
}

size_t strlen(const char *text) {
  const char *next = text;
  for (; (uintptr_t)next & (WORD - 1); next++)
    if (!*next)
      return (size_t)(next - text);
  while (!HAS_ZERO_BYTE(WORD_AT(next)))
    next += WORD;
  while (*next)
    next++;
  return (size_t)(next - text);
}
