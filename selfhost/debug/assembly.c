// Debug information for an assembly file: a line table, with a sequence for each section that has
// rows, and a unit that points at it. A file that brings its own table or unit keeps that.
#include "debug/debug.h"
#include "debug/entries.h"
#include "debug/lines.h"

#include <stdlib.h>

typedef struct {
  Section *section;
  uint64_t offset;
  Location location;
} SourceRow;

typedef struct {
  Listener listener;
  const char *path;
  ARRAY(const char *) files; // By the numbers that `.file` gives them.
  ARRAY(SourceRow) rows;
} LineRecorder;

static int compare_sections(const void *left, const void *right) {
  return ((const SourceRow *)left)->section->index - ((const SourceRow *)right)->section->index;
}

static const char *recorded_path(const Object *object, const char *path) {
  return map_path(&object->context->arena, &object->context->options.debug_paths, path);
}

// Returns the first row of another section.
static int write_sequence(const LineRecorder *recorder, int first, LineTable *table,
                          Section *ranges) {
  Section *section = recorder->rows.items[first].section;
  Symbol *start = section_start(section);
  int next = first;
  begin_sequence(table, start);
  for (; next < recorder->rows.count && recorder->rows.items[next].section == section; next++)
    add_row(table, recorder->rows.items[next].offset, recorder->rows.items[next].location, false);
  end_sequence(table, section_size(section));
  if (ranges)
    append_range(ranges, start, start, section_size(section));
  return next;
}

static void write_unit(const LineRecorder *recorder, Object *object, Section *lines,
                       Section *ranges) {
  EntryWriter entries = begin_entries(object);
  bool has_source = recorder->files.count > 1 && recorder->files.items[1];
  write_unit_entry(&entries,
                   recorded_path(object, has_source ? recorder->files.items[1] : recorder->path),
                   LANGUAGE_ASSEMBLY_TEXT, lines, ranges);
  end_children(&entries);
  end_entries(&entries);
  end_ranges(ranges);
}

// The file's own entries name sources by number, so the table keeps those numbers.
static void write_tables(LineRecorder *recorder, Object *object) {
  Section *lines = object_section(object, ".debug_line");
  if (section_size(lines))
    return;
  bool has_unit = section_size(object_section(object, ".debug_info"));
  Section *ranges = has_unit ? nullptr : object_section(object, ".debug_ranges");
  LineTable table = {};
  for (int i = 1; i < recorder->files.count; i++)
    PUSH(table.files, recorder->files.items[i] ? recorder->files.items[i] : "");
  sort_stably(recorder->rows.items, recorder->rows.count, sizeof(SourceRow), compare_sections);
  for (int next = 0; next < recorder->rows.count;)
    next = write_sequence(recorder, next, &table, ranges);
  if (!has_unit)
    write_unit(recorder, object, lines, ranges);
  for (int i = 0; i < table.files.count; i++)
    table.files.items[i] = recorded_path(object, table.files.items[i]);
  write_line_table(&table, lines);
}

static void note_row(LineRecorder *recorder, const Emitter *emitter, Location location) {
  if (location.path && emitter->section->flags & SECTION_EXECUTABLE)
    PUSH(recorder->rows, (SourceRow){emitter->section, section_size(emitter->section), location});
}

static const char **file_numbered(LineRecorder *recorder, int64_t number) {
  while (recorder->files.count <= number)
    PUSH(recorder->files, nullptr);
  return &recorder->files.items[number];
}

static void finish(LineRecorder *recorder, Object *object) {
  if (recorder->rows.count && !object->context->error_count)
    write_tables(recorder, object);
  free(recorder->files.items);
  free(recorder->rows.items);
  free(recorder);
}

static void hear(Listener *listener, Emitter *emitter, const Event *event) {
  LineRecorder *recorder = (LineRecorder *)listener;
  switch (event->kind) {
  case EVENT_POSITION:
    note_row(recorder, emitter, locate(emitter->context->sources, event->position));
    break;
  case EVENT_SOURCE_FILE: *file_numbered(recorder, event->number) = event->text; break;
  case EVENT_SOURCE_LINE:
    note_row(recorder, emitter,
             (Location){.path = *file_numbered(recorder, event->number), .line = event->size});
    break;
  case EVENT_FINISH: finish(recorder, emitter->object); break;
  default: break;
  }
}

Listener *create_line_listener(const char *path) {
  LineRecorder *recorder = allocate(sizeof *recorder);
  *recorder = (LineRecorder){.listener = {hear}, .path = path};
  return &recorder->listener;
}
