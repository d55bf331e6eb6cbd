// The words of a command line, and tests on them.
#pragma once

#include "driver/command.h"

#include <string.h>

static inline bool equals(const char *word, const char *text) {
  return strcmp(word, text) == 0;
}

// The rest of a word that begins with `prefix`; null for any other.
static inline const char *after_prefix(const char *word, const char *prefix) {
  while (*prefix && *word == *prefix)
    word++, prefix++;
  return *prefix ? NULL : word;
}

// The patterns have a blank behind each. `NAME*` stands for all words that begin so, and `NAME=`
// for NAME with or without `=VALUE`. Neither reaches past a comma.
bool matches_any(const char *word, const char *patterns);

// The pieces last for the run.
void split_at(Context *context, const char *text, char separator, Words *pieces);

// Appends the words of a response file, which may quote them as a shell does.
void read_response_file(Context *context, const char *path, Words *words);

const char *join_texts(Context *context, const char *first, const char *second);

// The part of a file's name from its last dot on, which may be empty.
const char *suffix_of(const char *path);
const char *with_suffix(Context *context, const char *path, const char *suffix);
