// Puts a call's arguments into a macro's body, with `#`, `##` and `__VA_OPT__` (C23 6.10.5.1-3).
// An operand that comes to nothing leaves a placemarker, here a TOKEN_END, until all is pasted.
#include "preprocess/state.h"

#include <string.h>

static const Token *substitute_run(Preprocessor *preprocessor, Call *call, const Token *next,
                                   Tokens *result);

static inline Position position_in_call(const Call *call, const Token *token) {
  return call->start ? token->position + (call->start - call->macro->position) : call->use;
}

static const Token *written_argument(const Preprocessor *preprocessor, const Call *call, int index,
                                     int *count) {
  const Argument *argument = &preprocessor->arguments.items[call->first_argument + index];
  *count = argument->count;
  return call->written.items + argument->begin;
}

// A placemarker hands its white space on to the next token, or else to the result.
static int remove_placemarkers(Tokens *tokens, int begin) {
  int count = begin;
  int spacing = 0;
  for (int i = begin; i < tokens->count; i++) {
    Token token = tokens->items[i];
    token.flags |= (uint8_t)spacing;
    spacing = token.kind == TOKEN_END ? token.flags & FLAG_SPACED : 0;
    if (token.kind != TOKEN_END)
      tokens->items[count++] = token;
  }
  tokens->count = count;
  return spacing;
}

static void append_placemarker(Call *call, int spacing, Tokens *result) {
  PUSH(*result, (Token){.kind = TOKEN_END, .flags = (uint8_t)spacing});
  call->has_placemarkers = true;
}

// A stray backslash is not escaped, but it must not escape the closing quote.
static void close_string(Buffer *text) {
  size_t size = text->size;
  while (text->bytes[size - 1] == '\\')
    size--;
  text->size -= (text->size - size) % 2;
  buffer_append_byte(text, '"');
}

// Replaces the tokens from `begin` on by one string.
static void stringize(Preprocessor *preprocessor, Position position, Tokens *tokens, int begin) {
  remove_placemarkers(tokens, begin);
  Buffer *text = begin_spelling(preprocessor);
  buffer_append_byte(text, '"');
  for (int i = begin; i < tokens->count; i++) {
    const Token *token = &tokens->items[i];
    count_work(preprocessor, position, token->spelling->length);
    if (i > begin && token->flags & FLAG_SPACED)
      buffer_append_byte(text, ' ');
    if (token->spelling->text[0] == '\\')
      buffer_append_text(text, token->spelling->text);
    else
      append_escaped(text, token->spelling->text, token->spelling->length);
  }
  close_string(text);
  Token string = {.position = position};
  finish_spelling(preprocessor, TOKEN_STRING, &string);
  tokens->count = begin;
  PUSH(*tokens, string);
}

// Makes `left` the two tokens in one. If they do not form one, both stay.
static bool join(Preprocessor *preprocessor, Position position, Token *left, const Token *right) {
  Token joined = *right;
  if (right->kind == TOKEN_END)
    return true;
  if (left->kind != TOKEN_END) {
    size_t length = (size_t)left->spelling->length + right->spelling->length;
    count_work(preprocessor, position, (int64_t)length);
    joined = (Token){.position = position};
    if (scan_joined(preprocessor, left, right, &joined) != length)
      return false;
  }
  joined.flags = (uint8_t)((joined.flags & ~FLAG_SPACED) | (left->flags & FLAG_SPACED));
  *left = joined;
  return true;
}

static void paste(Preprocessor *preprocessor, Position position, Tokens *tokens, int right_index) {
  Token *right = &tokens->items[right_index];
  if (join(preprocessor, position, right - 1, right)) {
    tokens->count--;
    memmove(right, right + 1, (size_t)(tokens->count - right_index) * sizeof(Token));
  } else if (is_assembly(preprocessor)) {
    right->flags &= (uint8_t)~FLAG_SPACED;
  } else {
    report_error(preprocessor->context, position, "pasting '%s' and '%s' does not give one token",
                 right[-1].spelling->text, right->spelling->text);
    suppress_errors(preprocessor->context, position, right->position);
  }
}

static void append_argument(Preprocessor *preprocessor, Call *call, const Token *parameter,
                            bool is_pasted_on, Tokens *result) {
  int index = parameter->parameter - 1;
  bool is_as_written = is_pasted_on || parameter->flags & (FLAG_PASTES | FLAG_STRINGIZED);
  int count;
  const Token *tokens = is_as_written ? written_argument(preprocessor, call, index, &count)
                                      : expand_argument(preprocessor, call, index, &count);
  count_work(preprocessor, call->use, count);
  RESERVE(*result, count + 1);
  Token *copies = result->items + result->count;
  for (int i = 0; i < count; i++)
    copies[i] = tokens[i];
  result->count += count;
  if (count && !is_as_written &&
      preprocessor->arguments.items[call->first_argument + index].ends_spaced)
    append_placemarker(call, FLAG_SPACED, result);
}

// Returns the parenthesis that closes the option.
static const Token *append_option(Preprocessor *preprocessor, Call *call, const Token *option,
                                  Tokens *result) {
  int count;
  expand_argument(preprocessor, call, call->macro->parameter_count - 1, &count);
  if (count)
    return substitute_run(preprocessor, call, option + 1, result);
  while (option->parameter != OPTION_END)
    option++;
  return option;
}

// Appends at least one token for a parameter or an option, and returns its last token in the body.
static const Token *append_operand(Preprocessor *preprocessor, Call *call, const Token *operand,
                                   bool is_pasted_on, Tokens *result) {
  int begin = result->count;
  const Token *last = operand;
  if (operand->parameter == OPTION_BEGIN)
    last = append_option(preprocessor, call, operand, result);
  else
    append_argument(preprocessor, call, operand, is_pasted_on, result);
  if (operand->flags & FLAG_STRINGIZED)
    stringize(preprocessor, position_in_call(call, operand), result, begin);
  if (result->count == begin)
    append_placemarker(call, 0, result);
  Token *first = &result->items[begin];
  if (!is_pasted_on)
    first->flags = (uint8_t)((first->flags & ~FLAG_SPACED) | (operand->flags & FLAG_SPACED));
  return last;
}

// GNU's `, ## __VA_ARGS__` pastes nothing, and drops the comma if there is no such argument.
static bool is_optional_comma(const Call *call, const Token *comma) {
  return comma->kind == TOKEN_COMMA && call->macro->is_variadic &&
         comma[1].parameter == call->macro->parameter_count && !(comma[1].flags & FLAG_STRINGIZED);
}

static void apply_paste(Preprocessor *preprocessor, const Call *call, const Token *left,
                        Tokens *result, int right_index) {
  if (!is_optional_comma(call, left))
    paste(preprocessor, position_in_call(call, left), result, right_index);
  else if (call->omits_variadic_argument && result->items[right_index].kind == TOKEN_END)
    result->items[right_index - 1] = (Token){.kind = TOKEN_END};
}

// Copies one token of the body, and all after it that need nothing else. Returns the last.
static inline const Token *append_plain_tokens(const Call *call, const Token *next,
                                               Tokens *result) {
  RESERVE(*result, call->macro->length);
  Token *copy = result->items + result->count;
  for (;; next++) {
    *copy = *next;
    copy++->position = position_in_call(call, next);
    if (next->flags & FLAG_PASTES || next[1].parameter || next[1].kind == TOKEN_END)
      break;
  }
  result->count = (int)(copy - result->items);
  return next;
}

// Goes to the end of the body or of an option, and returns that end.
static const Token *substitute_run(Preprocessor *preprocessor, Call *call, const Token *next,
                                   Tokens *result) {
  const Token *left = NULL; // Of a `##` that waits for its right operand.
  for (; next->kind != TOKEN_END && next->parameter != OPTION_END; next++) {
    int begin = result->count;
    next = next->parameter ? append_operand(preprocessor, call, next, left != NULL, result)
                           : append_plain_tokens(call, next, result);
    if (left)
      apply_paste(preprocessor, call, left, result, begin);
    left = next->flags & FLAG_PASTES ? next : NULL;
  }
  return next;
}

int substitute(Preprocessor *preprocessor, Call *call, Tokens *result) {
  substitute_run(preprocessor, call, call->macro->body, result);
  return call->has_placemarkers ? remove_placemarkers(result, 0) : 0;
}
