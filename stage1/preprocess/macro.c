// Macro definitions (C17 6.10.3). A `#define` in a system header only notes where it stands; its
// body is read when the macro is first used, which for most of them is never.
#include "preprocess/state.h"

#include <string.h>

// Turns the tokens of a definition into a body, in place.
typedef struct {
  Preprocessor *preprocessor;
  Macro *macro;
  Token *next;
  const Token *parameters; // With a comma between each two.
  Token *body;
  int count;
  int option_depth; // Of parentheses, within `__VA_OPT__`.
} Definition;

void bind_macro(Preprocessor *preprocessor, Name *name, Macro *macro) {
  if (macro && !name->macro)
    PUSH(preprocessor->macro_names, name);
  name->macro = macro;
}

void forget_macros(Preprocessor *preprocessor) {
  preprocessor->has_poison = false;
  while (preprocessor->macro_names.count)
    POP(preprocessor->macro_names)->macro = NULL;
}

static bool reject(const Definition *definition, const Token *token, const char *message) {
  report_error(definition->preprocessor->context, token->position, "%s", message);
  return false;
}

// Counted from one; zero if the name is no parameter.
static int parameter_number(const Definition *definition, const Name *name) {
  const Token *parameter = definition->parameters;
  for (int i = 1; i <= definition->macro->parameter_count; i++, parameter += 2)
    if (parameter->spelling == name)
      return i;
  return 0;
}

// C17 6.10.3p5.
static void check_unreserved(Preprocessor *preprocessor, const Token *name) {
  if (name->spelling == preprocessor->names.variadic_arguments)
    report_warning(preprocessor->context, WARNING_CONSTRAINT, name->position,
                   "__VA_ARGS__ can name neither a macro nor a parameter");
}

static bool read_parameter(Definition *definition) {
  Macro *macro = definition->macro;
  Token *name = definition->next++;
  check_unreserved(definition->preprocessor, name);
  if (name->kind == TOKEN_ELLIPSIS) {
    report_later_feature(definition->preprocessor->context, STANDARD_C99, WARNING_VARIADIC_MACROS,
                         name->position, "variadic macros");
    name->spelling = definition->preprocessor->names.variadic_arguments;
    macro->is_variadic = true;
  } else if (name->kind != TOKEN_IDENTIFIER) {
    return reject(definition, name, "expected the name of a macro parameter");
  } else if (definition->next->kind == TOKEN_ELLIPSIS) {
    definition->next++;
    macro->is_variadic = true;
  }
  if (parameter_number(definition, name->spelling))
    return reject(definition, name, "the macro already has a parameter of this name");
  if (macro->parameter_count == PARAMETER_LIMIT)
    report_fatal(definition->preprocessor->context, name->position,
                 "this macro passes the limit of %d parameters", PARAMETER_LIMIT);
  macro->parameter_count++;
  return true;
}

static bool read_parameters(Definition *definition) {
  definition->macro->is_function_like = true;
  definition->parameters = ++definition->next;
  for (bool goes_on = definition->next->kind != TOKEN_RIGHT_PARENTHESIS; goes_on;) {
    if (!read_parameter(definition))
      return false;
    goes_on = definition->next->kind == TOKEN_COMMA && !definition->macro->is_variadic;
    definition->next += goes_on;
  }
  if (definition->next->kind != TOKEN_RIGHT_PARENTHESIS)
    return reject(definition, definition->next, "expected ')' after the macro's parameters");
  definition->next++;
  return true;
}

static bool is_option(const Definition *definition, const Token *token) {
  return definition->macro->is_variadic &&
         token->spelling == definition->preprocessor->names.variadic_option;
}

static bool begin_option(Definition *definition, Token *token) {
  if (definition->option_depth)
    return reject(definition, token, "__VA_OPT__ cannot stand inside another");
  if (definition->next->kind != TOKEN_LEFT_PARENTHESIS)
    return reject(definition, token, "expected '(' after __VA_OPT__");
  definition->next++;
  definition->option_depth = 1;
  token->parameter = OPTION_BEGIN;
  return true;
}

static bool classify_token(Definition *definition, Token *token) {
  if (is_option(definition, token))
    return begin_option(definition, token);
  if (token->kind == TOKEN_IDENTIFIER)
    token->parameter = (uint16_t)parameter_number(definition, token->spelling);
  else if (definition->option_depth && token->kind == TOKEN_LEFT_PARENTHESIS)
    definition->option_depth++;
  else if (definition->option_depth && token->kind == TOKEN_RIGHT_PARENTHESIS)
    token->parameter = --definition->option_depth ? 0 : OPTION_END;
  if (token->spelling == definition->preprocessor->names.variadic_arguments && !token->parameter)
    report_warning(definition->preprocessor->context, WARNING_CONSTRAINT, token->position,
                   "__VA_ARGS__ means nothing in a macro that has no '...'");
  return true;
}

static bool read_paste(Definition *definition, const Token *paste) {
  Token *left = definition->count ? &definition->body[definition->count - 1] : NULL;
  TokenKind right = definition->next->kind;
  if (!left || left->parameter == OPTION_BEGIN || right == TOKEN_END ||
      (right == TOKEN_RIGHT_PARENTHESIS && definition->option_depth == 1))
    return reject(definition, paste, "'##' needs a token on each side");
  left->flags |= FLAG_PASTES;
  definition->macro->pastes = true;
  return true;
}

// Makes `hash` its operand. In assembly, a `#` with no parameter behind it is plain text.
static bool read_stringized(Definition *definition, Token *hash) {
  const Token *operand = definition->next;
  if (!parameter_number(definition, operand->spelling) && !is_option(definition, operand))
    return is_assembly(definition->preprocessor) ||
           reject(definition, hash, "'#' must be followed by a macro parameter");
  definition->next++;
  hash->kind = TOKEN_IDENTIFIER;
  hash->spelling = operand->spelling;
  hash->flags |= FLAG_STRINGIZED;
  return true;
}

static bool read_body_token(Definition *definition) {
  Token token = *definition->next++;
  if (token.kind == TOKEN_HASH_HASH)
    return read_paste(definition, &token);
  if (token.kind == TOKEN_HASH && definition->macro->is_function_like &&
      !read_stringized(definition, &token))
    return false;
  if (!classify_token(definition, &token))
    return false;
  definition->body[definition->count++] = token;
  return true;
}

static bool read_definition(Definition *definition) {
  const Token *first = definition->next;
  if (first->kind == TOKEN_LEFT_PARENTHESIS && !(first->flags & FLAG_SPACED) &&
      !read_parameters(definition))
    return false;
  if (first == definition->next && first->kind != TOKEN_END && !(first->flags & FLAG_SPACED) &&
      definition->preprocessor->context->options.standard >= STANDARD_C99)
    report_warning(definition->preprocessor->context, WARNING_PEDANTIC, first->position,
                   "white space must follow the name of a macro");
  definition->body = definition->next;
  definition->body->flags &= (uint8_t)~FLAG_SPACED;
  while (definition->next->kind != TOKEN_END)
    if (!read_body_token(definition))
      return false;
  return !definition->option_depth ||
         reject(definition, definition->next, "expected ')' to close __VA_OPT__");
}

static Tokens written_definition(Preprocessor *preprocessor, const Macro *macro) {
  Tokens tokens = borrow_tokens(preprocessor);
  lex_definition(&preprocessor->lexer, macro->source, macro->position, &tokens);
  return tokens;
}

bool complete_macro(Preprocessor *preprocessor, Macro *macro) {
  Tokens tokens = written_definition(preprocessor, macro);
  Definition definition = {.preprocessor = preprocessor, .macro = macro, .next = tokens.items + 1};
  bool is_valid = read_definition(&definition);
  int count = is_valid ? definition.count : 0;
  Token *body = NEW_ARRAY(&preprocessor->context->arena, Token, count + 1);
  for (int i = 0; i < count; i++)
    body[i] = definition.body[i];
  body[count] = LAST(tokens);
  macro->body = body;
  macro->length = count;
  macro->size = LAST(tokens).position - macro->position + 1;
  release_tokens(preprocessor, tokens);
  return is_valid;
}

void spell_definition(Preprocessor *preprocessor, const Macro *macro, Buffer *text) {
  Tokens tokens = written_definition(preprocessor, macro);
  const Token *next = tokens.items + 1;
  buffer_append_text(text, macro->name->text);
  if (next->kind == TOKEN_LEFT_PARENTHESIS && !(next->flags & FLAG_SPACED))
    for (; next->kind != TOKEN_END && next[-1].kind != TOKEN_RIGHT_PARENTHESIS; next++)
      buffer_append_text(text, next->spelling->text);
  buffer_append_byte(text, ' ');
  spell_tokens(text, next);
  release_tokens(preprocessor, tokens);
}

static bool are_defined_alike(Preprocessor *preprocessor, const Macro *old, const Macro *new) {
  if (old->builtin)
    return false;
  Buffer *text = begin_spelling(preprocessor);
  spell_definition(preprocessor, old, text);
  size_t size = text->size;
  spell_definition(preprocessor, new, text);
  return text->size == 2 * size && memcmp(text->bytes, text->bytes + size, size) == 0;
}

static void check_redefinition(Preprocessor *preprocessor, const Macro *old, const Macro *new) {
  if (!are_defined_alike(preprocessor, old, new) &&
      report_warning(preprocessor->context, WARNING_MACRO_REDEFINED, new->position,
                     "the macro '%s' is redefined", new->name->text) &&
      !old->builtin)
    report_note(preprocessor->context, old->position, "the earlier definition is here");
}

void poison_identifier(Preprocessor *preprocessor, const Token *name) {
  const Macro *old = name->spelling->macro;
  if (old && old->is_poison)
    return;
  if (old)
    report_warning(preprocessor->context, WARNING_GENERAL, name->position,
                   "this poisons the macro '%s'", name->spelling->text);
  Macro *poison = NEW(&preprocessor->context->arena, Macro);
  *poison = (Macro){
      .name = name->spelling, .position = name->position, .is_poison = true, .builtin = UINT8_MAX};
  bind_macro(preprocessor, poison->name, poison);
  preprocessor->has_poison = true;
}

bool check_unpoisoned(Preprocessor *preprocessor, const Token *token) {
  const Macro *macro = token->spelling->macro;
  if (!macro || !macro->is_poison || is_from_macro(preprocessor->context->sources, token->position))
    return true;
  report_error(preprocessor->context, token->position, "'%s' is poisoned", macro->name->text);
  report_note(preprocessor->context, macro->position, "by this pragma");
  return false;
}

static void check_body_is_unpoisoned(Preprocessor *preprocessor, const Macro *macro) {
  Tokens tokens = written_definition(preprocessor, macro);
  for (const Token *token = tokens.items; token->kind != TOKEN_END; token++)
    check_unpoisoned(preprocessor, token);
  release_tokens(preprocessor, tokens);
}

bool check_macro_name(Preprocessor *preprocessor, const Token *name) {
  if (name->kind != TOKEN_IDENTIFIER)
    report_error(preprocessor->context, name->position, "expected the name of a macro");
  return name->kind == TOKEN_IDENTIFIER && check_unpoisoned(preprocessor, name);
}

static bool check_definable(Preprocessor *preprocessor, const Token *name) {
  check_unreserved(preprocessor, name);
  if (name->spelling != preprocessor->names.defined)
    return check_macro_name(preprocessor, name);
  report_error(preprocessor->context, name->position, "'defined' cannot be the name of a macro");
  return false;
}

// Null after an error.
static Macro *create_macro(Preprocessor *preprocessor, const Token *name) {
  if (!check_definable(preprocessor, name))
    return NULL;
  Macro *macro = NEW(&preprocessor->context->arena, Macro);
  macro->name = name->spelling;
  macro->source = &preprocessor->inclusion->file->source;
  macro->position = name->position;
  bool is_trusted = preprocessor->inclusion->region.is_system;
  return is_trusted || complete_macro(preprocessor, macro) ? macro : NULL;
}

static inline void announce_change(Preprocessor *preprocessor, Position position, Name *name) {
  if (preprocessor->listing)
    list_definition(preprocessor->listing, position, name);
  if (preprocessor->watcher)
    preprocessor->watcher->see_macro_change(preprocessor->watcher, name);
}

void run_define(Preprocessor *preprocessor, const Token *operands) {
  Chunk *chunk = preprocessor->inclusion->chunk;
  if (!chunk->defined)
    chunk->defined = create_macro(preprocessor, operands);
  Macro *macro = chunk->defined;
  if (!macro)
    return;
  if (preprocessor->has_poison)
    check_body_is_unpoisoned(preprocessor, macro);
  if (macro->name->macro && !preprocessor->inclusion->region.is_system)
    check_redefinition(preprocessor, macro->name->macro, macro);
  bind_macro(preprocessor, macro->name, macro);
  announce_change(preprocessor, macro->position, macro->name);
}

void run_undef(Preprocessor *preprocessor, const Token *operands) {
  if (!check_definable(preprocessor, operands))
    return;
  operands->spelling->macro = NULL;
  warn_of_extra_tokens(preprocessor, operands + 1);
  announce_change(preprocessor, operands->position, operands->spelling);
}
