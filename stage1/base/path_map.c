#include "base/path_map.h"

#include <string.h>

const char *map_path(Arena *arena, const PathMap *map, const char *path) {
  for (int i = map->count - 1; i >= 0; i--) {
    size_t old_length = strcspn(map->items[i], "=");
    if (strncmp(path, map->items[i], old_length) != 0)
      continue;
    const char *start = map->items[i] + old_length + 1;
    const char *rest = path + old_length;
    size_t start_length = strlen(start);
    char *mapped = NEW_ARRAY(arena, char, start_length + strlen(rest) + 1);
    memcpy(mapped, start, start_length + 1);
    memcpy(mapped + start_length, rest, strlen(rest) + 1);
    return mapped;
  }
  return path;
}
