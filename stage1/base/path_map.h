// Prefix maps, which keep the folder of a build out of its products.
#pragma once

#include "base/arena.h"

// Each item is "OLD=NEW".
typedef ARRAY(const char *) PathMap;

// Replaces the start of a path by the last item that fits. The result may be the path itself.
const char *map_path(Arena *arena, const PathMap *map, const char *path);
