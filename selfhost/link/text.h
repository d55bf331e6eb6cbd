// Names, paths, lists of them, and patterns for them.
#pragma once

#include "base/context.h"

typedef ARRAY(const char *) TextList;

// The text lasts for the run.
const char *format_text(Context *context, const char *format, ...);

bool has_prefix(const char *text, const char *prefix);
bool is_listed(const TextList *list, const char *text);

// Appends the parts of a text such as "a:b:c", which may be null.
void split_text(Context *context, const char *text, const char *separators, TextList *parts);

// Patterns are the shell's, with `*`, `?` and `[a-z]`.
bool has_wildcard(const char *pattern);
bool matches_pattern(const char *pattern, const char *text);
