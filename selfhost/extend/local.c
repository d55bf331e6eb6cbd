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

static void parse_private_function(const Extender *extender, Declaration *declaration,
                                   bool has_body) {
  Parser *parser = extender->parser;
  declaration->is_definition = has_body;
  Entity *function = declare_private_function(parser->checker, declaration);
  if (extender->author)
    function_record(extender->author->extension, function)->is_definer = true;
  if (has_body)
    parse_function_body(parser, function, declaration->type->prototype);
}

static const char *nesting_fault(const Declaration *declaration) {
  const Prototype *prototype = declaration->type->prototype;
  if (declaration->storage_class == CLASS_STATIC || declaration->storage_class == CLASS_EXTERN)
    return "be 'static' or 'extern'";
  if (!prototype->has_prototype && prototype->parameter_count > 0)
    return "have old-style parameters";
  for (int i = 0; i < prototype->parameter_count; i++)
    if (prototype->parameters[i].type->is_variably_modified)
      return "have a parameter of a variably modified type";
  return nullptr;
}

bool parse_local_function(ParserHooks *hooks, Declaration *declaration, bool has_body) {
  const Extender *extender = (Extender *)hooks;
  if (declaration->name->is_private && declaration->storage_class != CLASS_EXTERN) {
    parse_private_function(extender, declaration, has_body);
    return true;
  }
  for (int i = 0; i < extender->extensions.count && !declaration->name->is_private; i++) {
    Extension *extension = extender->extensions.items[i];
    if (!extension->local_function_handler || !extension->is_enabled)
      continue;
    Use *use = begin_use(extension, declaration->position);
    Syntax *function =
        new_typed_name(use, declaration->name, declaration->type, declaration->position);
    function->has_named_parameters = true;
    const char *fault = nesting_fault(declaration);
    if (fault)
      report_error_at(use, function, "a nested function cannot %s", fault);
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

// What is being captured at one use of a variable.
typedef struct {
  Extension *extension;
  Checker *checker;
  Position position;
  Expression *sizes; // Copies the sizes of its variable-length arrays.
} Capture;

static Expression *capture_as(const Capture *capture, Entity *variable, Type *type) {
  Use *use = begin_use(capture->extension, capture->position);
  Syntax *piece = new_typed_name(use, variable->name, type, capture->position);
  piece->variable = variable;
  int levels = levels_below(capture->checker->function.entity, variable->function);
  return expand_expression(
      use, CALL_EXTENSION(use, capture->extension->capture_handler(use, piece, levels)));
}

// The same type, with its sizes in variables of the current function.
static Type *localize(Capture *capture, Type *type) {
  Checker *checker = capture->checker;
  if (!type->is_variably_modified || type->kind == TYPE_FUNCTION)
    return type;
  Type *local = new_type(&checker->types, type->kind, 0, 0);
  *local = *type;
  local->plain = local;
  local->next_variant = local->pointer = nullptr;
  local->base = localize(capture, type->base);
  Entity *size = type->size_variable;
  if (!size)
    return local;
  local->size_variable =
      new_entity(checker, nullptr, size->type, STORAGE_AUTOMATIC, capture->position);
  Expression *copy = new_reference(checker, local->size_variable, capture->position);
  capture->sizes = sequence(checker, capture->sizes,
                            new_assignment(checker, copy, capture_as(capture, size, size->type)));
  return local;
}

// Of a variable-length array, it is the address that lies in the frame.
static Expression *capture_variable(Capture capture, Entity *variable) {
  Checker *checker = capture.checker;
  Type *type = localize(&capture, variable->type);
  if (!capture.sizes)
    return capture_as(&capture, variable, type);
  Expression *address =
      type->size_variable
          ? capture_as(&capture, variable, pointer_to(&checker->types, type))
          : check_address_of(checker, capture_as(&capture, variable, type), capture.position);
  return check_dereference(checker, sequence(checker, capture.sizes, address), capture.position);
}

Expression *parse_outer_local(Extender *extender, Entity *variable) {
  Parser *parser = extender->parser;
  Position position = here(parser);
  advance(parser);
  variable->is_used = variable->may_be_set = true;
  variable->read_count++;
  for (const FunctionRecord *record = extender->function_records; record; record = record->earlier)
    if (record->function == parser->checker->function.entity && record->is_definer &&
        record->extension->capture_handler)
      return capture_variable((Capture){record->extension, parser->checker, position, nullptr},
                              variable);
  return reject(parser->checker, position, "%N belongs to another function", variable->name);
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

int64_t share_variable(Use *use, Syntax *variable) {
  Entity *entity = variable->variable;
  if (!entity) {
    report_error_at(use, variable, "'%s' is no captured variable", text_of(variable));
    return 0;
  }
  if (!entity->is_shared) {
    Type *frame = frame_of(use->checker, entity->function)->type;
    int32_t alignment = MAXIMUM(variable->type->alignment, entity->attributes->alignment);
    entity->is_shared = true;
    entity->frame_offset = align_up(frame->size, alignment);
    frame->length = frame->size = entity->frame_offset + variable->type->size;
    frame->alignment = MAXIMUM(frame->alignment, alignment);
  }
  return entity->frame_offset;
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
