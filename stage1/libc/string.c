// Strings.
#include <stdlib.h>
#include <string.h>

size_t strnlen(const char *text, size_t most) {
  const char *end = memchr(text, '\0', most);
  return end ? (size_t)(end - text) : most;
}

int strcmp(const char *left, const char *right) {
  for (; *left && *left == *right; left++)
    right++;
  return (unsigned char)*left - (unsigned char)*right;
}

int strncmp(const char *left, const char *right, size_t most) {
  for (; most > 0; most--, left++, right++)
    if (!*left || *left != *right)
      return (unsigned char)*left - (unsigned char)*right;
  return 0;
}

char *strcpy(char *to, const char *from) {
  return memcpy(to, from, strlen(from) + 1);
}

char *strncpy(char *to, const char *from, size_t size) {
  size_t length = strnlen(from, size);
  memset(to + length, '\0', size - length);
  return memcpy(to, from, length);
}

char *strcat(char *to, const char *from) {
  memcpy(to + strlen(to), from, strlen(from) + 1);
  return to;
}

static char *copy_terminated(char *to, const char *from, size_t length) {
  to[length] = '\0';
  return memcpy(to, from, length);
}

char *strncat(char *to, const char *from, size_t most) {
  copy_terminated(to + strlen(to), from, strnlen(from, most));
  return to;
}

char *strndup(const char *text, size_t most) {
  size_t length = strnlen(text, most);
  char *copy = malloc(length + 1);
  return copy ? copy_terminated(copy, text, length) : NULL;
}

char *strdup(const char *text) {
  return strndup(text, strlen(text));
}

char *strchr(const char *text, int character) {
  for (; *text != (char)character; text++)
    if (!*text)
      return NULL;
  return (char *)text;
}

char *strrchr(const char *text, int character) {
  for (size_t end = strlen(text) + 1; end > 0; end--)
    if (text[end - 1] == (char)character)
      return (char *)text + end - 1;
  return NULL;
}

char *strstr(const char *text, const char *part) {
  for (size_t length = strlen(part); strncmp(text, part, length) != 0; text++)
    if (!*text)
      return NULL;
  return (char *)text;
}

size_t strspn(const char *text, const char *set) {
  size_t length = 0;
  while (text[length] && strchr(set, text[length]))
    length++;
  return length;
}

size_t strcspn(const char *text, const char *set) {
  size_t length = 0;
  while (!strchr(set, text[length]))
    length++;
  return length;
}

char *strpbrk(const char *text, const char *set) {
  text += strcspn(text, set);
  return *text ? (char *)text : NULL;
}

char *strtok(char *text, const char *separators) {
  static char *rest;
  char *token = text ? text : rest;
  if (!token)
    return NULL;
  token += strspn(token, separators);
  rest = strpbrk(token, separators);
  if (rest)
    *rest++ = '\0';
  return *token ? token : NULL;
}
