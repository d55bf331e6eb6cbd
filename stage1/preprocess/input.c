// Where tokens come from: the stack of frames, and below it the stack of files.
#include "preprocess/state.h"

// The cursor rests here between chunks.
static const Token BETWEEN_CHUNKS = {.kind = TOKEN_END, .flags = FLAG_UNUSUAL};

Tokens borrow_tokens(Preprocessor *preprocessor) {
  return preprocessor->spare_tokens.count ? POP(preprocessor->spare_tokens) : (Tokens){0};
}

void release_tokens(Preprocessor *preprocessor, Tokens tokens) {
  tokens.count = 0;
  if (tokens.items)
    PUSH(preprocessor->spare_tokens, tokens);
}

void push_frame(Preprocessor *preprocessor, const Token *first, Macro *macro) {
  PUSH(preprocessor->frames,
       (Frame){preprocessor->cursor.next, preprocessor->cursor.shift, macro, {0}});
  preprocessor->cursor.next = first;
  preprocessor->cursor.shift = 0;
  if (macro)
    macro->is_active = true;
}

void push_tokens(Preprocessor *preprocessor, Tokens tokens, Macro *macro) {
  PUSH(tokens, end_token(NO_POSITION, 0));
  push_frame(preprocessor, tokens.items, macro);
  LAST(preprocessor->frames).storage = tokens;
}

static void pop_frame(Preprocessor *preprocessor) {
  const Frame *frame = &POP(preprocessor->frames);
  preprocessor->cursor.next = frame->outer_next;
  preprocessor->cursor.shift = frame->outer_shift;
  if (frame->macro)
    frame->macro->is_active = false;
  if (frame->storage.items)
    release_tokens(preprocessor, frame->storage);
}

void pop_frames(Preprocessor *preprocessor, int remaining_count) {
  while (preprocessor->frames.count > remaining_count)
    pop_frame(preprocessor);
}

void start_region(Preprocessor *preprocessor, uint32_t offset) {
  Inclusion *inclusion = preprocessor->inclusion;
  inclusion->region.offset = offset;
  inclusion->region.warnings = preprocessor->context->diagnostics.pragma_warnings;
  add_region(&inclusion->file->source, inclusion->region);
}

static Inclusion *inner_inclusion(Preprocessor *preprocessor) {
  Inclusion *outer = preprocessor->inclusion;
  Inclusion **inner = outer ? &outer->inner : &preprocessor->outermost;
  if (!*inner) {
    *inner = NEW(&preprocessor->context->arena, Inclusion);
    (*inner)->outer = outer;
    (*inner)->depth = outer ? outer->depth + 1 : 0;
  }
  return *inner;
}

static void record_dependency(Preprocessor *preprocessor, File *file, bool is_system) {
  if (file->is_on_disk && file->recorded_unit != preprocessor->unit)
    PUSH(preprocessor->dependencies, (Dependency){file->path->text, is_system});
  file->recorded_unit = preprocessor->unit;
}

static bool is_system_header(const Preprocessor *preprocessor, Found found) {
  if (preprocessor->inclusion && preprocessor->inclusion->region.is_system)
    return true;
  if (found.folder == NO_FOLDER)
    return found.file->is_compilers_own;
  return preprocessor->settings->folders.items[found.folder].is_system;
}

static void check_limits(Preprocessor *preprocessor, const Inclusion *inclusion, const File *file,
                         Position position) {
  enum { KILOBYTE = 1024 };
  if (inclusion->depth > INCLUDE_DEPTH_LIMIT)
    report_fatal(preprocessor->context, position, "#include is nested deeper than the limit of %d",
                 INCLUDE_DEPTH_LIMIT);
  if (inclusion->outer)
    preprocessor->included_size += MAXIMUM(file->source.size, KILOBYTE);
  if (preprocessor->included_size > INCLUDED_SIZE_LIMIT)
    report_fatal(preprocessor->context, position,
                 "what this source includes passes the limit of 1 GiB, or a million inclusions");
}

void enter_file(Preprocessor *preprocessor, Found found, Position included_from) {
  bool is_system = is_system_header(preprocessor, found);
  Inclusion *inclusion = inner_inclusion(preprocessor);
  check_limits(preprocessor, inclusion, found.file, included_from);
  inclusion->file = found.file;
  inclusion->folder = found.folder;
  inclusion->outer_conditional_count = preprocessor->conditionals.count;
  inclusion->region = (Region){.path = found.file->path->text, .is_system = is_system};
  inclusion->offset = 0;
  inclusion->chunk = NULL;
  inclusion->keeps_chunks = preprocessor->settings->has_many_units && inclusion->outer;
  inclusion->drops_text = inclusion->outer && inclusion->outer->drops_text;
  found.file->source.included_from = included_from;
  preprocessor->inclusion = inclusion;
  preprocessor->cursor.next = &BETWEEN_CHUNKS;
  start_region(preprocessor, 0);
  record_dependency(preprocessor, found.file, is_system);
  if (preprocessor->watcher)
    preprocessor->watcher->see_file_entered(preprocessor->watcher);
  if (preprocessor->listing)
    list_file_change(preprocessor->listing, inclusion->outer ? MARKER_ENTER : MARKER_PLAIN);
}

static void leave_file(Preprocessor *preprocessor) {
  const Source *source = &preprocessor->inclusion->file->source;
  close_conditionals(preprocessor);
  preprocessor->inclusion = preprocessor->inclusion->outer;
  if (!preprocessor->inclusion) {
    preprocessor->final_end = end_token(source->start + source->size - 1, FLAG_FINAL);
    preprocessor->cursor.next = &preprocessor->final_end;
    return;
  }
  start_region(preprocessor, preprocessor->inclusion->offset);
  if (preprocessor->listing)
    list_file_change(preprocessor->listing, MARKER_RETURN);
}

static Chunk *lex_next_chunk(Preprocessor *preprocessor, Inclusion *inclusion) {
  uint32_t end = lex_chunk(&preprocessor->lexer, &inclusion->file->source, inclusion->offset,
                           &inclusion->tokens);
  inclusion->scratch = (Chunk){
      .tokens = inclusion->tokens.items, .offset = inclusion->offset, .end = end, .included = {0}};
  return &inclusion->scratch;
}

static Chunk *find_kept_chunk(Preprocessor *preprocessor, Inclusion *inclusion) {
  Chunk **link = inclusion->chunk ? &inclusion->chunk->later : &inclusion->file->chunks;
  while (*link && (*link)->offset < inclusion->offset)
    link = &(*link)->later;
  if (*link && (*link)->offset == inclusion->offset)
    return *link;
  Arena *arena = &preprocessor->context->arena;
  Chunk *chunk = arena_copy(arena, lex_next_chunk(preprocessor, inclusion), sizeof(Chunk));
  chunk->tokens = arena_copy(arena, chunk->tokens, (size_t)inclusion->tokens.count * sizeof(Token));
  chunk->later = *link;
  *link = chunk;
  return chunk;
}

static void read_chunk(Preprocessor *preprocessor) {
  Inclusion *inclusion = preprocessor->inclusion;
  preprocessor->cursor.next = &BETWEEN_CHUNKS;
  preprocessor->work = 0;
  if (inclusion->offset == inclusion->file->source.size) {
    leave_file(preprocessor);
    return;
  }
  Chunk *chunk = inclusion->keeps_chunks ? find_kept_chunk(preprocessor, inclusion)
                                         : lex_next_chunk(preprocessor, inclusion);
  inclusion->chunk = chunk;
  inclusion->offset = chunk->end;
  if (is_directive(chunk->tokens))
    run_directive(preprocessor, chunk->tokens);
  else if (!inclusion->drops_text)
    preprocessor->cursor.next = chunk->tokens;
}

static inline bool is_at_passable_end(const Preprocessor *preprocessor) {
  return preprocessor->cursor.next->kind == TOKEN_END &&
         !(preprocessor->cursor.next->flags & FLAG_FINAL);
}

int pass_end(Preprocessor *preprocessor) {
  int spacing = 0;
  while (is_at_passable_end(preprocessor)) {
    spacing |= preprocessor->cursor.next->flags & FLAG_SPACED;
    if (preprocessor->frames.count)
      pop_frame(preprocessor);
    else
      read_chunk(preprocessor);
  }
  return spacing;
}

TokenKind peek_kind(Preprocessor *preprocessor) {
  while (is_at_passable_end(preprocessor) && preprocessor->frames.count)
    pop_frame(preprocessor);
  return preprocessor->cursor.next->kind;
}
