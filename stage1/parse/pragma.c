// The pragmas that reach the parser: `pack`, `weak`, `GCC visibility` and `selfsame`. They are read
// beneath the parser's lookahead, straight from the preprocessor.
#include "check/scope.h"
#include "parse/parser.h"
#include "preprocess/literal.h"

#include <string.h>

enum { WORD_LIMIT = 8, PACKING_LIMIT = 16 };

// The names and numbers of a pragma, without its punctuation.
typedef struct {
  Token words[WORD_LIMIT];
  int count;
} Pragma;

static bool says(const Pragma *pragma, int index, const char *text) {
  return index < pragma->count && strcmp(pragma->words[index].spelling->text, text) == 0;
}

static void apply_pack(Parser *parser, const Pragma *pragma) {
  const Token *last = &pragma->words[pragma->count - 1];
  if (says(pragma, 1, "push"))
    PUSH(parser->saved_packings, parser->packing);
  else if (says(pragma, 1, "pop") && parser->saved_packings.count > 0)
    parser->packing = POP(parser->saved_packings);
  else if (pragma->count == 1)
    parser->packing = 0;
  if (last->kind != TOKEN_NUMBER)
    return;
  uint64_t packing = read_number(parser->checker->context, last).integer;
  if (packing > PACKING_LIMIT || packing & (packing - 1))
    error_at(parser->checker, last->position, "the packing must be 1, 2, 4, 8 or 16");
  else
    parser->packing = (int)packing;
}

static void apply_visibility(Parser *parser, const Pragma *pragma) {
  Checker *checker = parser->checker;
  if (says(pragma, 2, "pop") && parser->saved_visibilities.count > 0)
    checker->visibility = POP(parser->saved_visibilities);
  if (!says(pragma, 2, "push") || pragma->count < 4)
    return;
  PUSH(parser->saved_visibilities, checker->visibility);
  checker->visibility =
      check_visibility(parser, pragma->words[3].spelling, pragma->words[3].position);
}

static void apply_use(Parser *parser, const Pragma *pragma) {
  if (!says(pragma, 1, "use") || pragma->count < 3)
    error_at(parser->checker, pragma->words[0].position, "expected '#pragma selfsame use NAME'");
  else if (!parser->hooks)
    error_at(parser->checker, pragma->words[2].position, "this compiler has no extensions");
  else
    for (int i = 2; i < pragma->count; i++)
      parser->hooks->use(parser->hooks, pragma->words[i].spelling, pragma->words[i].position);
}

void parse_pragma(Parser *parser) {
  Pragma pragma = {0};
  Token token;
  for (next_token(parser->preprocessor, &token);
       token.kind != TOKEN_PRAGMA_END && token.kind != TOKEN_END;
       next_token(parser->preprocessor, &token))
    if (token.kind <= TOKEN_NUMBER && pragma.count < WORD_LIMIT)
      pragma.words[pragma.count++] = token;
  if (says(&pragma, 0, "pack"))
    apply_pack(parser, &pragma);
  else if (says(&pragma, 0, "weak") && pragma.count > 1)
    PUSH(parser->weak_pragmas, (WeakPragma){pragma.words[1].spelling, pragma.words[2].spelling});
  else if (says(&pragma, 0, "GCC"))
    apply_visibility(parser, &pragma);
  else if (says(&pragma, 0, "selfsame"))
    apply_use(parser, &pragma);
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
    declare_entity(parser->checker, &declaration);
  }
}
