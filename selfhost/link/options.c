// Matches the words of the command line with the rows of option_table.c, and applies those.
#include "link/options.h"

#include "base/file.h"
#include "link/option_table.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  Context *context;
  const LinkRequest *request;
  int next; // Among the request's items.
  LinkOptions options;
  ARRAY(InputModes) saved_modes;
  TextList ignored;
} OptionReader;

typedef struct {
  const LinkOptionRow *row; // Null if there is none.
  const char *value;
} RowMatch;

// Looks for "NAME" or "NAME=VALUE". If `is_prefix`, any spelling that starts with the text will do.
static RowMatch find_row(const char *text, bool is_prefix) {
  size_t text_length = strlen(text);
  for (const LinkOptionRow *row = link_option_rows; row->spellings; row++)
    for (const char *next = row->spellings; *next; next += *next == ' ') {
      size_t length = strcspn(next, " ");
      bool is_open = next[length - 1] == '=' && length <= text_length;
      if ((is_open || length == text_length || (is_prefix && length > text_length)) &&
          memcmp(next, text, MINIMUM(length, text_length)) == 0)
        return (RowMatch){row, text + MINIMUM(length, text_length)};
      next += length;
    }
  return (RowMatch){0};
}

static const char *join(const OptionReader *reader, const char *name, size_t length,
                        const char *value) {
  return format_text(reader->context, "%.*s=%s", (int)length, name, value);
}

static bool takes_value(const OptionReader *reader, const char *name, size_t length) {
  return find_row(join(reader, name, length, ""), true).row;
}

// Brings "--name", "--name=value", "--name value" and "-Xvalue" into the form of the table. Returns
// null if the value is missing.
static const char *read_spelling(OptionReader *reader, const char *word) {
  bool has_two_dashes = word[1] == '-';
  const char *name = word + 1 + has_two_dashes;
  size_t length = strcspn(name, "=");
  if (!name[length] && find_row(name, false).row)
    return name;
  if ((length > 1 || !name[length]) && takes_value(reader, name, length)) {
    if (name[length])
      return name;
    if (reader->next == reader->request->items.count)
      return NULL;
    return join(reader, name, length, reader->request->items.items[reader->next++].word);
  }
  return has_two_dashes || length == 0 ? name : join(reader, name, 1, name + 1);
}

static void add_input(OptionReader *reader, LinkInputKind kind, LinkItem item) {
  PUSH(reader->options.inputs, (LinkInput){kind, item, reader->options.modes});
}

// These return what is wrong with the option, or null.

static const char *pop_modes(OptionReader *reader) {
  if (reader->saved_modes.count == 0)
    return "has no --push-state before it";
  reader->options.modes = POP(reader->saved_modes);
  return NULL;
}

static const char *store_number(uint64_t *field, const char *value, int base) {
  char *end;
  *field = strtoull(value, &end, base);
  return isxdigit((uint8_t)value[0]) && !*end && *field < (uint64_t)1 << 47 ? NULL
                                                                            : "needs a number";
}

// Given a file, -R would link with that file's symbols alone.
static const char *add_run_path(LinkOptions *options, const char *path) {
  FileIdentity identity;
  PUSH(options->run_paths, path);
  return identify_plain_file(path, &identity) ? "takes a folder, not a file" : NULL;
}

static const char *apply(OptionReader *reader, const LinkOptionRow *row, const char *value) {
  LinkOptions *options = &reader->options;
  void *field = (char *)options + row->field;
  switch (row->action) {
  case LINK_HARMLESS:
  case LINK_IGNORED: break;
  case LINK_REFUSED: return "is not supported";
  case LINK_SET_BOOL: *(bool *)field = row->detail; break;
  case LINK_SET_INT: *(int *)field = row->detail; break;
  case LINK_SET_BITS: *(int *)field |= row->detail; break;
  case LINK_STORE_TEXT: *(const char **)field = value; break;
  case LINK_APPEND_TEXT: PUSH(*(TextList *)field, value); break;
  case LINK_STORE_NUMBER: return store_number(field, value, row->detail);
  case LINK_ADD_INPUT: add_input(reader, row->detail, (LinkItem){.word = value}); break;
  case LINK_PUSH_MODES:
    ARENA_PUSH(&reader->context->arena, reader->saved_modes, options->modes);
    break;
  case LINK_POP_MODES: return pop_modes(reader);
  case LINK_UNRESOLVED:
    options->undefined_in_objects = row->detail & IN_OBJECTS ? POLICY_ALLOW : POLICY_FORBID;
    options->undefined_in_libraries = row->detail & IN_LIBRARIES ? POLICY_ALLOW : POLICY_FORBID;
    break;
  case LINK_BUILD_ID:
    options->build_id_size = row->detail;
    options->build_id = NULL;
    break;
  case LINK_EMULATION:
    return strcmp(value, reader->request->target->emulation) ? "is for another processor" : NULL;
  case LINK_RUN_PATH: return add_run_path(options, value);
  case LINK_PRINT_MAP: options->map_path = "-"; break;
  }
  return NULL;
}

static void read_option(OptionReader *reader, const char *word) {
  Context *context = reader->context;
  int first_value = reader->next;
  const char *spelling = read_spelling(reader, word);
  RowMatch match = spelling ? find_row(spelling, false) : (RowMatch){0};
  if (reader->next > first_value)
    word = format_text(context, "%s %s", word, reader->request->items.items[first_value].word);
  const char *problem = match.row ? apply(reader, match.row, match.value) : "needs a value";
  if (spelling && !match.row)
    report_error(context, NO_POSITION, "unsupported linker option '%s'", word);
  else if (problem)
    report_error(context, NO_POSITION, "the linker option '%s' %s", word, problem);
  else if (match.row->action == LINK_IGNORED)
    ARENA_PUSH(&context->arena, reader->ignored, word);
}

static bool is_hexadecimal_id(const char *text) {
  return has_prefix(text, "0x") && text[2] && strlen(text) % 2 == 0 &&
         !text[2 + strspn(text + 2, "0123456789abcdefABCDEF")];
}

static void check_values(Context *context, const LinkOptions *options) {
  if (options->page_size & (options->page_size - 1))
    report_error(context, NO_POSITION, "-z max-page-size takes a power of two");
  if (options->build_id && !is_hexadecimal_id(options->build_id))
    report_error(context, NO_POSITION,
                 "--build-id takes sha1, md5, uuid, none, or 0x and pairs of hexadecimal digits");
}

static void settle_warnings(OptionReader *reader) {
  WarningSettings *warnings = &reader->context->diagnostics.warnings;
  warnings->all_are_errors = reader->options.has_fatal_warnings;
  warnings->are_silenced &= !reader->options.has_fatal_warnings;
  for (int i = 0; i < reader->ignored.count; i++)
    report_warning(reader->context, WARNING_IGNORED_REQUEST, NO_POSITION,
                   "the linker option '%s' is ignored", reader->ignored.items[i]);
}

LinkOptions parse_link_options(Context *context, const LinkRequest *request) {
  OptionReader reader = {.context = context,
                         .request = request,
                         .options = {.kind = request->kind,
                                     .is_static = request->is_static,
                                     .is_position_independent = request->is_position_independent,
                                     .initializer = "_init",
                                     .finalizer = "_fini",
                                     .modes.is_static = request->is_static}};
  while (reader.next < request->items.count) {
    const LinkItem *item = &request->items.items[reader.next++];
    if (item->word[0] == '-' && !item->object && !item->image.bytes)
      read_option(&reader, item->word);
    else
      add_input(&reader, INPUT_ITEM, *item);
  }
  check_values(context, &reader.options);
  settle_warnings(&reader);
  return reader.options;
}
