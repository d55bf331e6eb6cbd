// Positions in the sources that the text cites. A position is an offset into some text, and those
// sources are not at hand, so one made-up text stands in for them all: it gets a line of blanks for
// each cited line, and a region that gives that line its path and number, as `#line` would.
#include "text/ir/state.h"

#include <string.h>

enum { LARGEST_STAND_IN = 1 << 30 };

static bool is_on_latest_line(const Source *source, const char *path, int line) {
  int count = source->regions.count;
  return count && LAST(source->regions).path == path &&
         LAST(source->regions).line_shift == line - count;
}

static void begin_line(IrReader *reader, const char *path, int line) {
  Source *source = reader->stand_in;
  if (source->regions.count)
    buffer_append_byte(&reader->stand_in_text, '\n');
  int line_shift = line - (source->regions.count + 1);
  add_region(
      source,
      (Region){.offset = reader->stand_in_text.size, .line_shift = line_shift, .path = path});
}

Position accept_citation(IrReader *reader) {
  const Name *path = accept_labelled_string(reader, "at");
  if (!path)
    return NO_POSITION;
  expect_mark(reader, ":");
  int line = (int)read_integer(reader, 0, INT32_MAX);
  expect_mark(reader, ":");
  Buffer *text = &reader->stand_in_text;
  size_t column = read_integer(reader, 1, LARGEST_STAND_IN - (int64_t)text->size);
  if (!reader->stand_in)
    reader->stand_in = NEW(&reader->context->arena, Source);
  if (!is_on_latest_line(reader->stand_in, path->text, line))
    begin_line(reader, path->text, line);
  size_t end = LAST(reader->stand_in->regions).offset + column;
  if (text->size < end) {
    memset(buffer_reserve(text, end - text->size), ' ', end - text->size);
    text->size = end;
  }
  return reader->context->sources->text_size + end;
}

void add_cited_source(IrReader *reader) {
  if (!reader->stand_in)
    return;
  buffer_append_byte(&reader->stand_in_text, '\n');
  reader->stand_in->text = buffer_text(&reader->stand_in_text);
  reader->stand_in->size = reader->stand_in_text.size;
  if (!add_source(reader->context->sources, reader->stand_in))
    report_fatal(reader->context, NO_POSITION, "the text cites too many positions");
}
