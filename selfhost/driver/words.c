#include "driver/words.h"

#include "base/file.h"

#include <ctype.h>

bool matches_any(const char *word, const char *patterns) {
  for (const char *pattern = patterns; *pattern; pattern = strchr(pattern, ' ') + 1) {
    size_t length = 0;
    while (word[length] && word[length] == pattern[length] && word[length] != ' ')
      length++;
    const char *rest = pattern + length;
    bool is_open = *rest == '*' || (*rest == ' ' && length && rest[-1] == '=');
    if (is_open ? !strchr(word + length, ',')
                : !word[length] && (*rest == ' ' || after_prefix(rest, "= ")))
      return true;
  }
  return false;
}

void split_at(Context *context, const char *text, char separator, Words *pieces) {
  for (const char *end; (end = strchr(text, separator)); text = end + 1)
    PUSH(*pieces, arena_copy_text(&context->arena, text, (size_t)(end - text)));
  PUSH(*pieces, text);
}

static bool is_space(char character) {
  return isspace((unsigned char)character);
}

// Returns the end of the word.
static const char *read_quoted_word(const char *next, Buffer *word) {
  for (char quote = 0; *next && (quote || !is_space(*next)); next++)
    if (*next == '\\' && next[1])
      buffer_append_byte(word, *++next);
    else if (*next == quote)
      quote = 0;
    else if (!quote && (*next == '"' || *next == '\''))
      quote = *next;
    else
      buffer_append_byte(word, *next);
  return next;
}

void read_response_file(Context *context, const char *path, Words *words) {
  Buffer text = {};
  int error = read_text_file(path, &text);
  if (error)
    report_fatal(context, NO_POSITION, "cannot read the response file '%s': %s", path,
                 strerror(error));
  Buffer word = {};
  for (const char *next = buffer_text(&text); *next;)
    if (is_space(*next)) {
      next++;
    } else {
      word.size = 0;
      next = read_quoted_word(next, &word);
      PUSH(*words, arena_copy_text(&context->arena, buffer_text(&word), word.size));
    }
  buffer_free(&word);
  buffer_free(&text);
}

static const char *join(Context *context, const char *first, size_t length, const char *second) {
  char *joined = NEW_ARRAY(&context->arena, char, length + strlen(second) + 1);
  memcpy(joined, first, length);
  memcpy(joined + length, second, strlen(second) + 1);
  return joined;
}

const char *join_texts(Context *context, const char *first, const char *second) {
  return join(context, first, strlen(first), second);
}

const char *suffix_of(const char *path) {
  const char *dot = strrchr(base_name(path), '.');
  return dot ? dot : path + strlen(path);
}

const char *with_suffix(Context *context, const char *path, const char *suffix) {
  return join(context, path, (size_t)(suffix_of(path) - path), suffix);
}
