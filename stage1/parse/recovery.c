// Syntax errors, and panic-mode recovery: tokens are skipped up to a point at which the parser can
// synchronize, which is the end of the statement, member or declaration that holds the error.
//
// Counting braces is not enough, since a brace may be the very thing that is missing. So the layout
// is asked too: a construct has ended where a line begins that is indented no further than its own
// first line. In a program that is not indented at all, only the count is left.
#include "check/library.h"
#include "check/scope.h"
#include "parse/parser.h"

enum { TAB_WIDTH = 8 };

// A token's place in the layout, with tabs widened.
typedef struct {
  const char *line; // Its first character, which tells one line from another.
  int indent;
  int column;
} Layout;

typedef struct {
  Parser *parser;
  RecoveryPoint point;
  Layout start;
  bool has_met_deeper_line;
} Search;

static Layout layout_at(const Parser *parser, Position position) {
  SourceMap *sources = parser->checker->context->sources;
  if (position == NO_POSITION)
    return (Layout){0};
  const Source *source = source_at(sources, position);
  const char *token = source->text + (use_position(sources, position) - source->start);
  Layout layout = {token + 1 - locate(sources, position).column, 0, 0};
  const char *next = layout.line;
  for (; next < token && (*next == ' ' || *next == '\t'); next++)
    layout.indent += *next == ' ' ? 1 : TAB_WIDTH - layout.indent % TAB_WIDTH;
  layout.column = layout.indent + (int)(token - next);
  return layout;
}

static bool share_line(const Parser *parser, Position left, Position right) {
  return layout_at(parser, left).line == layout_at(parser, right).line;
}

bool begins_line(const Parser *parser) {
  return !share_line(parser, parser->previous.position, here(parser));
}

static bool ends_line(Parser *parser) {
  return !share_line(parser, here(parser), peek(parser)->position);
}

// How much further the token's line is indented than that of the latest function's name.
static int depth_in_function(const Parser *parser, Position position) {
  return layout_at(parser, position).indent - layout_at(parser, parser->function_position).indent;
}

// Reporting.

void enter_panic_mode(Parser *parser) {
  if (parser->is_panicking)
    return;
  parser->is_panicking = parser->checker->is_silent = parser->checker->had_syntax_error = true;
  parser->offending_token = parser->token;
  parser->token.kind = TOKEN_END;
}

static Position after_previous(const Parser *parser) {
  const Token *previous = &parser->previous;
  if (!previous->spelling || is_from_macro(parser->checker->context->sources, previous->position))
    return previous->position;
  return previous->position + previous->spelling->length;
}

// What makes no sense often makes no syntax either, and is one mistake all the same.
static bool follows_from_fault(const Parser *parser) {
  SourceMap *sources = parser->checker->context->sources;
  Position fault = use_position(sources, parser->checker->latest_fault);
  return parser->checker->context->error_count &&
         fault >= use_position(sources, parser->construct_position) &&
         share_line(parser, fault, parser->previous.position);
}

// Points at the first block whose `}` stands further in, or further out, than the line of its `{`.
static void note_odd_braces(Parser *parser, bool is_one_missing) {
  for (int i = 0; i < parser->brace_pairs.count; i++) {
    BracePair pair = parser->brace_pairs.items[i];
    Layout closing = layout_at(parser, pair.closing);
    int shift = closing.indent - layout_at(parser, pair.opening).indent;
    if (closing.column != closing.indent || (is_one_missing ? shift >= 0 : shift <= 0))
      continue;
    if (is_one_missing)
      note_at(parser->checker, pair.opening, "by the indentation, this '{' has no '}'");
    else
      note_at(parser->checker, pair.closing, "by the indentation, this '}' has no '{'");
    return;
  }
}

static void report_early_end(Parser *parser, const char *what) {
  if (parser->checker->had_syntax_error)
    return;
  error_at(parser->checker, after_previous(parser), "expected %s before the end of the file", what);
  if (parser->brace_depth > 0)
    note_odd_braces(parser, true);
}

void report_expected(Parser *parser, const char *what) {
  if (at(parser, TOKEN_END))
    report_early_end(parser, what);
  else if (!follows_from_fault(parser))
    error_at(parser->checker, here(parser), "expected %s before %N", what, parser->token.spelling);
  enter_panic_mode(parser);
}

// A semicolon that is missing at the end of a line or a block is taken as read.
void report_missing(Parser *parser, TokenKind punctuator) {
  if (punctuator == TOKEN_SEMICOLON && !at(parser, TOKEN_END) && !at(parser, TOKEN_LEFT_BRACE) &&
      (at(parser, TOKEN_RIGHT_BRACE) || begins_line(parser))) {
    if (!follows_from_fault(parser))
      error_at(parser->checker, after_previous(parser), "expected ';'");
    parser->checker->had_syntax_error = true;
    return;
  }
  Buffer what = {0};
  bool may_lack_comma =
      punctuator == TOKEN_RIGHT_BRACE && !at(parser, TOKEN_END) && !at(parser, TOKEN_SEMICOLON);
  buffer_format(&what, may_lack_comma ? "',' or '%s'" : "'%s'", punctuator_text(punctuator));
  report_expected(parser, buffer_text(&what));
  buffer_free(&what);
}

void report_stray_statement(Parser *parser) {
  if (at(parser, TOKEN_RIGHT_BRACE))
    error_at(parser->checker, here(parser), "this '}' closes nothing");
  else if (at(parser, TOKEN_LEFT_BRACE))
    error_at(parser->checker, here(parser), "this '{' belongs to no function%s",
             parser->previous.kind == TOKEN_SEMICOLON ? "; is the ';' before it a mistake?" : "");
  else
    error_at(parser->checker, here(parser), "%N is outside any function", parser->token.spelling);
  if (!at(parser, TOKEN_LEFT_BRACE))
    note_odd_braces(parser, false);
  enter_panic_mode(parser);
}

bool report_misspelled_keyword(Parser *parser) {
  Name *name = parser->token.spelling;
  if (name->ordinary || name->tag || header_declaring(name))
    return false;
  Suggestion suggestion = {.wanted = name};
  consider_keywords(&suggestion, &parser->checker->context->names);
  if (suggestion.distance != 1 || suggestion.best != suggest_binding(parser->checker, name, true))
    return false;
  error_at(parser->checker, here(parser), "%N is not declared; did you mean %N?", name,
           suggestion.best);
  enter_panic_mode(parser);
  return true;
}

static bool is_type_specifier(const Token *token) {
  return (token->kind >= KEYWORD_VOID && token->kind <= KEYWORD_ENUM) ||
         (token->kind == TOKEN_IDENTIFIER && starts_type_name(token));
}

// A second type cannot be part of this declaration. A typedef's name could be declared anew.
bool report_unended_definition(Parser *parser) {
  bool is_prefix = parser->token.kind >= KEYWORD_TYPEDEF && parser->token.kind <= KEYWORD_CONST;
  if (!is_type_specifier(is_prefix ? peek(parser) : &parser->token) || !begins_line(parser))
    return false;
  int next = peek(parser)->kind;
  if (is_prefix
          ? next == TOKEN_IDENTIFIER && (parser->checker->depth > 0 || at(parser, KEYWORD_TYPEDEF))
          : at(parser, TOKEN_IDENTIFIER) && next != TOKEN_IDENTIFIER && next != TOKEN_STAR)
    return false;
  error_at(parser->checker, after_previous(parser), "expected ';' after this type's definition");
  return true;
}

// Leaves all open blocks, since their closing braces are not going to come.
static void abandon_function(Parser *parser) {
  enter_panic_mode(parser);
  parser->is_abandoning = true;
}

bool report_unclosed_function(Parser *parser, const Declaration *next) {
  if (depth_in_function(parser, next->position) > 0)
    return false;
  if (!parser->checker->had_syntax_error) {
    error_at(parser->checker, parser->construct_position, "expected '}' to end %N before %N",
             parser->checker->function.entity->name, next->name);
    note_odd_braces(parser, true);
  }
  abandon_function(parser);
  return true;
}

void check_still_in_function(Parser *parser) {
  const OpenBlock *block = parser->block;
  bool is_indented = block->last && depth_in_function(parser, block->last->position) > 0;
  if (is_indented && begins_line(parser) && depth_in_function(parser, here(parser)) <= 0 &&
      starts_declaration(parser))
    abandon_function(parser);
}

void check_still_in_record(Parser *parser, Position heading) {
  int indent = layout_at(parser, heading).indent;
  if (!begins_line(parser) || layout_at(parser, here(parser)).indent > indent ||
      layout_at(parser, parser->construct_position).indent <= indent)
    return;
  if (!parser->checker->had_syntax_error)
    report_expected(parser, "'}'");
  enter_panic_mode(parser);
}

// Skipping.

static void resume(Parser *parser) {
  parser->token = parser->offending_token;
  parser->is_panicking = parser->checker->is_silent = false;
}

// What is skipped may have declared the names in it.
static void skip_token(Parser *parser) {
  if (at(parser, TOKEN_IDENTIFIER))
    poison_name(parser->checker, parser->token.spelling);
  advance(parser);
}

static bool is_in_inner_braces(const Search *search) {
  return search->parser->brace_depth > search->point.brace_depth;
}

static bool is_label(Parser *parser) {
  return at(parser, KEYWORD_CASE) || at(parser, KEYWORD_DEFAULT) ||
         (at(parser, TOKEN_IDENTIFIER) && peek(parser)->kind == TOKEN_COLON);
}

// Whether a token carries the construct on, even at the start of a line.
static bool carries_on(const Search *search) {
  Parser *parser = search->parser;
  int first = search->point.first_kind;
  return at(parser, TOKEN_LEFT_BRACE) || at(parser, TOKEN_RIGHT_PARENTHESIS) ||
         (at(parser, KEYWORD_ELSE) && first == KEYWORD_IF) ||
         (at(parser, KEYWORD_WHILE) && first == KEYWORD_DO) ||
         (is_in_inner_braces(search) && is_label(parser));
}

static bool has_ended_by_count(const Search *search) {
  const Parser *parser = search->parser;
  if (is_in_inner_braces(search) || (search->point.first_kind == KEYWORD_FOR &&
                                     parser->parenthesis_depth > search->point.parenthesis_depth))
    return false;
  return parser->previous.kind == TOKEN_SEMICOLON || parser->previous.kind == TOKEN_RIGHT_BRACE;
}

// At a `}`: whether it ends the block that the construct is in.
static bool closes_outer_block(const Search *search) {
  Parser *parser = search->parser;
  if (search->point.brace_depth == 0)
    return false;
  bool ends_initializer = parser->previous.kind != TOKEN_SEMICOLON &&
                          peek(parser)->kind == TOKEN_SEMICOLON && parser->block;
  if (!begins_line(parser))
    return !is_in_inner_braces(search) && !ends_initializer &&
           (has_ended_by_count(search) || ends_line(parser));
  if (layout_at(parser, here(parser)).indent < search->start.indent)
    return true;
  return !is_in_inner_braces(search) && !search->has_met_deeper_line;
}

static bool begins_next_construct(Search *search) {
  int indent = layout_at(search->parser, here(search->parser)).indent;
  if (carries_on(search))
    return false;
  if (indent <= search->start.indent)
    return has_ended_by_count(search) || search->start.indent > 0 || search->has_met_deeper_line;
  bool may_be_sibling = indent <= search->start.column ||
                        (!search->has_met_deeper_line && search->point.brace_depth > 0);
  search->has_met_deeper_line = true;
  return may_be_sibling && has_ended_by_count(search);
}

// The rest of the error's own line is always skipped, up to the end of the block.
static bool is_synchronized(Search *search) {
  Parser *parser = search->parser;
  if (at(parser, TOKEN_RIGHT_BRACE))
    return closes_outer_block(search);
  if (here(parser) == search->point.position)
    return false;
  return begins_line(parser) && begins_next_construct(search);
}

static Search begin_search(Parser *parser, RecoveryPoint point) {
  Search search = {parser, point, layout_at(parser, point.position), false};
  if (point.brace_depth == 0 && parser->function_position != NO_POSITION)
    search.start.indent -= MAXIMUM(depth_in_function(parser, point.position), 0);
  if (point.brace_depth == 0)
    search.start.column = search.start.indent;
  if (parser->is_abandoning)
    parser->brace_depth = 0;
  else if (is_in_inner_braces(&search))
    search.has_met_deeper_line =
        layout_at(parser, parser->previous.position).indent > search.start.indent;
  parser->is_abandoning = false;
  resume(parser);
  return search;
}

// At the end of the file the parser stays in panic mode, so that nothing more is reported.
void synchronize(Parser *parser, RecoveryPoint point) {
  if (parser->offending_token.kind == TOKEN_END || (parser->is_abandoning && point.brace_depth > 0))
    return;
  Search search = begin_search(parser, point);
  while (!at(parser, TOKEN_END) && !is_synchronized(&search))
    skip_token(parser);
  parser->brace_depth = point.brace_depth;
  parser->parenthesis_depth = point.parenthesis_depth;
  if (at(parser, TOKEN_END))
    enter_panic_mode(parser);
}

static bool begins_body(const Search *search) {
  Parser *parser = search->parser;
  bool follows_parenthesis = parser->previous.kind == TOKEN_RIGHT_PARENTHESIS;
  if (at(parser, TOKEN_LEFT_BRACE))
    return ends_line(parser) || (follows_parenthesis && begins_line(parser));
  return follows_parenthesis && parser->parenthesis_depth == search->point.parenthesis_depth &&
         begins_line(parser) && parser->token.kind != TOKEN_AND_AND &&
         parser->token.kind != TOKEN_BAR_BAR;
}

static bool is_past_heading(const Search *search) {
  const Parser *parser = search->parser;
  return at(parser, TOKEN_END) || at(parser, TOKEN_RIGHT_BRACE) ||
         (begins_line(parser) && (parser->previous.kind == TOKEN_SEMICOLON ||
                                  layout_at(parser, here(parser)).indent <= search->start.indent));
}

void recover_in_heading(Parser *parser, RecoveryPoint point) {
  if (!parser->is_panicking || parser->offending_token.kind == TOKEN_END || parser->is_abandoning)
    return;
  Search search = begin_search(parser, point);
  while (!begins_body(&search) && !is_past_heading(&search))
    skip_token(parser);
  if (begins_body(&search)) {
    parser->brace_depth = point.brace_depth;
    parser->parenthesis_depth = point.parenthesis_depth;
  } else {
    enter_panic_mode(parser);
  }
}

// A function that has ended too early leaves its other statements at file scope.
void skip_rest_of_function(Parser *parser, RecoveryPoint point) {
  Position model = parser->function_position ? parser->function_position : point.position;
  if (at(parser, TOKEN_RIGHT_BRACE) || !begins_line(parser) ||
      layout_at(parser, here(parser)).indent > layout_at(parser, model).indent)
    enter_panic_mode(parser);
}
