// The attributes of extensions. Each is read where it stands, and handed to its handler once the
// parser has its subject. One that no handler gets draws a warning.
#include "check/scope.h"
#include "extend/registry.h"

#include <string.h>

typedef struct AddedAttribute {
  struct AddedAttribute *earlier;
  const Name *name;
  Use *use;
  SyntaxList arguments;
  Syntax *cleanup; // If it is `cleanup(NAME)`, and an extension has bound that name.
  bool is_used;
} AddedAttribute;

static AddedAttribute *add_to_list(Extension *extension, const Name *name, Attributes *attributes) {
  Use *use = begin_use(extension, extension->extender->parser->previous.position);
  AddedAttribute *added = new_memory(use, sizeof *added);
  *added = (AddedAttribute){.earlier = attributes->added, .name = name, .use = use};
  ARENA_PUSH(arena_of(use), extension->extender->attributes, added);
  return attributes->added = added;
}

static bool parse_added_cleanup(Parser *parser, const Name *name, Attributes *attributes) {
  bool is_cleanup = strcmp(name->text, "cleanup") == 0 || strcmp(name->text, "__cleanup__") == 0;
  if (!is_cleanup || !at(parser, TOKEN_LEFT_PARENTHESIS) || peek(parser)->kind != TOKEN_IDENTIFIER)
    return false;
  const Binding *binding = visible_binding(peek(parser)->spelling);
  if (!binding || binding->kind != BINDING_ADDED)
    return false;
  AddedAttribute *added = add_to_list(((Syntax *)binding->meaning)->extension, name, attributes);
  advance(parser);
  added->cleanup = read_name(added->use);
  expect(parser, TOKEN_RIGHT_PARENTHESIS);
  return true;
}

bool parse_added_attribute(ParserHooks *hooks, const Name *name, Attributes *attributes) {
  Extender *extender = (Extender *)hooks;
  const Form *form = find_named_form(extender, FORM_ATTRIBUTE, name, 0);
  if (!form)
    return parse_added_cleanup(extender->parser, name, attributes);
  AddedAttribute *added = add_to_list(form->extension, name, attributes);
  if (sees_token(added->use, "("))
    added->arguments = read_arguments(added->use);
  return true;
}

// Null unless the attribute has a handler for the site. One attribute may serve several
// declarators, and each is a use of its own.
static Use *begin_application(AddedAttribute *added, AttributeSite site, const Form **form) {
  *form = find_named_form(added->use->extension->extender, FORM_ATTRIBUTE, added->name, (int)site);
  added->is_used |= *form || added->use->has_failed;
  return *form && !added->use->has_failed ? begin_use((*form)->extension, added->use->position)
                                          : nullptr;
}

static Syntax *call_handler(Use *use, const Form *form, const AddedAttribute *added,
                            Syntax *subject) {
  Syntax **arguments = NEW_ARRAY(arena_of(use), Syntax *, added->arguments.count);
  for (int i = 0; i < added->arguments.count; i++)
    arguments[i] = new_operand(use, added->arguments.items[i]->expression);
  return CALL_EXTENSION(use, form->call_handler(use, subject, arguments, added->arguments.count));
}

static Syntax *subject_of(Use *use, AttributeSite site, const Declaration *declaration) {
  Name *name = declaration->name ?: name_of(use->checker, "");
  const Binding *binding = site & (ON_DECLARATION | ON_PARAMETER) ? visible_binding(name) : nullptr;
  Syntax *subject =
      new_typed_name(use, name, binding ? binding->type : declaration->type, declaration->position);
  subject->kind = site == ON_TAG ? SYNTAX_TYPE : SYNTAX_NAME;
  return subject;
}

static void apply_cleanup(AddedAttribute *added, const Declaration *declaration) {
  Use *use = begin_use(added->use->extension, added->use->position);
  added->is_used = true;
  run_at_scope_exit(
      use, TEMPLATE(use, "$1(&$2);", added->cleanup, subject_of(use, ON_DECLARATION, declaration)));
}

static void apply_in_order(AddedAttribute *added, AttributeSite site,
                           const Declaration *declaration) {
  if (!added)
    return;
  apply_in_order(added->earlier, site, declaration);
  if (added->cleanup && site == ON_DECLARATION)
    apply_cleanup(added, declaration);
  const Form *form;
  Use *use = begin_application(added, site, &form);
  if (!use)
    return;
  Syntax *subject = subject_of(use, site, declaration);
  WaitingCode waiting = {use, call_handler(use, form, added, subject), nullptr};
  if (site == ON_PARAMETER && declaration->name)
    waiting.parameter = visible_binding(declaration->name)->entity;
  if (site == ON_DECLARATION)
    expand_items(use, waiting.code);
  else if (waiting.code && (site != ON_PARAMETER || waiting.parameter))
    ARENA_PUSH(arena_of(use), use->extension->extender->waiting, waiting);
}

void apply_added_attributes(ParserHooks *hooks, AttributeTarget target,
                            const Declaration *subject) {
  static const AttributeSite SITES[] = {[TARGET_DECLARATION] = ON_DECLARATION,
                                        [TARGET_TAG] = ON_TAG,
                                        [TARGET_MEMBER] = ON_MEMBER,
                                        [TARGET_PARAMETER] = ON_PARAMETER};
  if (!((Extender *)hooks)->parser->is_panicking)
    apply_in_order(subject->attributes.added, SITES[target], subject);
}

// The attribute that is written last becomes the outermost, and its subject holds the others.
bool apply_statement_attributes(ParserHooks *, AddedAttribute *added) {
  for (; added; added = added->earlier) {
    const Form *form;
    Use *use = begin_application(added, ON_STATEMENT, &form);
    if (!use)
      continue;
    Syntax *statement = next_statement(use);
    statement->attributes = added->earlier;
    Syntax *code = call_handler(use, form, added, statement);
    expand_items(use, TEMPLATE(use, "if (1) { $1 }", code ?: statement));
    return true;
  }
  return false;
}

// The code for a parameter is dropped if its function turns out to have no body.
void expand_waiting_code(ParserHooks *hooks) {
  Extender *extender = (Extender *)hooks;
  WaitingList list = extender->waiting;
  extender->waiting = (WaitingList){};
  const Entity *function = extender->parser->checker->function.entity;
  for (int i = 0; i < list.count; i++) {
    const WaitingCode *waiting = &list.items[i];
    bool is_of_function = false;
    for (int j = 0; function && j < function->body->prototype->parameter_count; j++)
      is_of_function |= function->body->prototype->parameters[j].entity == waiting->parameter;
    if (!waiting->parameter || is_of_function)
      expand_items(waiting->use, waiting->code);
  }
}

void report_unused_attributes(Extender *extender) {
  for (int i = 0; i < extender->attributes.count; i++) {
    const AddedAttribute *added = extender->attributes.items[i];
    if (!added->is_used && !errors_so_far(added->use))
      warning_at(added->use->checker, WARNING_ATTRIBUTES, added->use->position,
                 "the attribute %N of the extension '%s' does not apply here, and is ignored",
                 added->name, added->use->extension->name);
  }
}
