#include "link/text_index.h"

#include <string.h>

uint32_t gnu_hash(const char *text) {
  uint32_t hash = 5381;
  for (; *text; text++)
    hash = hash * 33 + (uint8_t)*text;
  return hash;
}

uint32_t sysv_hash(const char *text) {
  uint32_t hash = 0;
  for (; *text; text++) {
    hash = (hash << 4) + (uint8_t)*text;
    hash = (hash ^ (hash >> 24 & 0xf0)) & 0x0fffffff;
  }
  return hash;
}

TextIndex index_texts(Arena *arena, const char *const *texts, int count) {
  uint32_t bucket_count = 1;
  while (bucket_count < (uint32_t)count)
    bucket_count *= 2;
  TextIndex index = {texts, NEW_ARRAY(arena, int, bucket_count), NEW_ARRAY(arena, int, count),
                     bucket_count - 1};
  for (uint32_t i = 0; i < bucket_count; i++)
    index.first[i] = NOT_FOUND;
  for (int i = count - 1; i >= 0; i--) {
    int *first = &index.first[gnu_hash(texts[i]) & index.mask];
    index.next[i] = *first;
    *first = i;
  }
  return index;
}

int find_text(const TextIndex *index, const char *text, int previous) {
  int place =
      previous == NOT_FOUND ? index->first[gnu_hash(text) & index->mask] : index->next[previous];
  while (place != NOT_FOUND && strcmp(index->texts[place], text) != 0)
    place = index->next[place];
  return place;
}
