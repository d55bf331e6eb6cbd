// What -E writes: the tokens as text, on the lines that they came from, with markers that tell of
// every change of file.
#include "preprocess/state.h"

#include <string.h>

enum { MOST_BLANK_LINES = 8 };

struct Listing {
  Preprocessor *preprocessor;
  ListingStyle style;
  Buffer *output;
  const char *path; // Where a reader of the text would take its last line to be.
  int line;
  bool has_open_line;
  Token previous; // On the open line.
};

static void end_line(Listing *listing) {
  if (!listing->has_open_line)
    return;
  buffer_append_byte(listing->output, '\n');
  listing->line += listing->line < INT32_MAX;
  listing->has_open_line = false;
}

static void write_marker(Listing *listing, Position position, MarkerKind kind) {
  static const char *const FLAGS[] = {
      [MARKER_PLAIN] = "", [MARKER_ENTER] = " 1", [MARKER_RETURN] = " 2"};
  SourceMap *sources = listing->preprocessor->context->sources;
  Location location = locate(sources, position);
  end_line(listing);
  listing->path = location.path;
  listing->line = location.line;
  if (listing->style.omits_line_markers || listing->style.omits_text)
    return;
  buffer_format(listing->output, "# %d \"", location.line);
  append_escaped(listing->output, location.path, strlen(location.path));
  buffer_format(listing->output, "\"%s%s\n", FLAGS[kind],
                is_in_system_header(sources, position) ? " 3" : "");
}

void list_file_change(Listing *listing, MarkerKind kind) {
  const Inclusion *inclusion = listing->preprocessor->inclusion;
  write_marker(listing, inclusion->file->source.start + inclusion->offset, kind);
}

// Starts the line that a position is on, and returns that line's indent.
static int move_to(Listing *listing, Position position) {
  SourceMap *sources = listing->preprocessor->context->sources;
  Location location = locate(sources, position);
  end_line(listing);
  if (location.path != listing->path || location.line < listing->line ||
      location.line - listing->line > MOST_BLANK_LINES || listing->style.omits_line_markers)
    write_marker(listing, position, MARKER_PLAIN);
  for (; listing->line < location.line; listing->line++)
    buffer_append_byte(listing->output, '\n');
  const Source *source = source_at(sources, position);
  uint32_t offset = use_position(sources, position) - source->start;
  return (int)strspn(source->text + offset + 1 - location.column, " \t");
}

// Whether two tokens that a macro has brought together would be read back as something else.
static bool would_merge(const Listing *listing, const Token *left, const Token *right) {
  if (left->position + left->spelling->length == right->position)
    return false;
  if (left->kind == TOKEN_DOT && right->kind == TOKEN_DOT)
    return true;
  if (left->kind == TOKEN_SLASH && strchr("/*", right->spelling->text[0]))
    return true;
  Token first = {0};
  return scan_joined(listing->preprocessor, left, right, &first) != left->spelling->length;
}

static void write_spacing(Listing *listing, const Token *token) {
  if (token->kind == TOKEN_PRAGMA) {
    move_to(listing, token->position);
  } else if (token->flags & FLAG_LINE_START || !listing->has_open_line) {
    int indent = move_to(listing, token->position);
    buffer_format(listing->output, "%*s", MAXIMUM(indent, token->kind == TOKEN_HASH), "");
  } else if (token->flags & FLAG_SPACED || would_merge(listing, &listing->previous, token)) {
    buffer_append_byte(listing->output, ' ');
  }
}

static void write_token(Listing *listing, const Token *token) {
  if (token->kind == TOKEN_PRAGMA_END) {
    end_line(listing);
    return;
  }
  write_spacing(listing, token);
  buffer_append(listing->output, token->spelling->text, token->spelling->length);
  listing->previous = *token;
  listing->has_open_line = true;
}

static void write_definition(Listing *listing, const Name *name) {
  buffer_append_text(listing->output, name->macro ? "#define " : "#undef ");
  if (name->macro)
    spell_definition(listing->preprocessor, name->macro, listing->output);
  else
    buffer_append_text(listing->output, name->text);
  listing->has_open_line = true;
  end_line(listing);
}

void list_definition(Listing *listing, Position position, Name *name) {
  if (!listing->style.shows_definitions || listing->style.omits_text)
    return;
  move_to(listing, position);
  write_definition(listing, name);
}

// A name that was defined again after `#undef` is on the list twice, so each is forgotten in turn.
static void write_final_definitions(Listing *listing) {
  for (int i = 0; i < listing->preprocessor->macro_names.count; i++) {
    Name *name = listing->preprocessor->macro_names.items[i];
    if (name->macro && !name->macro->builtin)
      write_definition(listing, name);
    name->macro = NULL;
  }
}

static void write_tokens(Listing *listing) {
  Token token;
  for (expand_token(listing->preprocessor, &token); token.kind != TOKEN_END;
       expand_token(listing->preprocessor, &token))
    if (!listing->style.omits_text)
      write_token(listing, &token);
  end_line(listing);
}

void list_unit(Preprocessor *preprocessor, const char *path, ListingStyle style, Buffer *output) {
  Listing listing = {.preprocessor = preprocessor, .style = style, .output = output};
  preprocessor->listing = &listing;
  if (begin_unit(preprocessor, path)) {
    write_tokens(&listing);
    if (style.omits_text && style.shows_definitions)
      write_final_definitions(&listing);
    end_unit(preprocessor);
  }
  preprocessor->listing = NULL;
}
