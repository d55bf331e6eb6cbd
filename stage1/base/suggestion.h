// "Did you mean": finds the name that a misspelled one is closest to, if any is close.
#pragma once

#include "base/name.h"

typedef struct {
  const Name *wanted;
  const Name *best;
  int distance;
} Suggestion;

void consider_name(Suggestion *suggestion, const Name *candidate);

// Each word has a blank behind it.
void consider_words(Suggestion *suggestion, NameTable *table, const char *words);

void consider_macros(Suggestion *suggestion, const NameTable *table);
void consider_keywords(Suggestion *suggestion, const NameTable *table);
