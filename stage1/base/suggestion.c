#include "base/suggestion.h"

#include <stdbool.h>
#include <string.h>

enum { LENGTH_LIMIT = 64 };

// The fewest insertions, deletions, replacements and swaps of neighbours that make one the other.
static int edit_distance(const Name *left, const Name *right) {
  int rows[3][LENGTH_LIMIT + 1] = {{0}};
  for (int i = 0; i <= (int)left->length; i++) {
    int *row = rows[i % 3];
    const int *above = rows[(i + 2) % 3];
    for (int j = 0; j <= (int)right->length; j++) {
      if (i == 0 || j == 0) {
        row[j] = i + j;
        continue;
      }
      int replaced = above[j - 1] + (left->text[i - 1] != right->text[j - 1]);
      row[j] = MINIMUM(replaced, MINIMUM(above[j], row[j - 1]) + 1);
      if (i > 1 && j > 1 && left->text[i - 1] == right->text[j - 2] &&
          left->text[i - 2] == right->text[j - 1])
        row[j] = MINIMUM(row[j], rows[(i + 1) % 3][j - 2] + 1);
    }
  }
  return rows[left->length % 3][right->length];
}

static bool differ_in_case(const Name *left, const Name *right) {
  for (uint32_t i = 0; i < left->length; i++)
    if (left->length != right->length || (left->text[i] ^ right->text[i]) & ~('a' ^ 'A'))
      return false;
  return true;
}

void consider_name(Suggestion *suggestion, const Name *candidate) {
  const Name *wanted = suggestion->wanted;
  int longer = (int)MAXIMUM(wanted->length, candidate->length);
  int shorter = (int)MINIMUM(wanted->length, candidate->length);
  int limit = suggestion->best ? suggestion->distance - 1
                               : MAXIMUM(longer / 3, differ_in_case(wanted, candidate));
  bool is_reserved = candidate->is_private || (candidate->text[0] == '_' && wanted->text[0] != '_');
  if (longer > LENGTH_LIMIT || longer - shorter > limit || is_reserved)
    return;
  int distance =
      differ_in_case(wanted, candidate) ? wanted != candidate : edit_distance(wanted, candidate);
  if (distance > 0 && distance <= limit) {
    suggestion->best = candidate;
    suggestion->distance = distance;
  }
}

void consider_words(Suggestion *suggestion, NameTable *table, const char *words) {
  for (const char *end; (end = strchr(words, ' ')); words = end + 1)
    consider_name(suggestion, intern(table, words, (size_t)(end - words)));
}

void consider_macros(Suggestion *suggestion, const NameTable *table) {
  for (uint32_t i = 0; i < table->slot_count; i++)
    if (table->slots[i] && table->slots[i]->macro)
      consider_name(suggestion, table->slots[i]);
}

void consider_keywords(Suggestion *suggestion, const NameTable *table) {
  for (uint32_t i = 0; i < table->slot_count; i++)
    if (table->slots[i] && table->slots[i]->keyword)
      consider_name(suggestion, table->slots[i]);
}
