// The locals that the program has not declared: the checker's temporaries, and the frame that holds
// what a function shares with those within it. The frame is printed as a struct whose members lie
// at the offsets that the inner functions use.
#include "text/c/state.h"

static Identity *current_function(CPrinter *printer) {
  return entity_identity(printer, printer->draft->function->entity);
}

static void list_local(CPrinter *printer, EntityList *list, Entity *variable) {
  Identity *identity = entity_identity(printer, variable);
  if (!identity->is_listed)
    ARENA_PUSH(&printer->arena, *list, variable);
  learn(printer, &identity->is_listed);
}

// The sizes in a variably modified type are not known yet where these locals are declared.
static Type *storage_type(CPrinter *printer, const Entity *variable) {
  Types *types = &printer->checker->types;
  Type *type = variable->type;
  if (type->is_variably_modified)
    return types->void_pointer;
  return type->qualifiers & QUALIFIER_CONST ? without_qualifiers(types, type) : type;
}

static Tightness begin_access(CPrinter *printer, const Entity *variable) {
  if (!variable->type->is_variably_modified)
    return BINDS_POSTFIX;
  put(printer, "*(");
  print_type(printer, pointer_to(&printer->checker->types, variable->type));
  put(printer, ")&");
  return BINDS_UNARY;
}

Tightness print_temporary(CPrinter *printer, Entity *variable) {
  Identity *identity = entity_identity(printer, variable);
  learn(printer, &identity->needs_name);
  if (printer->draft->function)
    list_local(printer, &current_function(printer)->temporaries, variable);
  Tightness tightness = begin_access(printer, variable);
  put_reference(printer, identity);
  return tightness;
}

Expression *temporary_for(CPrinter *printer, const void *owner, Type *type) {
  Annotation *remarks = remarks_on(printer, owner);
  if (!remarks->result)
    remarks->result = new_entity(printer->checker, nullptr, type, STORAGE_AUTOMATIC, NO_POSITION);
  return new_reference(printer->checker, remarks->result, NO_POSITION);
}

// The frame.

static Identity *frame_identity(CPrinter *printer) {
  Identity *frame = identify(printer, printer->draft->function->body->frame,
                             name_of(printer->checker, "frame"), SPACE_ORDINARY);
  frame->claim = CLAIM_MADE_UP;
  return frame;
}

Tightness print_frame_address(CPrinter *printer) {
  put(printer, "(char *)&");
  put_reference(printer, frame_identity(printer));
  return BINDS_UNARY;
}

static void print_member_of_frame(CPrinter *printer, Entity *variable) {
  list_local(printer, &current_function(printer)->shared, variable);
  put_reference(printer, frame_identity(printer));
  put(printer, ".");
  put_name(printer, entity_identity(printer, variable)->spelling);
}

Tightness print_shared_variable(CPrinter *printer, Entity *variable) {
  Tightness tightness = begin_access(printer, variable);
  print_member_of_frame(printer, variable);
  return tightness;
}

// Of a variable-length array, the frame holds the address.
void print_move_to_frame(CPrinter *printer, Entity *variable) {
  const char *name = entity_identity(printer, variable)->spelling->text;
  bool is_copied = is_aggregate(variable->type) && !variable->type->size_variable;
  begin_line(printer, variable->position);
  put(printer, is_copied ? "__builtin_memcpy((void *)&" : "");
  print_member_of_frame(printer, variable);
  if (is_copied)
    put_format(printer, ", (const void *)&%s, sizeof(%s));", name, name);
  else
    put_format(printer, " = %s;", name);
}

static int compare_offsets(const void *left, const void *right) {
  int64_t first = (*(Entity *const *)left)->frame_offset,
          second = (*(Entity *const *)right)->frame_offset;
  return (first > second) - (first < second);
}

static void print_frame_member(CPrinter *printer, const Entity *variable, int64_t *end) {
  const Type *type = storage_type(printer, variable);
  int32_t alignment = variable->attributes->alignment;
  if (align_up(*end, MAXIMUM(type->alignment, alignment)) != variable->frame_offset) {
    begin_line(printer, NO_POSITION);
    put_format(printer, "char unused_at_%ld[%ld];", *end, variable->frame_offset - *end);
  }
  begin_line(printer, variable->position);
  print_declarator(printer, type, entity_identity(printer, variable), false);
  print_gnu_attributes(printer, &(Attributes){.alignment = alignment});
  put(printer, ";");
  *end = variable->frame_offset + type->size;
}

static Identity *frame_tag(CPrinter *printer, const UnitItem *function) {
  Buffer name = {};
  buffer_format(&name, "frame_of_%s", entity_identity(printer, function->entity)->original->text);
  Identity *tag =
      identify(printer, function->body, name_of(printer->checker, buffer_text(&name)), SPACE_TAG);
  tag->claim = CLAIM_MADE_UP;
  buffer_free(&name);
  return tag;
}

void print_frame_type(CPrinter *printer, const UnitItem *function) {
  EntityList *shared = &entity_identity(printer, function->entity)->shared;
  sort_stably(shared->items, shared->count, sizeof(Entity *), compare_offsets);
  Identity *tag = frame_tag(printer, function);
  Draft draft;
  begin_draft(printer, &draft);
  declare_name(printer, tag);
  begin_line(printer, function->declaration.position);
  put_format(printer, "struct %s {", tag->spelling->text);
  open_names(printer);
  draft.indentation++;
  int64_t end = 0;
  for (int i = 0; i < shared->count; i++)
    print_frame_member(printer, shared->items[i], &end);
  draft.indentation--;
  close_names(printer);
  begin_line(printer, NO_POSITION);
  put(printer, "};");
  finish_draft(printer);
}

void print_made_up_locals(CPrinter *printer) {
  const UnitItem *function = printer->draft->function;
  const EntityList *temporaries = &current_function(printer)->temporaries;
  for (int i = 0; i < temporaries->count; i++) {
    const Entity *variable = temporaries->items[i];
    begin_line(printer, NO_POSITION);
    print_declarator(printer, storage_type(printer, variable), entity_identity(printer, variable),
                     false);
    put(printer, ";");
  }
  if (!function->body->frame)
    return;
  begin_line(printer, NO_POSITION);
  declare_name(printer, frame_identity(printer));
  put_format(printer, "struct %s %s;", frame_tag(printer, function)->spelling->text,
             frame_identity(printer)->spelling->text);
  const Prototype *prototype = function->body->prototype;
  for (int i = 0; i < prototype->parameter_count; i++)
    if (prototype->parameters[i].entity->is_shared)
      print_move_to_frame(printer, prototype->parameters[i].entity);
}

void list_shared_variable(CPrinter *printer, Entity *variable) {
  list_local(printer, &current_function(printer)->shared, variable);
}
