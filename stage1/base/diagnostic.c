// A diagnostic is a heading, the source line with a caret, and notes on the macros and includes
// that led there. It is put together in a buffer and written at once, so parallel builds do not mix
// it.
#include "base/diagnostic.h"

#include "base/context.h"
#include "base/unicode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
  LONGEST_EXCERPT_SIDE = 120, // Bytes shown before the caret, and after it.
  MACRO_NOTE_LIMIT = 6,
  INCLUDE_NOTE_LIMIT = 12,
};

static const char BOLD[] = "\033[1m";
static const char GREEN[] = "\033[1;32m";
static const char PLAIN[] = "\033[0m";

static const struct {
  const char *label;
  const char *color;
} SEVERITIES[] = {
    [SEVERITY_NOTE] = {"note", "\033[1;36m"},
    [SEVERITY_WARNING] = {"warning", "\033[1;35m"},
    [SEVERITY_ERROR] = {"error", "\033[1;31m"},
};

// Characters that take two cells of a terminal.
static const CodeRange WIDE[] = {{0x1100, 0x115F}, {0x2E80, 0xA4CF},   {0xAC00, 0xD7A3},
                                 {0xF900, 0xFAFF}, {0xFE30, 0xFE6F},   {0xFF00, 0xFF60},
                                 {0xFFE0, 0xFFE6}, {0x1F300, 0x1FAFF}, {0x20000, 0x3FFFD}};

typedef struct {
  SourceMap *sources;
  Diagnostics *settings;
  bool has_color;
  Buffer text;
} Report;

// A source line, split at the caret.
typedef struct {
  const char *begin;
  const char *caret;
  const char *end;
} Excerpt;

static bool wants_color(const Diagnostics *settings) {
  if (settings->color != COLOR_AUTOMATIC)
    return settings->color == COLOR_ALWAYS;
  const char *refusal = getenv("NO_COLOR");
  const char *terminal = getenv("TERM");
  return !(refusal && *refusal) && !(terminal && strcmp(terminal, "dumb") == 0) &&
         isatty(STDERR_FILENO);
}

void settle_color(Diagnostics *settings) {
  settings->color = wants_color(settings) ? COLOR_ALWAYS : COLOR_NEVER;
}

static void set_color(Report *report, const char *color) {
  if (report->has_color)
    buffer_append_text(&report->text, color);
}

static Excerpt excerpt_at(Report *report, Position position) {
  position = use_position(report->sources, position);
  Source *source = source_at(report->sources, position);
  uint32_t offset = MINIMUM(position - source->start, source->size - 1);
  int length;
  const char *begin = line_text(source, line_number_at(source, offset), &length);
  return (Excerpt){begin, source->text + offset, begin + length};
}

static int column_in_characters(Excerpt excerpt) {
  int column = 1;
  uint32_t code;
  for (const char *next = excerpt.begin; next < excerpt.caret; next += decode_utf8(next, &code))
    column++;
  return column;
}

static void add_heading(Report *report, Severity severity, Position position) {
  set_color(report, BOLD);
  if (position == NO_POSITION) {
    buffer_format(&report->text, "%s: ", report->settings->program);
  } else {
    Location location = locate(report->sources, position);
    int column = column_in_characters(excerpt_at(report, position));
    buffer_format(&report->text, "%s:%d:%d: ", location.path, location.line, column);
  }
  set_color(report, SEVERITIES[severity].color);
  buffer_format(&report->text, "%s: ", SEVERITIES[severity].label);
  set_color(report, PLAIN);
}

// Control characters and bytes that are not UTF-8 would upset a terminal.
static void add_printable(Report *report, const char *next, const char *end) {
  while (next < end) {
    uint32_t code;
    int length = decode_utf8(next, &code);
    if (length > 1 || code == '\t' || (code >= ' ' && code <= '~'))
      buffer_append(&report->text, next, (size_t)length);
    else
      buffer_append_byte(&report->text, '?');
    next += length;
  }
}

static void add_blanks_as_wide_as(Report *report, const char *next, const char *end) {
  while (next < end) {
    uint32_t code;
    next += decode_utf8(next, &code);
    bool is_wide = is_in_ranges(code, WIDE, COUNT_OF(WIDE));
    buffer_append_text(&report->text, code == '\t' ? "\t" : is_wide ? "  " : " ");
  }
}

static void add_excerpt(Report *report, Position position) {
  Excerpt excerpt = excerpt_at(report, position);
  if (excerpt.caret - excerpt.begin > LONGEST_EXCERPT_SIDE)
    excerpt.begin = excerpt.caret - LONGEST_EXCERPT_SIDE;
  if (excerpt.end - excerpt.caret > LONGEST_EXCERPT_SIDE)
    excerpt.end = excerpt.caret + LONGEST_EXCERPT_SIDE;
  size_t line_start = report->text.size;
  buffer_format(&report->text, "%5d ", locate(report->sources, position).line);
  int margin = (int)(report->text.size - line_start);
  buffer_append_text(&report->text, "| ");
  add_printable(report, excerpt.begin, excerpt.end);
  buffer_format(&report->text, "\n%*s| ", margin, "");
  add_blanks_as_wide_as(report, excerpt.begin, excerpt.caret);
  set_color(report, GREEN);
  buffer_append_byte(&report->text, '^');
  set_color(report, PLAIN);
  buffer_append_byte(&report->text, '\n');
}

static void add_macro_note(Report *report, Position position) {
  Position spelling = spelling_position(report->sources, position);
  const char *name = excerpt_at(report, expansion_at(report->sources, position)->definition).caret;
  add_heading(report, SEVERITY_NOTE, spelling);
  buffer_format(&report->text, "expanded from the macro '%.*s'\n", (int)strcspn(name, "( \t\n"),
                name);
  add_excerpt(report, spelling);
}

// Outermost first. A long chain loses its middle.
static void add_macro_notes(Report *report, Position position) {
  Offsets chain = {0};
  while (is_from_macro(report->sources, position)) {
    PUSH(chain, position);
    position = expansion_at(report->sources, position)->use;
  }
  for (int i = chain.count - 1; i >= 0; i--)
    if (i < MACRO_NOTE_LIMIT / 2 || i >= chain.count - MACRO_NOTE_LIMIT / 2)
      add_macro_note(report, chain.items[i]);
  free(chain.items);
}

static void add_include_notes(Report *report, Position position) {
  const Source *source = source_at(report->sources, position);
  if (source == report->settings->last_source)
    return;
  report->settings->last_source = source;
  for (int i = 0; i < INCLUDE_NOTE_LIMIT && source->included_from != NO_POSITION; i++) {
    add_heading(report, SEVERITY_NOTE, source->included_from);
    buffer_append_text(&report->text, "included from here\n");
    source = source_at(report->sources, source->included_from);
  }
}

static void add_surroundings(Report *report, Severity severity, Position position) {
  add_excerpt(report, position);
  if (severity == SEVERITY_NOTE)
    return;
  add_macro_notes(report, position);
  add_include_notes(report, position);
}

static void count_error(Context *context) {
  if (++context->error_count != context->diagnostics.error_limit)
    return;
  report_note(context, NO_POSITION, "stopping at the limit of %d errors [-fmax-errors=]",
              context->error_count);
  exit(1);
}

// `switch_name` names the warning, if this is one.
static void show(Context *context, Severity severity, const char *switch_name, Position position,
                 const char *format, va_list arguments) {
  Report report = {
      context->sources, &context->diagnostics, wants_color(&context->diagnostics), {0}};
  add_heading(&report, severity, position);
  buffer_format_list(&report.text, format, arguments);
  if (switch_name)
    buffer_format(&report.text, " [-W%s%s]", severity == SEVERITY_ERROR ? "error=" : "",
                  switch_name);
  buffer_append_byte(&report.text, '\n');
  if (position != NO_POSITION)
    add_surroundings(&report, severity, position);
  fwrite(report.text.bytes, 1, report.text.size, stderr);
  buffer_free(&report.text);
  if (severity == SEVERITY_ERROR)
    count_error(context);
}

void suppress_errors(Context *context, Position from, Position to) {
  from = use_position(context->sources, from);
  to = use_position(context->sources, to);
  bool is_range = to > from && source_at(context->sources, from) == source_at(context->sources, to);
  context->diagnostics.suppressed_from = from;
  context->diagnostics.suppressed_to = is_range ? to : from;
  context->diagnostics.omits_notes = false;
}

static bool is_suppressed(Context *context, Position position) {
  position = use_position(context->sources, position);
  return position != NO_POSITION && position >= context->diagnostics.suppressed_from &&
         position <= context->diagnostics.suppressed_to;
}

void report_error(Context *context, Position position, const char *format, ...) {
  context->diagnostics.omits_notes = is_suppressed(context, position);
  if (context->diagnostics.omits_notes)
    return;
  va_list arguments;
  va_start(arguments, format);
  show(context, SEVERITY_ERROR, NULL, position, format, arguments);
  va_end(arguments);
}

void report_note(Context *context, Position position, const char *format, ...) {
  if (context->diagnostics.omits_notes)
    return;
  va_list arguments;
  va_start(arguments, format);
  show(context, SEVERITY_NOTE, NULL, position, format, arguments);
  va_end(arguments);
}

void report_fatal(Context *context, Position position, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  show(context, SEVERITY_ERROR, NULL, position, format, arguments);
  va_end(arguments);
  exit(1);
}

static Severity severity_under(const Context *context, const WarningSettings *pragmas,
                               Warning warning) {
  return warning_severity(pragmas ? pragmas : &context->diagnostics.warnings, warning);
}

// The style of a system header's macros is not the user's to mend, even where the user's code has
// expanded them.
static Severity severity_at(const Context *context, Warning warning, Position position) {
  if (position == NO_POSITION)
    return severity_under(context, NULL, warning);
  SourceMap *sources = context->sources;
  const Region *region = region_at(sources, position);
  if ((region->is_system && warning != WARNING_CPP) ||
      (!is_default_warning(warning) &&
       is_in_system_header(sources, spelling_position(sources, position))))
    return SEVERITY_IGNORED;
  return severity_under(context, region->warnings, warning);
}

bool report_warning(Context *context, Warning warning, Position position, const char *format, ...) {
  Severity severity = severity_at(context, warning, position);
  if (severity == SEVERITY_IGNORED || is_suppressed(context, position))
    return false;
  context->diagnostics.omits_notes = false;
  va_list arguments;
  va_start(arguments, format);
  show(context, severity, warning_name(warning), position, format, arguments);
  va_end(arguments);
  return true;
}

bool is_warning_enabled(const Context *context, Warning warning) {
  return severity_under(context, NULL, warning) != SEVERITY_IGNORED ||
         severity_under(context, context->diagnostics.pragma_warnings, warning) != SEVERITY_IGNORED;
}

void report_later_feature(Context *context, Standard since, Warning warning, Position position,
                          const char *what) {
  const WarningSettings *pragmas = context->diagnostics.pragma_warnings;
  bool is_asked_for = warning != WARNING_PEDANTIC && is_warning_enabled(context, warning);
  if (is_asked_for ||
      (context->options.standard < since &&
       !is_switched_off(pragmas ? pragmas : &context->diagnostics.warnings, warning)))
    report_warning(context, is_asked_for ? warning : WARNING_PEDANTIC, position,
                   "%s are not in C before %s", what, since == STANDARD_C99 ? "C99" : "C11");
}
