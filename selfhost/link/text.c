#include "link/text.h"

#include "base/buffer.h"

#include <string.h>

const char *format_text(Context *context, const char *format, ...) {
  Buffer text = {0};
  va_list arguments;
  va_start(arguments, format);
  buffer_format_list(&text, format, arguments);
  va_end(arguments);
  const char *copy = arena_copy_text(&context->arena, buffer_text(&text), text.size);
  buffer_free(&text);
  return copy;
}

bool has_prefix(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool is_listed(const TextList *list, const char *text) {
  for (int i = 0; i < list->count; i++)
    if (strcmp(list->items[i], text) == 0)
      return true;
  return false;
}

void split_text(Context *context, const char *text, const char *separators, TextList *parts) {
  while (text && *text) {
    size_t length = strcspn(text, separators);
    PUSH(*parts, arena_copy_text(&context->arena, text, length));
    text += length + (text[length] != '\0');
  }
}

bool has_wildcard(const char *pattern) {
  return pattern[strcspn(pattern, "*?[")];
}

// Moves past one element of a shell pattern other than `*`, and says whether it fits a character.
static bool matches_element(const char **pattern, char character) {
  const char *next = *pattern;
  const char *end = next[0] == '[' && next[1] ? strchr(next + 2, ']') : NULL;
  *pattern = end ? end + 1 : next + 1;
  if (!end)
    return *next == '?' || *next == character;
  bool is_negated = next[1] == '!' || next[1] == '^';
  for (next += 1 + is_negated; next < end; next++) {
    char lowest = *next;
    if (next[1] == '-' && next + 2 < end)
      next += 2;
    if (character >= lowest && character <= *next)
      return !is_negated;
  }
  return is_negated;
}

// On a mismatch, the latest `*` takes one more character.
bool matches_pattern(const char *pattern, const char *text) {
  const char *after_star = NULL;
  const char *retry = NULL;
  while (*text) {
    if (*pattern == '*') {
      after_star = ++pattern;
      retry = text;
    } else if (*pattern && matches_element(&pattern, *text)) {
      text++;
    } else if (after_star) {
      pattern = after_star;
      text = ++retry;
    } else {
      return false;
    }
  }
  return !pattern[strspn(pattern, "*")];
}
