// Source texts, and positions in them. All texts of a run share one space of offsets, so a position
// is a single integer; files, lines and columns are worked out only when someone asks.
//
// The upper half of the space is for macros. Each expansion gets a range as long as the macro's
// definition, so that a position there leads back both to the use and to the definition.
#pragma once

#include "base/memory.h"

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

// The same line, but cheaper when asked for a few positions in the order of the text.
int line_at(SourceMap *sources, Position position);

bool is_in_system_header(SourceMap *sources, Position position);
bool is_from_macro(SourceMap *sources, Position position);

// The rest is for the preprocessor and the diagnostics.

// What `#line` and the pragmas have set, from an offset of a text up to the next region.
typedef struct {
  uint32_t offset;
  bool is_system;
  int line_shift; // From the true line numbers to those that are shown.
  const char *path;
  const struct WarningSettings *warnings; // Null for those of the command line.
} Region;

typedef ARRAY(uint32_t) Offsets;

// A text is read once, however often it is included; it remembers its latest inclusion.
typedef struct {
  char *text; // Ends with a newline and a zero.
  uint32_t size;
  Position start;
  Position included_from;
  Offsets splices;       // Where a backslash and a newline were taken out.
  Offsets line_starts;   // Empty until needed.
  uint32_t counted_size; // For `line_at`: so many bytes hold so many newlines.
  int newline_count;
  ARRAY(Region) regions;
} Source;

typedef struct {
  Position start;
  Position use;
  Position definition; // Of the macro's name, to which `start` corresponds.
} Expansion;

struct SourceMap {
  ARRAY(Source *) sources;
  Offsets starts; // Of each of the sources.
  ARRAY(Expansion) expansions;
  uint32_t text_size;
  uint32_t expansion_size;
};

// Gives the source its positions. False if there are too few left.
bool add_source(SourceMap *sources, Source *source);

// Starts a region, and forgets those from its offset on.
void add_region(Source *source, Region region);

// Returns the start of a new range, or NO_POSITION if there is no room for it.
Position add_expansion(SourceMap *sources, Position use, Position definition, uint32_t size);

// The expansion that made a token; null if none did.
const Expansion *expansion_at(SourceMap *sources, Position position);

// Where the outermost macro was used, and where the token stands in its macro's definition. Both
// are the position itself if no macro made the token.
Position use_position(SourceMap *sources, Position position);
Position spelling_position(SourceMap *sources, Position position);

Source *source_at(SourceMap *sources, Position position);
const Region *region_at(SourceMap *sources, Position position);

// The true number of the line that holds an offset, and that line's text.
int line_number_at(Source *source, uint32_t offset);
const char *line_text(Source *source, int line, int *length);
