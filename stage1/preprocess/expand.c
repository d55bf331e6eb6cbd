// Macro replacement (C17 6.10.3): finds the macros among the tokens, collects their arguments and
// pushes their expansions, so that rescanning is just reading on. A macro is active for as long as
// its frame is on the stack, and its name is painted wherever it is read in that time.
#include "preprocess/state.h"

void count_work(Preprocessor *preprocessor, Position position, int64_t amount) {
  preprocessor->work += amount;
  if (preprocessor->work > EXPANSION_LIMIT)
    report_fatal(preprocessor->context, position,
                 "macro expansion passes the limit of %d tokens here", EXPANSION_LIMIT);
}

void enter_nesting(Preprocessor *preprocessor, Position position) {
  if (++preprocessor->nesting > NESTING_LIMIT)
    report_fatal(preprocessor->context, position,
                 "the preprocessor's limit of %d levels of nesting is passed here", NESTING_LIMIT);
}

// Counts parentheses. False for a comma or a closing parenthesis that lies outside them all.
static inline bool stays_in_argument(TokenKind kind, int *depth) {
  if (*depth == 0 && (kind == TOKEN_RIGHT_PARENTHESIS || kind == TOKEN_COMMA))
    return false;
  *depth += (kind == TOKEN_LEFT_PARENTHESIS) - (kind == TOKEN_RIGHT_PARENTHESIS);
  return true;
}

// Moves tokens from the cursor to an array, up to an end or the name of a macro. Within an argument
// that is being collected, whose parentheses `depth` counts, it also stops where that may end.
static inline void copy_plain_tokens(Preprocessor *preprocessor, Tokens *tokens, int *depth) {
  RESERVE(*tokens, 1);
  const Token *next = preprocessor->cursor.next;
  Position shift = preprocessor->cursor.shift;
  Token *copy = tokens->items + tokens->count;
  const Token *limit = tokens->items + tokens->capacity;
  for (; copy != limit && next->kind != TOKEN_END && !next->spelling->macro; next++, copy++) {
    if (depth && !stays_in_argument(next->kind, depth))
      break;
    *copy = *next;
    copy->flags &= (uint8_t)~FLAG_LINE_START;
    copy->position += shift;
  }
  preprocessor->cursor.next = next;
  tokens->count = (int)(copy - tokens->items);
}

// Returns the kind of the token that ends the argument.
static TokenKind collect_argument(Preprocessor *preprocessor, Call *call, bool takes_commas) {
  Argument argument = {.begin = call->written.count};
  Token token;
  for (int depth = 0;;) {
    copy_plain_tokens(preprocessor, &call->written, &depth);
    read_token(preprocessor, &token);
    if (token.kind == TOKEN_END ||
        !(stays_in_argument(token.kind, &depth) || (takes_commas && token.kind == TOKEN_COMMA)))
      break;
    if (token.spelling->macro) {
      argument.names_macro = true;
      if (preprocessor->has_poison && !(token.flags & FLAG_PAINTED) &&
          !check_unpoisoned(preprocessor, &token))
        token.flags |= FLAG_PAINTED;
    }
    token.flags &= (uint8_t)~FLAG_LINE_START;
    PUSH(call->written, token);
  }
  argument.count = call->written.count - argument.begin;
  PUSH(call->written, end_token(token.position, FLAG_FINAL));
  PUSH(preprocessor->arguments, argument);
  return token.kind;
}

static void report_argument_count(Preprocessor *preprocessor, const Call *call, int count) {
  const Macro *macro = call->macro;
  int wanted = macro->parameter_count - macro->is_variadic;
  report_error(preprocessor->context, call->use,
               "the macro '%s' takes %s%d argument%s, but is given %d", macro->name->text,
               macro->is_variadic ? "at least " : "", wanted, wanted == 1 ? "" : "s", count);
  report_note(preprocessor->context, macro->position, "it is defined here");
  suppress_errors(preprocessor->context, call->use, LAST(call->written).position);
}

// Arguments that are missing become empty ones, so that the expansion keeps its shape.
static void check_argument_count(Preprocessor *preprocessor, Call *call, int count) {
  const Macro *macro = call->macro;
  bool is_empty = count == 1 && LAST(preprocessor->arguments).count == 0;
  call->omits_variadic_argument =
      count < macro->parameter_count || (is_empty && !preprocessor->context->options.is_strict_iso);
  if (count < macro->parameter_count - macro->is_variadic ||
      (count > macro->parameter_count && !is_empty))
    report_argument_count(preprocessor, call, is_empty ? 0 : count);
  for (; count < macro->parameter_count; count++)
    PUSH(preprocessor->arguments, (Argument){.begin = call->written.count - 1});
}

static void collect_arguments(Preprocessor *preprocessor, Call *call) {
  const Macro *macro = call->macro;
  int count = 0;
  TokenKind ending;
  preprocessor->cursor.next++;
  call->written = borrow_tokens(preprocessor);
  do {
    count++;
    ending =
        collect_argument(preprocessor, call, macro->is_variadic && count == macro->parameter_count);
  } while (ending == TOKEN_COMMA);
  if (ending == TOKEN_END)
    report_fatal(preprocessor->context, call->use,
                 "the arguments of the macro '%s' have no closing ')'", macro->name->text);
  count_work(preprocessor, call->use, call->written.count);
  check_argument_count(preprocessor, call, count);
}

// Expands tokens up to a final end, as if they were all that is left of the file (C17 6.10.3.1).
// Returns whether they end in white space.
static bool expand_alone(Preprocessor *preprocessor, const Token *first, Tokens *result) {
  int frame_count = preprocessor->frames.count;
  enter_nesting(preprocessor, first->position);
  push_frame(preprocessor, first, NULL);
  Token token;
  for (expand_token(preprocessor, &token); token.kind != TOKEN_END;
       expand_token(preprocessor, &token)) {
    PUSH(*result, token);
    copy_plain_tokens(preprocessor, result, NULL);
  }
  pop_frames(preprocessor, frame_count);
  preprocessor->nesting--;
  return token.flags & FLAG_SPACED;
}

void expand_macros(Preprocessor *preprocessor, const Token *first, Tokens *result) {
  expand_alone(preprocessor, first, result);
}

const Token *expand_argument(Preprocessor *preprocessor, Call *call, int index, int *count) {
  Argument argument = preprocessor->arguments.items[call->first_argument + index];
  if (!argument.names_macro) {
    *count = argument.count;
    return call->written.items + argument.begin;
  }
  if (!argument.is_expanded) {
    if (!call->expanded.items)
      call->expanded = borrow_tokens(preprocessor);
    RESERVE(call->expanded, 1);
    argument.expanded_begin = call->expanded.count;
    argument.ends_spaced =
        expand_alone(preprocessor, call->written.items + argument.begin, &call->expanded);
    argument.expanded_count = call->expanded.count - argument.expanded_begin;
    argument.is_expanded = true;
    preprocessor->arguments.items[call->first_argument + index] = argument;
  }
  *count = argument.expanded_count;
  return call->expanded.items + argument.expanded_begin;
}

static void push_substitution(Preprocessor *preprocessor, Macro *macro, Position use,
                              Position start) {
  Call call = {
      .macro = macro, .use = use, .start = start, .first_argument = preprocessor->arguments.count};
  if (macro->is_function_like)
    collect_arguments(preprocessor, &call);
  Tokens result = borrow_tokens(preprocessor);
  int spacing = substitute(preprocessor, &call, &result);
  push_tokens(preprocessor, result, macro);
  LAST(LAST(preprocessor->frames).storage).flags |= (uint8_t)spacing;
  preprocessor->arguments.count = call.first_argument;
  release_tokens(preprocessor, call.written);
  release_tokens(preprocessor, call.expanded);
}

// False if the name of a function-like macro has no arguments behind it. A body that needs no
// change is read where it lies.
static bool push_expansion(Preprocessor *preprocessor, Macro *macro, Position use) {
  if (!macro->body)
    complete_macro(preprocessor, macro);
  if (macro->is_function_like && peek_kind(preprocessor) != TOKEN_LEFT_PARENTHESIS)
    return false;
  Position start = add_expansion(preprocessor->context->sources, use, macro->position, macro->size);
  count_work(preprocessor, use, macro->length + 1);
  if (macro->is_function_like || macro->pastes || start == NO_POSITION) {
    push_substitution(preprocessor, macro, use, start);
  } else {
    push_frame(preprocessor, macro->body, macro);
    preprocessor->cursor.shift = start - macro->position;
  }
  return true;
}

void expand_token(Preprocessor *preprocessor, Token *token) {
  for (int spacing = 0;; spacing = token->flags & (FLAG_SPACED | FLAG_LINE_START)) {
    read_token(preprocessor, token);
    token->flags |= (uint8_t)spacing;
    Macro *macro = token->kind == TOKEN_IDENTIFIER ? token->spelling->macro : NULL;
    if (!macro || token->flags & FLAG_PAINTED)
      return;
    if (macro->builtin ? expand_builtin(preprocessor, token)
                       : !push_expansion(preprocessor, macro, token->position))
      return;
  }
}
