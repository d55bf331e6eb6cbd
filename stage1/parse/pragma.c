// Carries out the pragmas that the table in preprocess/pragma.c hands to the parser. They are read
// beneath the parser's lookahead, straight from the preprocessor.
#include "check/attribute.h"
#include "check/scope.h"
#include "parse/parser.h"
#include "preprocess/literal.h"

#include <stdlib.h>
#include <string.h>

enum { PACKING_LIMIT = 16 };

// The names, numbers and strings of a pragma, without its punctuation.
typedef struct {
  Position position;
  const Token *next;
  const Token *end;
} PragmaReader;

// Null if the next word is of another kind.
static const Token *take(PragmaReader *reader, TokenKind kind) {
  return reader->next < reader->end && reader->next->kind == kind ? reader->next++ : NULL;
}

static Name *take_name(PragmaReader *reader) {
  const Token *name = take(reader, TOKEN_IDENTIFIER);
  return name ? name->spelling : NULL;
}

static bool take_word(PragmaReader *reader, const char *text) {
  bool is_there = reader->next < reader->end && strcmp(reader->next->spelling->text, text) == 0;
  reader->next += is_there;
  return is_there;
}

static void complain(Parser *parser, const PragmaReader *reader, const char *message) {
  warning_at(parser->checker, WARNING_IGNORED_REQUEST, reader->position, "%s", message);
}

// With a label, this pops all down to the level that has it. Like gcc, it pops one if none has.
static void pop_packing(Parser *parser, const PragmaReader *reader, const Name *label) {
  int level = parser->saved_packings.count - 1;
  while (label && level >= 0 && parser->saved_packings.items[level].label != label)
    level--;
  if (level >= 0)
    parser->saved_packings.count = level + 1;
  else
    complain(parser, reader, "this 'pop' has no 'push' that matches it");
  if (parser->saved_packings.count > 0)
    parser->packing = POP(parser->saved_packings).packing;
}

static void set_packing(Parser *parser, const Token *number) {
  uint64_t packing = read_number(parser->checker->context, number).integer;
  if (packing > PACKING_LIMIT || packing & (packing - 1))
    error_at(parser->checker, number->position, "the packing must be 1, 2, 4, 8 or 16");
  else
    parser->packing = (int)packing;
}

static void apply_pack(Parser *parser, PragmaReader *reader) {
  if (reader->next == reader->end) {
    parser->packing = parser->checker->context->options.default_packing;
  } else if (take_word(reader, "push")) {
    const Name *label = take_name(reader);
    PUSH(parser->saved_packings, (SavedPacking){label, parser->packing});
  } else if (take_word(reader, "pop")) {
    pop_packing(parser, reader, take_name(reader));
  }
  const Token *number = take(reader, TOKEN_NUMBER);
  if (number)
    set_packing(parser, number);
}

static void apply_visibility(Parser *parser, PragmaReader *reader) {
  Checker *checker = parser->checker;
  if (parser->saved_visibilities.count > 0 && take_word(reader, "pop")) {
    checker->visibility = POP(parser->saved_visibilities);
  } else if (reader->end - reader->next > 1 && take_word(reader, "push")) {
    PUSH(parser->saved_visibilities, checker->visibility);
    checker->visibility = check_visibility(parser, reader->next->spelling, reader->next->position);
    reader->next++;
  }
}

// The options of `GCC optimize` and `GCC target`.
static void apply_options(Parser *parser, PragmaReader *reader, PragmaKind kind) {
  Checker *checker = parser->checker;
  for (; reader->next < reader->end && reader->next->kind != TOKEN_IDENTIFIER; reader->next++) {
    const Token *word = reader->next;
    Buffer text = {0};
    if (word->kind == TOKEN_STRING)
      read_string(checker->context, word, ENCODING_PLAIN, &text);
    else
      buffer_append_text(&text, word->spelling->text);
    if (kind == PRAGMA_TARGET)
      check_target_options(checker, buffer_text(&text), word->position);
    else
      apply_optimize_options(checker, buffer_text(&text), word->position, &checker->restraints);
    buffer_free(&text);
  }
}

static void pop_options(Parser *parser, const PragmaReader *reader) {
  if (parser->saved_restraints.count > 0)
    parser->checker->restraints = POP(parser->saved_restraints);
  else
    complain(parser, reader, "this 'pop_options' has no 'push_options' before it");
}

static void apply_floating_access(Parser *parser, PragmaReader *reader) {
  if (take_word(reader, "ON"))
    set_floating_access(parser->checker, true);
  else if (take_word(reader, "OFF") || take_word(reader, "DEFAULT"))
    set_floating_access(parser->checker, false);
}

static void apply_weak(Parser *parser, PragmaReader *reader) {
  Name *name = take_name(reader);
  Name *target = take_name(reader);
  if (name)
    PUSH(parser->weak_pragmas, (WeakPragma){name, target});
  else
    complain(parser, reader, "expected '#pragma weak NAME'");
}

static void apply_renaming(Parser *parser, PragmaReader *reader) {
  Name *name = take_name(reader);
  Name *assembly_name = take_name(reader);
  if (assembly_name)
    rename_external(parser->checker, name, assembly_name, reader->position);
  else
    error_at(parser->checker, reader->position, "expected '#pragma redefine_extname OLD NEW'");
}

static void apply_use(Parser *parser, PragmaReader *reader) {
  if (!take_word(reader, "use") || reader->next == reader->end)
    error_at(parser->checker, reader->position, "expected '#pragma selfsame use NAME'");
  else if (!parser->hooks)
    error_at(parser->checker, reader->next->position, "this compiler has no extensions");
  else
    for (const Token *name = reader->next; name < reader->end; name++)
      parser->hooks->use(parser->hooks, name->spelling, name->position);
  reader->next = reader->end;
}

static void apply_pragma(Parser *parser, PragmaReader *reader, PragmaKind kind) {
  switch (kind) {
  case PRAGMA_FLOATING_ACCESS: apply_floating_access(parser, reader); break;
  case PRAGMA_OPTIMIZE:
  case PRAGMA_TARGET: apply_options(parser, reader, kind); break;
  case PRAGMA_PACK: apply_pack(parser, reader); break;
  case PRAGMA_POP_OPTIONS: pop_options(parser, reader); break;
  case PRAGMA_PUSH_OPTIONS: PUSH(parser->saved_restraints, parser->checker->restraints); break;
  case PRAGMA_RENAME: apply_renaming(parser, reader); break;
  case PRAGMA_RESET_OPTIONS: parser->checker->restraints = 0; break;
  case PRAGMA_SELFSAME: apply_use(parser, reader); break;
  case PRAGMA_VISIBILITY: apply_visibility(parser, reader); break;
  case PRAGMA_WEAK: apply_weak(parser, reader); break;
  case PRAGMA_NONE: break;
  }
}

void parse_pragma(Parser *parser, const Token *heading) {
  ARRAY(Token) words = {0};
  Token token;
  for (next_token(parser->preprocessor, &token);
       token.kind != TOKEN_PRAGMA_END && token.kind != TOKEN_END;
       next_token(parser->preprocessor, &token))
    if (token.kind <= TOKEN_STRING)
      PUSH(words, token);
  if (words.count == 0)
    return;
  PragmaReader reader = {heading->position, words.items, words.items + words.count};
  if (!take_word(&reader, "GCC"))
    take_word(&reader, "STDC");
  reader.next++; // The pragma's own name.
  apply_pragma(parser, &reader, (PragmaKind)heading->parameter);
  if (reader.next < reader.end)
    warning_at(parser->checker, WARNING_IGNORED_REQUEST, reader.next->position,
               "this pragma is ignored from %N on", reader.next->spelling);
  free(words.items);
}

static Entity *entity_named(const Name *name) {
  const Binding *binding = name ? file_scope_binding(name) : NULL;
  return binding && binding->kind == BINDING_ENTITY ? binding->entity : NULL;
}

void finish_pragmas(Parser *parser) {
  for (int i = 0; i < parser->weak_pragmas.count; i++) {
    const WeakPragma *pragma = &parser->weak_pragmas.items[i];
    const Entity *model = entity_named(pragma->name);
    if (!model)
      model = entity_named(pragma->target);
    if (!model)
      continue;
    Declaration declaration = {.name = pragma->name,
                               .type = model->type,
                               .position = model->position,
                               .storage_class = CLASS_EXTERN,
                               .is_thread_local = model->storage == STORAGE_THREAD,
                               .attributes = {.flags = ATTRIBUTE_WEAK, .alias = pragma->target}};
    note_declaration(parser->checker, &declaration, declare_entity(parser->checker, &declaration));
  }
}
