// Source texts, and positions in them. All texts of a run share one space of offsets, so a position
// is a single integer; files, lines and columns are worked out only when someone asks.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t Position;

enum { NO_POSITION = 0 };

typedef struct SourceMap SourceMap;

typedef struct {
  const char *path; // As `#line` leaves it. Equal paths are equal pointers.
  int line;
  int column;
} Location;

// For a token that a macro made, this is where the outermost macro was used.
Location locate(SourceMap *sources, Position position);

bool is_in_system_header(SourceMap *sources, Position position);
bool is_from_macro(SourceMap *sources, Position position);
