// Finds files and reads them (C17 6.10.2). The system is asked about each path only once in a run,
// whether or not a file is there.
#include "preprocess/state.h"
#include "preprocess/text.h"

#include <errno.h>
#include <string.h>

static File **file_link(Preprocessor *preprocessor, const Name *path) {
  File **link = &preprocessor->file_buckets[path->hash % FILE_BUCKET_COUNT];
  while (*link && (*link)->path != path)
    link = &(*link)->next_in_bucket;
  return link;
}

static File *create_file(Preprocessor *preprocessor, Name *path) {
  File *file = NEW(&preprocessor->context->arena, File);
  file->path = path;
  file->original = file;
  return file;
}

static void set_contents(Preprocessor *preprocessor, File *file, Buffer *contents) {
  const Options *options = &preprocessor->context->options;
  bool has_trigraphs = preprocessor->settings->has_trigraphs ||
                       (options->is_strict_iso && options->standard < STANDARD_C23);
  prepare_text(&file->source, contents, has_trigraphs);
  if (!add_source(preprocessor->context->sources, &file->source))
    report_fatal(preprocessor->context, NO_POSITION,
                 "with '%s', the sources pass the limit of 2 GiB", file->path->text);
}

File *make_unlisted_file(Preprocessor *preprocessor, const char *path, const char *text,
                         size_t size) {
  Buffer contents = {0};
  buffer_append(&contents, text, size);
  File *file = create_file(preprocessor, name_of(preprocessor, path));
  set_contents(preprocessor, file, &contents);
  return file;
}

File *make_file(Preprocessor *preprocessor, const char *path, const char *text, size_t size) {
  File **link = file_link(preprocessor, name_of(preprocessor, path));
  if (!*link)
    *link = make_unlisted_file(preprocessor, path, text, size);
  return *link;
}

static int read_builtin_header(const PreprocessorSettings *settings, const char *name,
                               Buffer *contents) {
  for (int i = 0; i < settings->builtin_header_count; i++)
    if (strcmp(settings->builtin_headers[i].path, name) == 0) {
      buffer_append(contents, settings->builtin_headers[i].text, settings->builtin_headers[i].size);
      return 0;
    }
  return ENOENT;
}

// The rest of a path that lies in the built-in folder; null for any other.
static const char *builtin_name(const PreprocessorSettings *settings, const char *path) {
  const char *folder = settings->builtin_folder;
  size_t length = folder ? strlen(folder) : 0;
  bool is_inside = folder && strncmp(path, folder, length) == 0 && path[length] == '/';
  return is_inside ? path + length + 1 : NULL;
}

static void find_original(Preprocessor *preprocessor, File *file) {
  for (int i = 0; i < preprocessor->disk_files.count; i++)
    if (is_same_file(preprocessor->disk_files.items[i]->identity, file->identity)) {
      file->original = preprocessor->disk_files.items[i];
      return;
    }
  PUSH(preprocessor->disk_files, file);
}

static File *read_new_file(Preprocessor *preprocessor, Name *path) {
  bool is_standard_input = strcmp(path->text, "-") == 0;
  File *file =
      create_file(preprocessor, is_standard_input ? name_of(preprocessor, "<stdin>") : path);
  const char *builtin = builtin_name(preprocessor->settings, path->text);
  Buffer contents = {0};
  file->error = builtin ? read_builtin_header(preprocessor->settings, builtin, &contents)
                        : read_file(path->text, &contents, &file->identity);
  file->is_on_disk = !builtin && !is_standard_input;
  if (!file->error)
    set_contents(preprocessor, file, &contents);
  if (!file->error && file->is_on_disk)
    find_original(preprocessor, file);
  buffer_free(&contents);
  return file;
}

File *load_source(Preprocessor *preprocessor, const char *path) {
  Name *name = name_of(preprocessor, path);
  File **link = file_link(preprocessor, name);
  if (!*link)
    *link = read_new_file(preprocessor, name);
  return *link;
}

// The words of a name that is written out are no macros; those of one that a macro gives may be.
static bool read_angled_name(Preprocessor *preprocessor, bool is_written_out, HeaderName *name) {
  Buffer text = {0};
  Token token;
  for (;;) {
    (is_written_out ? read_token : expand_token)(preprocessor, &token);
    if (token.kind == TOKEN_GREATER || token.kind == TOKEN_END)
      break;
    if (text.size && token.flags & FLAG_SPACED)
      buffer_append_byte(&text, ' ');
    buffer_append_text(&text, token.spelling->text);
  }
  name->text = name_of(preprocessor, buffer_text(&text))->text;
  buffer_free(&text);
  return token.kind == TOKEN_GREATER;
}

static bool take_quoted_name(Preprocessor *preprocessor, const Token *token, HeaderName *name) {
  const Name *spelling = token->spelling;
  if (token->kind != TOKEN_STRING || !(name->is_angled || spelling->text[0] == '"'))
    return false;
  name->text =
      intern(&preprocessor->context->names, spelling->text + 1, spelling->length - 2)->text;
  return true;
}

bool read_header_name(Preprocessor *preprocessor, HeaderName *name) {
  bool is_written_out = peek_kind(preprocessor) == TOKEN_LESS;
  Token token;
  expand_token(preprocessor, &token);
  name->position = token.position;
  name->is_angled = token.spelling && token.spelling->text[0] == '<';
  bool is_read = token.kind == TOKEN_LESS ? read_angled_name(preprocessor, is_written_out, name)
                                          : take_quoted_name(preprocessor, &token, name);
  if (is_read && name->text[0])
    return true;
  report_error(preprocessor->context, token.position, "expected \"FILE\" or <FILE>");
  return false;
}

// NO_FOLDER stands for that of the current file.
static const char *candidate_path(Preprocessor *preprocessor, int folder, const HeaderName *name) {
  Buffer *path = begin_spelling(preprocessor);
  if (folder != NO_FOLDER) {
    buffer_append_text(path, preprocessor->settings->folders.items[folder].path);
    if (path->size && path->bytes[path->size - 1] != '/')
      buffer_append_byte(path, '/');
  } else if (name->text[0] != '/' && preprocessor->inclusion) {
    const char *current = preprocessor->inclusion->file->path->text;
    buffer_append(path, current, (size_t)(base_name(current) - current));
  }
  if (!path->size && strcmp(name->text, "-") == 0) // Not the standard input.
    buffer_append_text(path, "./");
  buffer_append_text(path, name->text);
  return buffer_text(path);
}

static int first_folder(const Preprocessor *preprocessor, const HeaderName *name, bool is_next) {
  if (name->text[0] == '/')
    return NO_FOLDER;
  if (is_next && preprocessor->inclusion && preprocessor->inclusion->outer)
    return preprocessor->inclusion->folder + 1;
  return name->is_angled ? preprocessor->settings->quote_folder_count : NO_FOLDER;
}

static int folder_limit(const Preprocessor *preprocessor, const HeaderName *name) {
  return name->text[0] == '/' ? 0 : preprocessor->settings->folders.count;
}

Found find_header(Preprocessor *preprocessor, const HeaderName *name, bool is_next) {
  for (int i = first_folder(preprocessor, name, is_next); i < folder_limit(preprocessor, name);
       i++) {
    File *file = load_source(preprocessor, candidate_path(preprocessor, i, name));
    if (file->error != ENOENT && file->error != ENOTDIR && file->error != EISDIR)
      return (Found){file, i};
  }
  return (Found){NULL, NO_FOLDER};
}

const char *read_resource(Preprocessor *preprocessor, const HeaderName *name, size_t most,
                          Buffer *contents) {
  for (int i = first_folder(preprocessor, name, false); i < folder_limit(preprocessor, name); i++) {
    const char *path = candidate_path(preprocessor, i, name);
    if (read_file_start(path, most, contents) == 0)
      return name_of(preprocessor, path)->text;
  }
  return NULL;
}
