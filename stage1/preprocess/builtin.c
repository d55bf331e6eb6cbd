// The macros whose values are worked out where they are used: `__LINE__`, `__has_include` and their
// kin, and `_Pragma`.
#include "preprocess/state.h"

#include <string.h>

enum {
  SECONDS_PER_MINUTE = 60,
  SECONDS_PER_HOUR = 3600,
  SECONDS_PER_DAY = 86400,
  DAYS_PER_WEEK = 7,
  FIRST_YEAR = 1970,
  FEBRUARY = 1,
  MONTHS_PER_YEAR = 12,
};

typedef enum {
  BUILTIN_LINE = 1,
  BUILTIN_COUNTER,
  BUILTIN_INCLUDE_LEVEL,
  BUILTIN_FILE,
  BUILTIN_FILE_NAME,
  BUILTIN_BASE_FILE,
  BUILTIN_DATE,
  BUILTIN_TIME,
  BUILTIN_TIMESTAMP,
  // These take operands in parentheses.
  BUILTIN_HAS_INCLUDE,
  BUILTIN_HAS_INCLUDE_NEXT,
  BUILTIN_HAS_EMBED,
  BUILTIN_HAS_BUILTIN,
  BUILTIN_HAS_ATTRIBUTE,
  BUILTIN_HAS_C_ATTRIBUTE,
  BUILTIN_HAS_EXTENSION,
  BUILTIN_PRAGMA,
  BUILTIN_LIMIT
} Builtin;

static const char *const NAMES[BUILTIN_LIMIT] = {
    [BUILTIN_LINE] = "__LINE__",
    [BUILTIN_COUNTER] = "__COUNTER__",
    [BUILTIN_INCLUDE_LEVEL] = "__INCLUDE_LEVEL__",
    [BUILTIN_FILE] = "__FILE__",
    [BUILTIN_FILE_NAME] = "__FILE_NAME__",
    [BUILTIN_BASE_FILE] = "__BASE_FILE__",
    [BUILTIN_DATE] = "__DATE__",
    [BUILTIN_TIME] = "__TIME__",
    [BUILTIN_TIMESTAMP] = "__TIMESTAMP__",
    [BUILTIN_HAS_INCLUDE] = "__has_include",
    [BUILTIN_HAS_INCLUDE_NEXT] = "__has_include_next",
    [BUILTIN_HAS_EMBED] = "__has_embed",
    [BUILTIN_HAS_BUILTIN] = "__has_builtin",
    [BUILTIN_HAS_ATTRIBUTE] = "__has_attribute",
    [BUILTIN_HAS_C_ATTRIBUTE] = "__has_c_attribute",
    [BUILTIN_HAS_EXTENSION] = "__has_extension",
    [BUILTIN_PRAGMA] = "_Pragma",
};

void define_builtin_macros(Preprocessor *preprocessor) {
  for (int builtin = 1; builtin < BUILTIN_LIMIT; builtin++) {
    Macro *macro = NEW(&preprocessor->context->arena, Macro);
    macro->name = name_of(preprocessor, NAMES[builtin]);
    macro->builtin = (uint8_t)builtin;
    bind_macro(preprocessor, macro->name, macro);
  }
}

static int month_length(int year, int month) {
  static const uint8_t LENGTHS[MONTHS_PER_YEAR] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  bool is_leap_year = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
  return LENGTHS[month] + (month == FEBRUARY && is_leap_year);
}

// Appends the month and the day, and returns the year. All times are UTC.
static int append_day(Buffer *text, int64_t time) {
  static const char *const MONTHS[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                       "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
  int day = (int)(time / SECONDS_PER_DAY);
  int year = FIRST_YEAR;
  int month = 0;
  while (day >= month_length(year, month)) {
    day -= month_length(year, month);
    month = (month + 1) % MONTHS_PER_YEAR;
    year += month == 0;
  }
  buffer_format(text, "%s %2d ", MONTHS[month], day + 1);
  return year;
}

static void append_clock(Buffer *text, int64_t time) {
  int second = (int)(time % SECONDS_PER_DAY);
  buffer_format(text, "%02d:%02d:%02d", second / SECONDS_PER_HOUR,
                second % SECONDS_PER_HOUR / SECONDS_PER_MINUTE, second % SECONDS_PER_MINUTE);
}

static void append_time(Buffer *text, Builtin builtin, int64_t time) {
  static const char *const WEEKDAYS[] = {"Thu", "Fri", "Sat", "Sun", "Mon", "Tue", "Wed"};
  if (builtin == BUILTIN_DATE) {
    buffer_format(text, "%d", append_day(text, time));
  } else if (builtin == BUILTIN_TIME) {
    append_clock(text, time);
  } else {
    buffer_format(text, "%s ", WEEKDAYS[time / SECONDS_PER_DAY % DAYS_PER_WEEK]);
    int year = append_day(text, time);
    append_clock(text, time);
    buffer_format(text, " %d", year);
  }
}

static void append_path(Preprocessor *preprocessor, Buffer *text, Builtin builtin, Position use) {
  const char *path = builtin == BUILTIN_BASE_FILE
                         ? preprocessor->unit_path
                         : region_at(preprocessor->context->sources, use)->path;
  path = builtin == BUILTIN_FILE_NAME ? base_name(path)
                                      : map_path(&preprocessor->context->arena,
                                                 &preprocessor->context->options.macro_paths, path);
  append_escaped(text, path, strlen(path));
}

static void expand_to_string(Preprocessor *preprocessor, Builtin builtin, Token *token) {
  Buffer *text = begin_spelling(preprocessor);
  buffer_append_byte(text, '"');
  if (builtin >= BUILTIN_DATE && preprocessor->settings->time < 0)
    report_error(preprocessor->context, token->position,
                 "SOURCE_DATE_EPOCH must be a number of seconds since 1970, up to the year 9999");
  else if (builtin >= BUILTIN_DATE)
    append_time(text, builtin, preprocessor->settings->time);
  else
    append_path(preprocessor, text, builtin, token->position);
  buffer_append_byte(text, '"');
  finish_spelling(preprocessor, TOKEN_STRING, token);
}

// Leaves any other token to be read.
static bool expect(Preprocessor *preprocessor, const Token *name, TokenKind kind, Token *token) {
  if (peek_kind(preprocessor) == kind) {
    read_token(preprocessor, token);
    return true;
  }
  if (kind == TOKEN_IDENTIFIER)
    report_error(preprocessor->context, name->position, "%s takes a name", name->spelling->text);
  else
    report_error(preprocessor->context, name->position, "expected '%s' in this use of %s",
                 punctuator_text(kind), name->spelling->text);
  suppress_errors(preprocessor->context, name->position,
                  preprocessor->cursor.next->position + preprocessor->cursor.shift);
  return false;
}

static int query_header(Preprocessor *preprocessor, bool is_next) {
  HeaderName name;
  return read_header_name(preprocessor, &name) && find_header(preprocessor, &name, is_next).file;
}

// A macro may stand for the name of an attribute.
static Name *attribute_named_by(Preprocessor *preprocessor, Name *name) {
  Macro *macro = name->macro;
  if (!macro || macro->builtin || (!macro->body && !complete_macro(preprocessor, macro)))
    return name;
  bool is_one_name =
      !macro->is_function_like && macro->length == 1 && macro->body->kind == TOKEN_IDENTIFIER;
  return is_one_name ? macro->body->spelling : name;
}

// An attribute may have a prefix, as in `gnu::packed`.
static int query_feature(Preprocessor *preprocessor, const Token *name, Feature feature) {
  Token word;
  if (!expect(preprocessor, name, TOKEN_IDENTIFIER, &word))
    return 0;
  if (feature == FEATURE_ATTRIBUTE || feature == FEATURE_C_ATTRIBUTE)
    word.spelling = attribute_named_by(preprocessor, word.spelling);
  if (peek_kind(preprocessor) != TOKEN_COLON)
    return preprocessor->has_feature(preprocessor->context, feature, word.spelling);
  bool is_gnu = is_spelled(&word, "gnu") || is_spelled(&word, "__gnu__");
  preprocessor->cursor.next++;
  return expect(preprocessor, name, TOKEN_COLON, &word) &&
         expect(preprocessor, name, TOKEN_IDENTIFIER, &word) && is_gnu &&
         preprocessor->has_feature(preprocessor->context, FEATURE_ATTRIBUTE, word.spelling);
}

static int answer_query(Preprocessor *preprocessor, Builtin builtin, const Token *name) {
  Token parenthesis;
  if (!expect(preprocessor, name, TOKEN_LEFT_PARENTHESIS, &parenthesis))
    return 0;
  if (builtin == BUILTIN_HAS_EMBED)
    return query_embed(preprocessor);
  int answer = builtin >= BUILTIN_HAS_BUILTIN
                   ? query_feature(preprocessor, name, (Feature)(builtin - BUILTIN_HAS_BUILTIN))
                   : query_header(preprocessor, builtin == BUILTIN_HAS_INCLUDE_NEXT);
  expect(preprocessor, name, TOKEN_RIGHT_PARENTHESIS, &parenthesis);
  return answer;
}

static int number_value(Preprocessor *preprocessor, Builtin builtin, const Token *name) {
  switch (builtin) {
  case BUILTIN_LINE: return line_at(preprocessor->context->sources, name->position);
  case BUILTIN_COUNTER: return preprocessor->counter++;
  case BUILTIN_INCLUDE_LEVEL: return preprocessor->inclusion ? preprocessor->inclusion->depth : 0;
  default: return answer_query(preprocessor, builtin, name);
  }
}

static void run_pragma_operator(Preprocessor *preprocessor, const Token *name) {
  Token parenthesis;
  Token string;
  if (!expect(preprocessor, name, TOKEN_LEFT_PARENTHESIS, &parenthesis))
    return;
  enter_nesting(preprocessor, name->position);
  expand_token(preprocessor, &string);
  preprocessor->nesting--;
  if (!expect(preprocessor, name, TOKEN_RIGHT_PARENTHESIS, &parenthesis))
    return;
  if (string.kind == TOKEN_STRING)
    run_pragma_string(preprocessor, &string, name->position);
  else
    report_error(preprocessor->context, name->position, "_Pragma takes a string");
}

bool expand_builtin(Preprocessor *preprocessor, Token *token) {
  if (token->spelling->macro->is_poison) {
    check_unpoisoned(preprocessor, token);
    token->flags |= FLAG_PAINTED;
    return true;
  }
  Builtin builtin = token->spelling->macro->builtin;
  if (builtin == BUILTIN_PRAGMA) {
    if (preprocessor->nesting) // In an argument, it waits to see where it lands.
      return true;
    run_pragma_operator(preprocessor, token);
    return false;
  }
  if (builtin >= BUILTIN_FILE && builtin <= BUILTIN_TIMESTAMP) {
    expand_to_string(preprocessor, builtin, token);
    return true;
  }
  enter_nesting(preprocessor, token->position);
  int value = number_value(preprocessor, builtin, token);
  preprocessor->nesting--;
  buffer_format(begin_spelling(preprocessor), "%d", value);
  finish_spelling(preprocessor, TOKEN_NUMBER, token);
  return true;
}
