// Functions within functions, and the frames through which they reach the locals around them.
#include "check/access.h"
#include "check/scope.h"
#include "extend/use.h"

static Entity *declare_private_function(Checker *checker, const Declaration *declaration) {
  const Binding *earlier = visible_binding(declaration->name);
  if (is_in_this_scope(checker, earlier) && earlier->kind == BINDING_ENTITY) {
    bool agrees = are_compatible(earlier->type, declaration->type);
    if (agrees && !(declaration->is_definition && earlier->entity->is_defined))
      return earlier->entity;
    error_at(checker, declaration->position,
             agrees ? "%N is defined twice" : "%N is declared with another type",
             declaration->name);
    note_at(checker, earlier->position, "the earlier declaration of %N is here", declaration->name);
    earlier->entity->is_defined = true;
  }
  Entity *function = new_entity(checker, declaration->name, declaration->type, STORAGE_STATIC,
                                declaration->position);
  bind_name(checker, BINDING_ENTITY, declaration->name, declaration->type, declaration->position)
      ->entity = function;
  return function;
}

static void parse_private_function(Parser *parser, Declaration *declaration, bool has_body) {
  declaration->is_definition = has_body;
  Entity *function = declare_private_function(parser->checker, declaration);
  if (has_body)
    parse_function_body(parser, function, declaration->type->prototype);
}

bool parse_local_function(ParserHooks *hooks, Declaration *declaration, bool has_body) {
  const Extender *extender = (Extender *)hooks;
  if (declaration->name->is_private && declaration->storage_class != CLASS_EXTERN) {
    parse_private_function(extender->parser, declaration, has_body);
    return true;
  }
  for (int i = 0; i < extender->extensions.count && !declaration->name->is_private; i++) {
    Extension *extension = extender->extensions.items[i];
    if (!extension->local_function_handler)
      continue;
    Use *use = begin_use(extension, declaration->position);
    Syntax *function =
        new_typed_name(use, declaration->name, declaration->type, declaration->position);
    function->has_named_parameters = true;
    if (declaration->storage_class == CLASS_STATIC || declaration->storage_class == CLASS_EXTERN)
      report_error_at(use, function, "a nested function cannot be 'static' or 'extern'");
    expand_items(use,
                 CALL_EXTENSION(use, extension->local_function_handler(use, function, has_body)));
    return true;
  }
  return false;
}

static int levels_below(const Entity *function, const Entity *owner) {
  int levels = 0;
  for (; function != owner; function = function->function)
    levels++;
  return levels;
}

Expression *parse_outer_local(Extender *extender, Entity *variable) {
  Parser *parser = extender->parser;
  Checker *checker = parser->checker;
  Position position = here(parser);
  advance(parser);
  variable->is_used = variable->may_be_set = true;
  for (int i = 0; i < extender->extensions.count; i++) {
    Extension *extension = extender->extensions.items[i];
    if (!extension->capture_handler)
      continue;
    Use *use = begin_use(extension, position);
    Syntax *piece = new_typed_name(use, variable->name, variable->type, position);
    piece->variable = variable;
    int levels = levels_below(checker->function.entity, variable->function);
    return expand_expression(use,
                             CALL_EXTENSION(use, extension->capture_handler(use, piece, levels)));
  }
  return reject(checker, position, "%N belongs to another function", variable->name);
}

// Its size grows until the function ends.
static Entity *frame_of(Checker *checker, Entity *function) {
  Body *body = function->body;
  if (!body->frame) {
    Type *bytes = array_of(&checker->types, basic_type(checker, TYPE_CHAR), 0);
    body->frame = new_entity(checker, nullptr, bytes, STORAGE_AUTOMATIC, function->position);
  }
  return body->frame;
}

int64_t share_variable(Use *use, Syntax *piece) {
  Entity *variable = piece->variable;
  if (!variable || variable->type->is_variably_modified) {
    report_error_at(use, piece,
                    variable
                        ? "a nested function cannot reach '%s', whose type is variably modified"
                        : "'%s' is no captured variable",
                    text_of(piece));
    return 0;
  }
  if (!variable->is_shared) {
    Type *frame = frame_of(use->checker, variable->function)->type;
    int32_t alignment = MAXIMUM(variable->type->alignment, variable->attributes->alignment);
    variable->is_shared = true;
    variable->frame_offset = align_up(frame->size, alignment);
    frame->length = frame->size = variable->frame_offset + variable->type->size;
    frame->alignment = MAXIMUM(frame->alignment, alignment);
  }
  return variable->frame_offset;
}

Syntax *frame_address(Use *use) {
  Checker *checker = use->checker;
  if (!checker->function.entity)
    return new_operand(use,
                       reject(checker, use->position, "there is no function here to have a frame"));
  Entity *frame = frame_of(checker, checker->function.entity);
  return new_operand(use, take_address(checker, new_reference(checker, frame, use->position),
                                       pointer_to(&checker->types, frame->type->base)));
}
