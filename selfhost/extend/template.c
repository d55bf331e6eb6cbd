// Templates: from text with holes to tokens for the parser.
//
// Hygiene comes from private names, which no token of the program can spell. Each name of a
// template is replaced by a private copy that starts out with the name's meaning at file scope. A
// piece that fills a hole becomes a private name too, bound to the type or the expression, so the
// parser needs to know nothing of holes.
#include "check/access.h"
#include "check/builtin.h"
#include "check/conversion.h"
#include "check/scope.h"
#include "extend/registry.h"

#include <stdlib.h>
#include <string.h>

// Symbols keep their names past the end of the unit.
Name *new_private_name(Use *use, const Name *model) {
  Name *name =
      arena_allocate(&use->checker->context->arena, offsetof(Name, text) + model->length + 1);
  memcpy(name->text, model->text, model->length);
  name->length = model->length;
  name->is_private = true;
  return name;
}

static Binding *outermost(Binding *binding) {
  while (binding && binding->depth > 0)
    binding = binding->shadowed;
  return binding;
}

// A token whose name stands for a piece.
static Token token_for(Use *use, const Name *model, Syntax *piece, int kind) {
  Name *name = new_private_name(use, model);
  Binding *binding = name->ordinary = NEW(arena_of(use), Binding);
  *binding = piece->kind == SYNTAX_TYPE
                 ? (Binding){.kind = BINDING_TYPEDEF, .name = name, .type = piece->type}
                 : (Binding){.kind = BINDING_ADDED, .name = name, .meaning = piece};
  return (Token){.kind = (uint8_t)kind, .position = piece->position, .spelling = name};
}

static Token token_for_form(Use *use, const Form *form) {
  Syntax *piece = new_syntax(use, SYNTAX_FORM, use->position);
  piece->form = form;
  return token_for(use, form->name, piece,
                   form->kind == FORM_TYPE ? KEYWORD_ADDED_TYPE : KEYWORD_ADDED);
}

static Name *hygienic_name(Use *use, Name *name) {
  if (is_builtin_function(use->checker->context, name))
    return name;
  for (int i = 0; i < use->private_names.count; i++)
    if (strcmp(use->private_names.items[i]->text, name->text) == 0)
      return use->private_names.items[i];
  Name *copy = new_private_name(use, name);
  copy->ordinary = use->has_fresh_names ? nullptr : outermost(name->ordinary);
  copy->tag = use->has_fresh_names ? nullptr : outermost(name->tag);
  ARENA_PUSH(arena_of(use), use->private_names, copy);
  return copy;
}

Token adapt_token(Use *use, Token token, TokenKind previous) {
  if (token.kind != TOKEN_IDENTIFIER || previous == TOKEN_DOT || previous == TOKEN_ARROW)
    return token;
  int keyword = keyword_in_any_standard(token.spelling);
  const Form *form = use->has_fresh_names ? nullptr : find_template_form(use, token.spelling);
  if (form)
    return token_for_form(use, form);
  if (keyword)
    token.kind = (uint8_t)(keyword == KEYWORD_AUTO ? KEYWORD_AUTO_TYPE : keyword);
  else
    token.spelling = hygienic_name(use, token.spelling);
  return token;
}

Tokens scan_text(Use *use, const char *text, Position position) {
  Extender *extender = use->extension->extender;
  if (!extender->lexer) {
    extender->lexer = new_memory(use, sizeof(Lexer));
    lexer_initialize(extender->lexer, use->checker->context, false);
  }
  Buffer line = {};
  for (; *text; text++)
    buffer_append_byte(&line, *text == '\n' ? ' ' : *text);
  buffer_append_byte(&line, '\n');
  Tokens tokens = {};
  lex_line(extender->lexer, buffer_text(&line), position, &tokens);
  buffer_free(&line);
  return tokens;
}

// From one; zero if the token is no hole.
static int hole_number(const Token *token) {
  const char *text = token->spelling->text;
  return text[0] == '$' && text[1] >= '1' && text[1] <= '9' && !text[2] ? text[1] - '0' : 0;
}

Syntax *fill_template(Use *use, const char *text, Syntax *const *pieces) {
  Syntax *code = new_syntax(use, SYNTAX_CODE, use->position);
  Tokens tokens = scan_text(use, text, use->position);
  for (int i = 0; i < tokens.count && tokens.items[i].kind != TOKEN_END; i++) {
    int hole = hole_number(&tokens.items[i]);
    Element element = {.piece = hole ? pieces[hole - 1] : nullptr};
    if (!hole)
      element.token = adapt_token(use, tokens.items[i], i ? tokens.items[i - 1].kind : TOKEN_END);
    if (!hole || element.piece)
      ARENA_PUSH(arena_of(use), code->elements, element);
  }
  free(tokens.items);
  return code;
}

static void count_holes(Syntax *piece) {
  piece->hole_count++;
  for (int i = 0; i < piece->elements.count; i++)
    if (piece->elements.items[i].piece)
      count_holes(piece->elements.items[i].piece);
}

static bool needs_no_evaluation(const Expression *expression) {
  return is_number(expression) || is_wrong(expression) || expression->kind == EXPRESSION_STRING ||
         expression->kind == EXPRESSION_ENTITY;
}

// An lvalue stays one: it is its address that is worked out once.
static Expression *evaluate_once(Checker *checker, Expression *expression, Expression **prelude) {
  Position position = expression->position;
  if (bit_field_of(expression) && is_lvalue(expression)) {
    Expression *field = arena_copy(checker->arena, expression, sizeof *expression);
    field->left = evaluate_once(checker, expression->left, prelude);
    return field;
  }
  if (is_lvalue(expression) && expression->type->kind != TYPE_VOID) {
    Expression *address =
        take_address(checker, expression, pointer_to(&checker->types, expression->type));
    return check_dereference(checker, hold(checker, prelude, address), position);
  }
  expression = value_of(checker, expression);
  if (expression->type->kind != TYPE_VOID)
    return as_rvalue(checker, hold(checker, prelude, expression));
  *prelude = sequence(checker, *prelude, expression);
  return convert_to(checker, new_integer(checker, TYPE_INT, 0, position), TYPE_VOID);
}

// If any operand has to go ahead, those that were written before it keep their turn.
static void settle_operands(Use *use, Expression **prelude) {
  int count = 0;
  for (int i = 0; i < use->operands.count; i++) {
    Syntax *operand = use->operands.items[i];
    operand->is_settled |= needs_no_evaluation(operand->expression);
    if (operand->hole_count > 1 && !operand->is_settled)
      count = i + 1;
  }
  for (int i = 0; i < count; i++) {
    Syntax *operand = use->operands.items[i];
    if (operand->hole_count == 0 || operand->is_settled || operand->is_spent)
      continue;
    operand->expression = evaluate_once(use->checker, operand->expression, prelude);
    operand->is_settled = true;
  }
}

static Token stand_in_for(Use *use, Syntax *piece) {
  if (piece->kind == SYNTAX_NAME)
    return (Token){.kind = TOKEN_IDENTIFIER,
                   .position = piece->name->is_private ? use->position : piece->position,
                   .spelling = piece->name};
  if (piece->is_spent)
    report_error_at(use, piece, "the extension '%s' would evaluate this twice",
                    use->extension->name);
  piece->is_spent = piece->kind == SYNTAX_EXPRESSION && !piece->is_settled &&
                    !needs_no_evaluation(piece->expression);
  bool is_statement = piece->kind == SYNTAX_NEXT_STATEMENT || piece->kind == SYNTAX_LATER;
  return token_for(use, name_of(use->checker, "..."), piece,
                   is_statement ? KEYWORD_ADDED : TOKEN_IDENTIFIER);
}

static void flatten(Use *use, Syntax *piece, Tokens *tokens) {
  piece->hole_count = 0;
  if (piece->kind != SYNTAX_CODE) {
    Token token = stand_in_for(use, piece);
    ARENA_PUSH(arena_of(use), *tokens, token);
  }
  for (int i = 0; i < piece->elements.count; i++) {
    const Element *element = &piece->elements.items[i];
    if (element->piece)
      flatten(use, element->piece, tokens);
    else
      ARENA_PUSH(arena_of(use), *tokens, element->token);
  }
}

const Token *tokens_for(Use *use, Syntax *code, Expression **prelude) {
  Tokens tokens = {};
  if (code) {
    count_holes(code);
    settle_operands(use, prelude);
    flatten(use, code, &tokens);
  }
  ARENA_PUSH(arena_of(use), tokens, end_token(use->position, 0));
  return tokens.items;
}
