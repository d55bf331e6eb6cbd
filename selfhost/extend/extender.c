// The parser's hooks: each finds the extension that a construct belongs to, and calls its handler.
#include "check/scope.h"
#include "extend/registry.h"

typedef ARRAY(Syntax *) SyntaxList;

typedef struct AddedAttribute {
  struct AddedAttribute *earlier;
  const Form *form;
  Use *use;
  SyntaxList arguments;
} AddedAttribute;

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

static bool parse_item(ParserHooks *hooks, bool allows_declaration) {
  Parser *parser = ((Extender *)hooks)->parser;
  const Name *name = parser->token.spelling;
  if (name->is_private) {
    advance(parser);
    expand_hole(name->ordinary->meaning, allows_declaration);
    return true;
  }
  const Form *form = find_form((Extender *)hooks, name, false);
  if (form->kind == FORM_STATEMENT ? !parser->block
                                   : form->kind != FORM_DECLARATION || !allows_declaration)
    return false;
  Use *use = take_keyword(parser, form->extension);

  expand_items(use, CALL_EXTENSION(use, form->handler(use)));
  return true;
}

static SyntaxList read_arguments(Use *use) {
  SyntaxList arguments = {};
  need_token(use, "(");
  if (!sees_token(use, ")")) {
    do {
      Syntax *argument = read_expression(use);
      ARENA_PUSH(arena_of(use), arguments, argument);
    } while (takes_token(use, ","));
  }
  need_token(use, ")");
  return arguments;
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

static Expression *parse_added_primary(ParserHooks *hooks) {
  Extender *extender = (Extender *)hooks;
  Parser *parser = extender->parser;
  if (at(parser, KEYWORD_ADDED)) {
    const Form *form = find_form(extender, parser->token.spelling, false);
    bool is_expression = form && (form->kind == FORM_EXPRESSION || form->kind == FORM_BUILTIN);
    return is_expression ? parse_expression_form(parser, form) : nullptr;
  }
  const Binding *binding =
      at(parser, TOKEN_IDENTIFIER) ? visible_binding(parser->token.spelling) : nullptr;
  if (binding && binding->kind == BINDING_ADDED)
    return parse_added_name(parser, binding->meaning);
  return binding && is_outer_local(parser->checker, binding)
             ? parse_outer_local(extender, binding->entity)
             : nullptr;
}

static bool parse_added_attribute(ParserHooks *hooks, const Name *name, Attributes *attributes) {
  Parser *parser = ((Extender *)hooks)->parser;
  const Form *form = find_form((Extender *)hooks, name, true);
  if (!form)
    return false;
  Use *use = begin_use(form->extension, parser->previous.position);
  AddedAttribute *added = new_memory(use, sizeof *added);
  *added = (AddedAttribute){attributes->added, form, use,
                            sees_token(use, "(") ? read_arguments(use) : (SyntaxList){}};
  attributes->added = added;
  return true;
}

// One attribute may serve several declarators, and each is a use of its own.
static void apply_attributes(const AddedAttribute *added, const Declaration *declaration) {
  if (!added || added->use->has_failed)
    return;
  apply_attributes(added->earlier, declaration);
  Use *use = begin_use(added->form->extension, added->use->position);

  Syntax **arguments = NEW_ARRAY(arena_of(use), Syntax *, added->arguments.count);
  for (int i = 0; i < added->arguments.count; i++)
    arguments[i] = new_operand(use, added->arguments.items[i]->expression);
  const Binding *binding = visible_binding(declaration->name);
  Syntax *subject = new_typed_name(
      use, declaration->name, binding ? binding->type : declaration->type, declaration->position);
  expand_items(use, CALL_EXTENSION(use, added->form->call_handler(use, subject, arguments,
                                                                  added->arguments.count)));
}

static void after_declaration(ParserHooks *hooks, const Declaration *declaration) {
  if (!((Extender *)hooks)->parser->is_panicking)
    apply_attributes(declaration->attributes.added, declaration);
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
    for (int j = 0; j < extension->watchers.count; j++)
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
                .after_declaration = after_declaration,
                .after_call = after_call},
      .backend = {define_function_after_passes, pass_data, pass_alias, pass_assembly, pass_finish},
      .next = next,
      .object = object};
}
