#include "base/source.h"

#include <string.h>

static const Position FIRST_EXPANSION = 0x80000000;

// Bounds the memory that heavy use of macros takes. Later expansions go without their notes.
enum { EXPANSION_COUNT_LIMIT = 1 << 23 };

enum { LONGEST_STEP_BACK = 4096 };

// Of `count` items that each begin with a 32-bit key, in rising order, finds the last one whose key
// is not above `key`.
static int find_last_up_to(const void *items, int count, size_t item_size, uint32_t key) {
  int low = 0;
  while (count > 1) {
    int half = count / 2;
    if (*(const uint32_t *)((const char *)items + (size_t)(low + half) * item_size) <= key)
      low += half;
    count -= half;
  }
  return low;
}

#define FIND(array, key) find_last_up_to((array).items, (array).count, sizeof *(array).items, key)

bool add_source(SourceMap *sources, Source *source) {
  if ((uint64_t)sources->text_size + source->size + 2 >= FIRST_EXPANSION)
    return false;
  source->start = sources->text_size + 1;
  sources->text_size = source->start + source->size;
  PUSH(sources->starts, source->start);
  PUSH(sources->sources, source);
  return true;
}

void add_region(Source *source, Region region) {
  while (source->regions.count && LAST(source->regions).offset >= region.offset)
    source->regions.count--;
  PUSH(source->regions, region);
}

Position add_expansion(SourceMap *sources, Position use, Position definition, uint32_t size) {
  if (size >= FIRST_EXPANSION - sources->expansion_size ||
      sources->expansions.count == EXPANSION_COUNT_LIMIT)
    return NO_POSITION;
  Position start = FIRST_EXPANSION + sources->expansion_size;
  sources->expansion_size += size;
  PUSH(sources->expansions, (Expansion){start, use, definition});
  return start;
}

bool is_from_macro(SourceMap *sources, Position position) {
  return position >= FIRST_EXPANSION && sources->expansions.count;
}

const Expansion *expansion_at(SourceMap *sources, Position position) {
  if (!is_from_macro(sources, position))
    return NULL;
  return &sources->expansions.items[FIND(sources->expansions, position)];
}

Position use_position(SourceMap *sources, Position position) {
  while (is_from_macro(sources, position))
    position = expansion_at(sources, position)->use;
  return position;
}

Position spelling_position(SourceMap *sources, Position position) {
  const Expansion *expansion = expansion_at(sources, position);
  return expansion ? expansion->definition + (position - expansion->start) : position;
}

Source *source_at(SourceMap *sources, Position position) {
  return sources->sources.items[FIND(sources->starts, use_position(sources, position))];
}

static const Region *region_in(const Source *source, uint32_t offset) {
  return &source->regions.items[FIND(source->regions, offset)];
}

const Region *region_at(SourceMap *sources, Position position) {
  position = use_position(sources, position);
  const Source *source = source_at(sources, position);
  return region_in(source, position - source->start);
}

bool is_in_system_header(SourceMap *sources, Position position) {
  return position != NO_POSITION && region_at(sources, position)->is_system;
}

static void find_lines(Source *source) {
  int splice = 0;
  for (uint32_t start = 0; start < source->size;) {
    PUSH(source->line_starts, start);
    const char *newline = memchr(source->text + start, '\n', source->size - start);
    start = (uint32_t)(newline - source->text) + 1;
    while (splice < source->splices.count && source->splices.items[splice] < start)
      PUSH(source->line_starts, source->splices.items[splice++]);
  }
  PUSH(source->line_starts, source->size);
}

int line_number_at(Source *source, uint32_t offset) {
  if (!source->line_starts.count)
    find_lines(source);
  return FIND(source->line_starts, offset) + 1;
}

const char *line_text(Source *source, int line, int *length) {
  uint32_t start = source->line_starts.items[line - 1];
  uint32_t end = line < source->line_starts.count ? source->line_starts.items[line] : source->size;
  while (end > start && (source->text[end - 1] == '\n' || source->text[end - 1] == ' '))
    end--;
  *length = (int)(end - start);
  return source->text + start;
}

Location locate(SourceMap *sources, Position position) {
  if (position == NO_POSITION)
    return (Location){"", 0, 0};
  position = use_position(sources, position);
  Source *source = source_at(sources, position);
  uint32_t offset = position - source->start;
  const Region *region = region_in(source, offset);
  int line = line_number_at(source, offset);
  int column = (int)(offset - source->line_starts.items[line - 1]) + 1;
  return (Location){region->path, (int)((int64_t)line + region->line_shift), column};
}

// Adds up eight columns at once. A byte keeps its top bit clear only if it is a newline.
static int count_newlines(const char *text, uint32_t size) {
  const uint64_t ones = 0x0101010101010101;
  int count = 0;
  uint32_t done = 0;
  for (uint64_t word; size - done >= sizeof word; done += sizeof word) {
    memcpy(&word, text + done, sizeof word);
    word ^= ones * '\n';
    word |= (word & ones * INT8_MAX) + ones * INT8_MAX;
    count += (int)((~word >> 7 & ones) * ones >> 56);
  }
  for (; done < size; done++)
    count += text[done] == '\n';
  return count;
}

static int count_splices(const Source *source, uint32_t offset) {
  bool has_any = source->splices.count && source->splices.items[0] <= offset;
  return has_any ? FIND(source->splices, offset) + 1 : 0;
}

int line_at(SourceMap *sources, Position position) {
  Source *source = source_at(sources, position);
  uint32_t offset = use_position(sources, position) - source->start;
  if (source->line_starts.count || offset + LONGEST_STEP_BACK < source->counted_size)
    return locate(sources, position).line;
  uint32_t begin = MINIMUM(offset, source->counted_size);
  int count = count_newlines(source->text + begin, MAXIMUM(offset, source->counted_size) - begin);
  source->newline_count += begin == offset ? -count : count;
  source->counted_size = offset;
  int line = source->newline_count + count_splices(source, offset) + 1;
  return (int)((int64_t)line + region_in(source, offset)->line_shift);
}
