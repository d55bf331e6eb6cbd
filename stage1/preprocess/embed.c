// `#embed` and `__has_embed` (C23 6.10.4): a file's bytes as a list of integers.
#include "preprocess/state.h"

#include <stdio.h>
#include <string.h>

typedef enum { CLAUSE_PREFIX, CLAUSE_SUFFIX, CLAUSE_IF_EMPTY, CLAUSE_LIMIT, CLAUSE_UNKNOWN } Clause;

// The values of __STDC_EMBED_NOT_FOUND__, __STDC_EMBED_FOUND__ and __STDC_EMBED_EMPTY__.
enum { EMBED_NOT_FOUND, EMBED_FOUND, EMBED_EMPTY };

typedef struct {
  HeaderName name;
  Tokens clauses[CLAUSE_LIMIT + 1]; // The last takes the operands of what is unknown.
  size_t limit;
  Token unknown; // The first parameter that is; a TOKEN_END if there is none.
  Buffer bytes;
} Resource;

static Clause clause_named(const Token *name) {
  static const char *const NAMES[][2] = {{"prefix", "__prefix__"},
                                         {"suffix", "__suffix__"},
                                         {"if_empty", "__if_empty__"},
                                         {"limit", "__limit__"}};
  for (int i = 0; i < COUNT_OF(NAMES); i++)
    if (is_spelled(name, NAMES[i][0]) || is_spelled(name, NAMES[i][1]))
      return (Clause)i;
  return CLAUSE_UNKNOWN;
}

static bool reject(Preprocessor *preprocessor, const Token *token, const char *message) {
  report_error(preprocessor->context, token->position, "%s", message);
  return false;
}

// From behind an opening parenthesis to the one that closes it.
static bool read_balanced(Preprocessor *preprocessor, Tokens *tokens) {
  for (int depth = 0;;) {
    Token token;
    expand_token(preprocessor, &token);
    if (token.kind == TOKEN_END)
      return reject(preprocessor, &token, "expected ')' to close this parameter");
    depth += (token.kind == TOKEN_LEFT_PARENTHESIS) - (token.kind == TOKEN_RIGHT_PARENTHESIS);
    if (depth < 0)
      return true;
    token.flags |= FLAG_PAINTED;
    PUSH(*tokens, token);
  }
}

static bool read_limit(Preprocessor *preprocessor, const Token *name, Resource *resource) {
  int64_t limit = evaluate_until(preprocessor, TOKEN_RIGHT_PARENTHESIS);
  resource->limit = MINIMUM(resource->limit, (size_t)limit);
  return limit >= 0 || reject(preprocessor, name, "the limit of #embed cannot be negative");
}

// Another compiler's parameter has a prefix, as in `gnu::offset`, and may have no operands.
static bool skip_unknown(Preprocessor *preprocessor, const Token *name, Resource *resource) {
  if (resource->unknown.kind == TOKEN_END)
    resource->unknown = *name;
  while (peek_kind(preprocessor) == TOKEN_COLON || peek_kind(preprocessor) == TOKEN_IDENTIFIER)
    preprocessor->cursor.next++;
  if (peek_kind(preprocessor) != TOKEN_LEFT_PARENTHESIS)
    return true;
  preprocessor->cursor.next++;
  return read_balanced(preprocessor, &resource->clauses[CLAUSE_LIMIT]);
}

static bool read_parameter(Preprocessor *preprocessor, const Token *name, Resource *resource) {
  if (name->kind != TOKEN_IDENTIFIER)
    return reject(preprocessor, name, "expected a parameter of #embed");
  Clause clause = clause_named(name);
  if (clause == CLAUSE_UNKNOWN)
    return skip_unknown(preprocessor, name, resource);
  if (peek_kind(preprocessor) != TOKEN_LEFT_PARENTHESIS)
    return reject(preprocessor, name, "expected '(' after this parameter");
  preprocessor->cursor.next++;
  return clause == CLAUSE_LIMIT ? read_limit(preprocessor, name, resource)
                                : read_balanced(preprocessor, &resource->clauses[clause]);
}

static bool read_operands(Preprocessor *preprocessor, TokenKind closer, Resource *resource) {
  if (!read_header_name(preprocessor, &resource->name))
    return false;
  Token token;
  for (expand_token(preprocessor, &token); token.kind != closer; expand_token(preprocessor, &token))
    if (!read_parameter(preprocessor, &token, resource))
      return false;
  return true;
}

static void release_resource(Preprocessor *preprocessor, Resource *resource) {
  for (int i = 0; i < COUNT_OF(resource->clauses); i++)
    release_tokens(preprocessor, resource->clauses[i]);
  buffer_free(&resource->bytes);
}

static void append_clause(Tokens *tokens, const Tokens *clause) {
  for (int i = 0; i < clause->count; i++)
    PUSH(*tokens, clause->items[i]);
}

static void append_bytes(Preprocessor *preprocessor, const Resource *resource, Tokens *tokens) {
  Name *numbers[BYTE_VALUE_COUNT];
  for (int i = 0; i < BYTE_VALUE_COUNT; i++) {
    char digits[sizeof "255"];
    snprintf(digits, sizeof digits, "%d", i);
    numbers[i] = name_of(preprocessor, digits);
  }
  Position position = resource->name.position;
  Name *comma = preprocessor->lexer.punctuators[TOKEN_COMMA];
  for (size_t i = 0; i < resource->bytes.size; i++) {
    if (i)
      PUSH(*tokens, (Token){TOKEN_COMMA, 0, 0, position, comma});
    PUSH(*tokens, (Token){TOKEN_NUMBER, 0, 0, position, numbers[resource->bytes.bytes[i]]});
  }
}

static void push_resource(Preprocessor *preprocessor, const Resource *resource) {
  Tokens tokens = borrow_tokens(preprocessor);
  if (resource->bytes.size) {
    append_clause(&tokens, &resource->clauses[CLAUSE_PREFIX]);
    append_bytes(preprocessor, resource, &tokens);
    append_clause(&tokens, &resource->clauses[CLAUSE_SUFFIX]);
  } else {
    append_clause(&tokens, &resource->clauses[CLAUSE_IF_EMPTY]);
  }
  if (tokens.count)
    tokens.items[0].flags |= FLAG_SPACED | FLAG_LINE_START;
  push_tokens(preprocessor, tokens, NULL);
}

static void embed(Preprocessor *preprocessor, Resource *resource) {
  Context *context = preprocessor->context;
  const HeaderName *name = &resource->name;
  if (resource->unknown.kind != TOKEN_END)
    report_error(context, resource->unknown.position, "unknown parameter '%s' of #embed",
                 resource->unknown.spelling->text);
  const char *path = read_resource(preprocessor, name, resource->limit, &resource->bytes);
  if (!path)
    report_fatal(context, name->position, "cannot find the file '%s'", name->text);
  if (resource->bytes.size > EMBED_SIZE_LIMIT)
    report_fatal(context, name->position, "'%s' passes the limit of %d bytes for #embed", path,
                 EMBED_SIZE_LIMIT);
  PUSH(preprocessor->dependencies, (Dependency){path, preprocessor->inclusion->region.is_system});
  push_resource(preprocessor, resource);
}

void run_embed(Preprocessor *preprocessor, const Token *operands) {
  Resource resource = {.limit = EMBED_SIZE_LIMIT + 1};
  push_frame(preprocessor, operands, NULL);
  bool is_valid = read_operands(preprocessor, TOKEN_END, &resource);
  pop_frames(preprocessor, 0);
  if (is_valid)
    embed(preprocessor, &resource);
  release_resource(preprocessor, &resource);
}

int query_embed(Preprocessor *preprocessor) {
  Resource resource = {.limit = 1};
  int answer = EMBED_NOT_FOUND;
  if (read_operands(preprocessor, TOKEN_RIGHT_PARENTHESIS, &resource) &&
      resource.unknown.kind == TOKEN_END &&
      read_resource(preprocessor, &resource.name, resource.limit, &resource.bytes))
    answer = resource.bytes.size ? EMBED_FOUND : EMBED_EMPTY;
  release_resource(preprocessor, &resource);
  return answer;
}
