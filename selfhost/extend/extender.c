// The parser's hooks: each finds the extension that a construct belongs to, and calls its handler.
#include "check/scope.h"
#include "extend/registry.h"

#include <string.h>

static void begin_extended_unit(ParserHooks *hooks, Parser *parser) {
  Extender *extender = (Extender *)hooks;
  const Options *options = &parser->checker->context->options;
  extender->parser = parser;
  for (int i = 0; i < options->extensions.count; i++)
    enable_extension(extender, options->extensions.items[i], NO_POSITION);
}

static void end_extended_unit(ParserHooks *hooks) {
  release_keywords((Extender *)hooks);
}

static void use_extension(ParserHooks *hooks, const Name *name, Position position) {
  enable_extension((Extender *)hooks, name->text, position);
}

static Use *take_keyword(Parser *parser, Extension *extension) {
  Use *use = begin_use(extension, here(parser));
  advance(parser);
  return use;
}

// The meaning that a template has given the current token, if any.
static Syntax *private_meaning(const Parser *parser) {
  bool is_added = at(parser, KEYWORD_ADDED) || at(parser, KEYWORD_ADDED_TYPE);
  return is_added && parser->token.spelling->is_private ? parser->token.spelling->ordinary->meaning
                                                        : nullptr;
}

// The form that the current token begins, if any. A soft keyword becomes a keyword here.
static const Form *form_at_token(const Extender *extender) {
  Parser *parser = extender->parser;
  const Name *name = parser->token.spelling;
  if (private_meaning(parser))
    return private_meaning(parser)->form;
  if (at(parser, KEYWORD_ADDED) || at(parser, KEYWORD_ADDED_TYPE))
    return find_keyword_form(extender, name);
  if (!at(parser, TOKEN_IDENTIFIER) || name->ordinary ||
      is_in_system_header(parser->checker->context->sources, here(parser)))
    return nullptr;
  const Form *form = find_keyword_form(extender, name);
  if (!form || !form->is_soft)
    return nullptr;
  parser->token.kind = KEYWORD_ADDED;
  return form;
}

// Each extension's code for a `return` goes through the handlers of those that come before it.
static bool parse_return(const Extender *extender) {
  int count = extender->extensions.count;
  for (int i = 0; extender->author && i < extender->extensions.count; i++)
    if (extender->extensions.items[i] == extender->author->extension &&
        extender->author->extension->return_handler)
      count = i;
  while (count--) {
    Extension *extension = extender->extensions.items[count];
    if (!extension->return_handler)
      continue;
    Use *use = begin_use(extension, here(extender->parser));
    Syntax *code = CALL_EXTENSION(use, extension->return_handler(use));
    if (code || has_failed(use)) {
      expand_items(use, code);
      return true;
    }
  }
  return false;
}

static bool parse_item(ParserHooks *hooks, bool allows_declaration) {
  const Extender *extender = (Extender *)hooks;
  Parser *parser = extender->parser;
  if (at(parser, KEYWORD_RETURN))
    return parse_return(extender);
  Syntax *meaning = private_meaning(parser);
  if (meaning && meaning->kind != SYNTAX_FORM) {
    advance(parser);
    expand_hole(meaning, allows_declaration);
    return true;
  }
  const Form *form = form_at_token(extender);
  if (!form ||
      (form->kind == FORM_STATEMENT ? !parser->block
                                    : form->kind != FORM_DECLARATION || !allows_declaration))
    return false;
  Use *use = take_keyword(parser, form->extension);
  expand_items(use, CALL_EXTENSION(use, form->handler(use)));
  return true;
}

static Type *parse_added_type(ParserHooks *hooks) {
  Parser *parser = ((Extender *)hooks)->parser;
  if (at(parser, KEYWORD_ADDED_TYPE)) {
    const Form *form = form_at_token((Extender *)hooks);
    Use *use = take_keyword(parser, form->extension);
    return expand_type(use, CALL_EXTENSION(use, form->handler(use)));
  }
  const Syntax *meaning = parser->token.spelling->ordinary->meaning;
  Use *use = take_keyword(parser, meaning->extension);
  return expand_type(use, CALL_EXTENSION(use, meaning->callback(use, meaning->data)));
}

static Expression *parse_expression_form(Parser *parser, const Form *form) {
  Use *use = take_keyword(parser, form->extension);
  if (form->kind == FORM_EXPRESSION)
    return expand_expression(use, CALL_EXTENSION(use, form->handler(use)));
  Syntax *name = new_typed_name(use, form->name, nullptr, use->position);
  SyntaxList arguments = read_arguments(use);
  if (has_failed(use))
    return wrong_expression(use->checker, use->position);
  return expand_expression(
      use, CALL_EXTENSION(use, form->call_handler(use, name, arguments.items, arguments.count)));
}

// The name is an operand in a template, or one that an extension has bound.
static Expression *parse_added_name(Parser *parser, const Syntax *meaning) {
  if (meaning->kind == SYNTAX_EXPRESSION) {
    advance(parser);
    return meaning->expression;
  }
  Use *use = take_keyword(parser, meaning->extension);
  return expand_expression(use, CALL_EXTENSION(use, meaning->callback(use, meaning->data)));
}

static bool is_outer_local(const Checker *checker, const Binding *binding) {
  return binding->kind == BINDING_ENTITY && binding->entity->storage == STORAGE_AUTOMATIC &&
         binding->entity->function && checker->function.entity &&
         checker->function.entity->function &&
         binding->entity->function != checker->function.entity && !binding->entity->is_constexpr;
}

// What SELFSAME_EXTENSION records of the file that it stands in.
static Expression *parse_list_of_uses(const Extender *extender) {
  Checker *checker = extender->parser->checker;
  Buffer names = {};
  for (int i = 0; i < extender->extensions.count; i++)
    if (extender->extensions.items[i]->is_enabled)
      buffer_format(&names, "%s ", extender->extensions.items[i]->name);
  Expression *list = new_string(checker, basic_type(checker, TYPE_CHAR), buffer_text(&names),
                                names.size, here(extender->parser));
  buffer_free(&names);
  advance(extender->parser);
  return list;
}

static Expression *parse_added_primary(ParserHooks *hooks) {
  Extender *extender = (Extender *)hooks;
  Parser *parser = extender->parser;
  const Form *form = form_at_token(extender);
  if (form)
    return form->kind == FORM_EXPRESSION || form->kind == FORM_BUILTIN
               ? parse_expression_form(parser, form)
               : nullptr;
  const Binding *binding =
      at(parser, TOKEN_IDENTIFIER) ? visible_binding(parser->token.spelling) : nullptr;
  if (!binding)
    return nullptr;
  if (binding->kind == BINDING_ADDED)
    return parse_added_name(parser, binding->meaning);
  if (is_outer_local(parser->checker, binding))
    return parse_outer_local(extender, binding->entity);
  return strcmp(binding->name->text, "__selfsame_uses") == 0 ? parse_list_of_uses(extender)
                                                             : nullptr;
}

static void warn_of_unprinted_passes(const Extender *extender) {
  Checker *checker = extender->parser->checker;
  for (int i = 0; checker->notes && i < extender->extensions.count; i++) {
    const Extension *extension = extender->extensions.items[i];
    if (extension->is_enabled && extension->passes.count)
      warning_at(checker, WARNING_IGNORED_REQUEST, NO_POSITION,
                 "the printed C lacks what the passes of the extension '%s' do", extension->name);
  }
}

static void end_source(ParserHooks *hooks) {
  warn_of_unprinted_passes((Extender *)hooks);
  report_unused_attributes((Extender *)hooks);
  compile_supports((Extender *)hooks);
}

static void show_call(Extension *extension, CallWatcher *watcher, const Expression *call,
                      const Entity *callee) {
  Use *use = begin_use(extension, call->position);
  Syntax **arguments = NEW_ARRAY(arena_of(use), Syntax *, call->argument_count);
  for (int i = 0; i < call->argument_count; i++)
    arguments[i] = new_operand(use, call->arguments[i]);
  Syntax *function = new_typed_name(use, callee->name, callee->type, call->position);
  CALL_EXTENSION(use, (watcher(use, function, arguments, call->argument_count), nullptr));
}

static void after_call(ParserHooks *hooks, Expression *call) {
  const Extender *extender = (Extender *)hooks;
  const Expression *callee = call->left->kind == EXPRESSION_ADDRESS ? call->left->left : nullptr;
  if (!callee || callee->kind != EXPRESSION_ENTITY)
    return;
  for (int i = 0; i < extender->extensions.count; i++) {
    Extension *extension = extender->extensions.items[i];
    for (int j = 0; extension->is_enabled && j < extension->watchers.count; j++)
      show_call(extension, extension->watchers.items[j], call, callee->entity);
  }
}

static void pass_data(Backend *backend, const Data *data) {
  Backend *next = extender_behind(backend)->next;
  next->define_data(next, data);
}

static void pass_alias(Backend *backend, Symbol *alias, Symbol *target) {
  Backend *next = extender_behind(backend)->next;
  next->define_alias(next, alias, target);
}

static void pass_assembly(Backend *backend, const char *text, Position position) {
  Backend *next = extender_behind(backend)->next;
  next->define_assembly(next, text, position);
}

static void pass_finish(Backend *backend) {
  Backend *next = extender_behind(backend)->next;
  next->finish(next);
}

void extender_initialize(Extender *extender, Object *object, Backend *next) {
  *extender = (Extender){
      .hooks = {.begin_unit = begin_extended_unit,
                .end_unit = end_extended_unit,
                .use = use_extension,
                .parse_item = parse_item,
                .parse_primary = parse_added_primary,
                .parse_attribute = parse_added_attribute,
                .parse_local_function = parse_local_function,
                .parse_type = parse_added_type,
                .apply_attributes = apply_added_attributes,
                .apply_statement_attributes = apply_statement_attributes,
                .between_items = expand_waiting_code,
                .end_source = end_source,
                .after_call = after_call},
      .backend = {define_function_after_passes, pass_data, pass_alias, pass_assembly, pass_finish},
      .next = next,
      .object = object};
}
