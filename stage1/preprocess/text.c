#include "preprocess/text.h"

#include "base/file.h"

#include <string.h>

static void replace_trigraphs(Buffer *contents) {
  static const char ENDINGS[] = "=(/)'<!>-";
  static const char MEANINGS[] = "#[\\]^{|}~";
  char *text = buffer_text(contents);
  size_t size = 0;
  for (size_t i = 0; i < contents->size; i++) {
    bool may_be_one = text[i] == '?' && text[i + 1] == '?' && text[i + 2];
    const char *ending = may_be_one ? strchr(ENDINGS, text[i + 2]) : NULL;
    text[size++] = ending ? MEANINGS[ending - ENDINGS] : text[i];
    if (ending)
      i += 2;
  }
  contents->size = size;
}

// Editors leave blanks after the backslash, where nobody sees them. The last newline of a file is
// never taken out.
static size_t splice_length(const char *text, const char *end) {
  if (*text != '\\')
    return 0;
  const char *newline = text + 1;
  while (*newline == ' ' || *newline == '\t')
    newline++;
  return *newline == '\n' ? (size_t)(newline - text) + (newline + 1 < end) : 0;
}

// Closes up the rest of a logical line and pads its end, so that no later line has to move.
static char *join_lines(Source *source, char *next) {
  char *joined = next;
  while (*next != '\n') {
    size_t length = splice_length(next, source->text + source->size);
    if (length)
      PUSH(source->splices, (uint32_t)(joined - source->text));
    else
      *joined++ = *next++;
    next += length;
  }
  memset(joined, ' ', (size_t)(next - joined));
  return next;
}

static void remove_splices(Source *source) {
  char *end = source->text + source->size;
  char *next = memchr(source->text, '\\', source->size);
  while (next) {
    next = splice_length(next, end) ? join_lines(source, next) : next + 1;
    next = memchr(next, '\\', (size_t)(end - next));
  }
}

void prepare_text(Source *source, Buffer *contents, bool has_trigraphs) {
  normalize_text(contents);
  if (has_trigraphs)
    replace_trigraphs(contents);
  if (!contents->size || contents->bytes[contents->size - 1] != '\n')
    buffer_append_byte(contents, '\n');
  source->text = buffer_text(contents);
  source->size = (uint32_t)contents->size;
  *contents = (Buffer){0};
  remove_splices(source);
}
