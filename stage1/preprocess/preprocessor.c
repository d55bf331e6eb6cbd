// The preprocessor as others see it: units, and their tokens one by one.
#include "preprocess/state.h"

#include <string.h>

// A value ends at its first newline, and a backslash at its end joins no lines.
void define_from_command_line(PreprocessorSettings *settings, const char *definition) {
  int name_length = (int)strcspn(definition, "=\n");
  const char *value = definition[name_length] == '=' ? definition + name_length + 1 : "1";
  int length = (int)strcspn(value, "\r\n");
  buffer_format(&settings->prologue, "#define %.*s %.*s%s\n", name_length, definition, length,
                value, length && value[length - 1] == '\\' ? "/**/" : "");
}

void undefine_from_command_line(PreprocessorSettings *settings, const char *name) {
  buffer_format(&settings->prologue, "#undef %s\n", name);
}

void include_from_command_line(PreprocessorSettings *settings, const char *path) {
  buffer_format(&settings->prologue, "#include \"%s\"\n", path);
}

void include_macros_from_command_line(PreprocessorSettings *settings, const char *path) {
  buffer_format(&settings->prologue, "#__include_macros \"%s\"\n", path);
}

Preprocessor *preprocessor_create(Context *context, const PreprocessorSettings *settings,
                                  FeatureQuery *has_feature) {
  Preprocessor *preprocessor = NEW(&context->arena, Preprocessor);
  preprocessor->context = context;
  preprocessor->settings = settings;
  preprocessor->has_feature = has_feature;
  preprocessor->names.defined = name_of(preprocessor, "defined");
  preprocessor->names.variadic_arguments = name_of(preprocessor, "__VA_ARGS__");
  preprocessor->names.variadic_option = name_of(preprocessor, "__VA_OPT__");
  lexer_initialize(&preprocessor->lexer, context, is_assembly(preprocessor));
  mark_directive_names(preprocessor);
  return preprocessor;
}

static void enter_own_file(Preprocessor *preprocessor, File *file) {
  file->is_compilers_own = true;
  enter_file(preprocessor, (Found){file, NO_FOLDER}, NO_POSITION);
}

static File *predefined_file(Preprocessor *preprocessor) {
  Buffer *text = begin_spelling(preprocessor);
  if (preprocessor->unit == 1) // Later units find the file that this one makes.
    write_predefined_macros(preprocessor, text);
  return make_file(preprocessor, "<built-in>", buffer_text(text), text->size);
}

// The file that is entered last is read first.
static void enter_prologues(Preprocessor *preprocessor) {
  const Buffer *prologue = &preprocessor->settings->prologue;
  if (prologue->size) {
    File *file =
        make_file(preprocessor, "<command line>", (const char *)prologue->bytes, prologue->size);
    enter_file(preprocessor, (Found){file, NO_FOLDER}, NO_POSITION);
  }
  enter_own_file(preprocessor, predefined_file(preprocessor));
  define_builtin_macros(preprocessor);
}

bool begin_unit(Preprocessor *preprocessor, const char *path) {
  File *file = load_source(preprocessor, path);
  preprocessor->dependencies.count = 0;
  if (file->error) {
    report_error(preprocessor->context, NO_POSITION, "cannot read '%s': %s", path,
                 strerror(file->error));
    return false;
  }
  if (strncmp(file->source.text, "#!", 2) == 0) // A script's first line is for the kernel.
    memset(file->source.text, ' ', strcspn(file->source.text, "\n"));
  preprocessor->unit++;
  preprocessor->unit_path = file->path->text;
  preprocessor->counter = 0;
  preprocessor->included_size = 0;
  enter_file(preprocessor, (Found){file, NO_FOLDER}, NO_POSITION);
  if (preprocessor->settings->input != INPUT_PREPROCESSED)
    enter_prologues(preprocessor);
  return true;
}

void end_unit(Preprocessor *preprocessor) {
  pop_frames(preprocessor, 0);
  forget_macros(preprocessor);
  preprocessor->inclusion = NULL;
  preprocessor->conditionals.count = 0;
  preprocessor->saved_macros.count = 0;
  preprocessor->saved_warnings.count = 0;
  preprocessor->context->diagnostics.pragma_warnings = NULL;
  suppress_errors(preprocessor->context, NO_POSITION, NO_POSITION);
}

void preprocess_builtin_text(Preprocessor *preprocessor, const char *path, const char *text) {
  forget_macros(preprocessor);
  enter_own_file(preprocessor, make_unlisted_file(preprocessor, path, text, strlen(text)));
}

void add_dependency(Preprocessor *preprocessor, const char *path) {
  for (int i = 0; i < preprocessor->dependencies.count; i++)
    if (strcmp(preprocessor->dependencies.items[i].path, path) == 0)
      return;
  PUSH(preprocessor->dependencies, (Dependency){.path = path});
}

const Dependency *unit_dependencies(const Preprocessor *preprocessor, int *count) {
  *count = preprocessor->dependencies.count;
  return preprocessor->dependencies.items;
}

TokenCursor *token_cursor(Preprocessor *preprocessor) {
  return &preprocessor->cursor;
}

void next_token(Preprocessor *preprocessor, Token *token) {
  do
    expand_token(preprocessor, token);
  while (token->kind == TOKEN_OTHER && !recover_from_stray(preprocessor, token));
}
