// Declarations of variables, functions and typedefs, and the uses of their names.
#include "check/constant.h"
#include "text/c/state.h"

#include <string.h>

static bool is_declared(const CPrinter *printer, const Identity *identity) {
  return identity->declared_pass == printer->pass;
}

// Null if the symbol has the printed name.
static const Name *symbol_name(CPrinter *printer, const Entity *entity) {
  const Identity *identity = entity_identity(printer, entity);
  bool is_renamed = entity->linkage == EXTERNAL_LINKAGE && identity->spelling != identity->original;
  return entity->attributes->assembly_name ?: is_renamed ? identity->original : nullptr;
}

// Adds what pragmas, options and later declarations say, since they leave no other trace.
static Attributes attributes_for(CPrinter *printer, const UnitItem *item) {
  const Options *options = &printer->context->options;
  const Entity *entity = item->entity;
  Attributes attributes = item->declaration.attributes;
  attributes.mode_size = 0;
  if (!entity || !entity->linkage)
    return attributes;
  bool is_defining = item->declaration.is_definition ||
                     (!is_function(entity) && item->declaration.storage_class != CLASS_EXTERN);
  attributes.flags |= entity->attributes->flags & (ATTRIBUTE_WEAK | ATTRIBUTE_VISIBILITY);
  attributes.visibility = entity->attributes->visibility;
  if (entity->linkage == INTERNAL_LINKAGE) {
    attributes.flags &= ~(ATTRIBUTE_VISIBILITY | ATTRIBUTE_WEAK);
  } else if (is_defining && options->default_visibility &&
             !(attributes.flags & ATTRIBUTE_VISIBILITY)) {
    attributes.flags |= ATTRIBUTE_VISIBILITY;
    attributes.visibility = options->default_visibility;
  }
  if (item->declaration.is_inline && entity->linkage == EXTERNAL_LINKAGE &&
      uses_gnu_inline(printer->checker, entity))
    attributes.flags |= ATTRIBUTE_GNU_INLINE;
  if (options->uses_common_symbols && is_defining && !entity->initializer && !is_function(entity) &&
      entity->linkage == EXTERNAL_LINKAGE && entity->storage == STORAGE_STATIC &&
      !entity->attributes->section && !has_attribute(entity, ATTRIBUTE_NO_COMMON | ATTRIBUTE_WEAK))
    attributes.flags |= ATTRIBUTE_COMMON;
  return attributes;
}

static void print_storage(CPrinter *printer, const UnitItem *item) {
  static const char *const CLASSES[] = {"", "typedef ", "extern ", "static ", "", "register "};
  const Declaration *declaration = &item->declaration;
  const Entity *entity = item->entity;
  bool is_static = entity && entity->linkage == INTERNAL_LINKAGE &&
                   (declaration->is_constexpr || is_function(entity));
  put(printer,
      CLASSES[is_static && !declaration->is_inline ? CLASS_STATIC : declaration->storage_class]);
  put(printer, declaration->is_thread_local ? "_Thread_local " : "");
  put(printer, declaration->is_inline ? "inline " : "");
}

void print_definition_specifiers(CPrinter *printer, const UnitItem *function) {
  const Options *options = &printer->context->options;
  Attributes attributes = attributes_for(printer, function);
  attributes.restraints =
      function->entity->attributes->restraints |
      (options->keeps_floating_environment ? RESTRAINT_KEEPS_FLOATING_ENVIRONMENT : 0) |
      (options->signed_overflow_wraps ? RESTRAINT_WRAPS : 0) |
      (options->ignores_type_aliasing ? RESTRAINT_IGNORES_TYPE_ALIASING : 0);
  print_storage(printer, function);
  print_gnu_attributes(printer, &attributes);
  separate(printer);
}

// Without the semicolon.
void print_declaration(CPrinter *printer, const UnitItem *item) {
  const Entity *entity = item->entity;
  Identity *identity =
      entity ? entity_identity(printer, entity) : find_record(&printer->identities, item->synonym);
  const Name *symbol = entity ? symbol_name(printer, entity) : nullptr;
  Attributes attributes = attributes_for(printer, item);
  print_storage(printer, item);
  print_declarator(printer, item->declaration.type, identity,
                   !printer->draft->depth && !item->is_ahead_of_its_turn);
  if (symbol) {
    put(printer, " __asm__(");
    print_quoted(&printer->draft->text, symbol->text);
    put(printer, ")");
  }
  print_gnu_attributes(printer, &attributes);
  if (item->initializer) {
    put(printer, " = ");
    print_c_initializer(printer, entity, item->initializer);
  }
}

static UnitItem item_for_local(CPrinter *printer, Entity *variable) {
  const Declaration *written = entity_identity(printer, variable)->declaration;
  UnitItem item = {ITEM_DECLARATION, .entity = variable, .initializer = variable->initializer};
  item.declaration =
      written ? *written : (Declaration){.type = variable->type, .position = variable->position};
  return item;
}

// For what is used before any item has declared it.
void declare_ahead(CPrinter *printer, Entity *entity, Type *type) {
  if (is_declared(printer, entity_identity(printer, entity)))
    return;
  UnitItem item = item_for_local(printer, entity);
  item.is_ahead_of_its_turn = true;
  if (entity->linkage || is_function(entity)) {
    bool is_external = entity->linkage == EXTERNAL_LINKAGE;
    if (is_function(entity) && type->kind == TYPE_FUNCTION && entity->type->base->kind == TYPE_VOID)
      type = function_returning(&printer->checker->types, entity->type->base, type->prototype);
    item.initializer = nullptr;
    item.declaration = (Declaration){.type = type,
                                     .position = entity->position,
                                     .storage_class = !is_external          ? CLASS_STATIC
                                                      : is_function(entity) ? CLASS_NONE
                                                                            : CLASS_EXTERN,
                                     .is_thread_local = entity->storage == STORAGE_THREAD,
                                     .is_inline = is_external && entity->is_inline &&
                                                  !entity->has_external_declaration};
  }
  Draft draft;
  begin_draft(printer, &draft);
  begin_line(printer, item.declaration.position);
  print_declaration(printer, &item);
  put(printer, ";");
  finish_draft(printer);
}

bool needs_prototype(CPrinter *printer, const Entity *function) {
  return symbol_name(printer, function) != nullptr;
}

// Locals.

bool is_hoisted(CPrinter *printer, const Entity *variable) {
  return entity_identity(printer, variable)->is_hoisted;
}

bool is_plain_local(const Entity *variable) {
  return variable->storage == STORAGE_AUTOMATIC && !variable->is_shared &&
         !(variable->type->size_variable && variable->initializer);
}

void print_local(CPrinter *printer, Entity *variable) {
  UnitItem item = item_for_local(printer, variable);
  Attributes *attributes = &item.declaration.attributes;
  if (entity_identity(printer, printer->draft->function->entity)->expands_cleanup)
    attributes->cleanup = nullptr;
  if (attributes->cleanup)
    declare_ahead(printer, attributes->cleanup, attributes->cleanup->type);
  if (variable->type->size_variable)
    item.initializer = nullptr;
  if (variable->is_shared)
    item.declaration.storage_class = CLASS_NONE;
  print_declaration(printer, &item);
}

// Before C23, a variable-length array can have no initializer.
static void print_clearing(CPrinter *printer, const Entity *array) {
  const char *name = entity_identity(printer, array)->spelling->text;
  begin_line(printer, array->position);
  put_format(printer, "__builtin_memset(%s, 0, sizeof(%s));", name, name);
}

void print_local_statement(CPrinter *printer, Entity *variable) {
  Identity *identity = entity_identity(printer, variable);
  // A second copy of deferred code must not have a variable of its own.
  if (variable->storage != STORAGE_AUTOMATIC && is_declared(printer, identity))
    learn(printer, &identity->is_hoisted);
  print_local(printer, variable);
  put(printer, ";");
  if (variable->type->size_variable && variable->initializer)
    print_clearing(printer, variable);
  if (variable->is_shared && (variable->initializer || variable->type->size_variable))
    print_move_to_frame(printer, variable);
}

// Uses.

static bool is_built_in(const Entity *entity) {
  return entity->position == NO_POSITION && entity->name && entity->name->text[0] == '_';
}

// A function within another may know the value or the type of a local that it cannot reach.
static Tightness print_foreign_local(CPrinter *printer, Expression *reference) {
  const Expression *value = constant_value(printer->checker, reference, READ_CONST);
  if (value && is_number(value))
    return print_number(printer, value);
  put(printer, "*(");
  print_type(printer, pointer_to(&printer->checker->types, reference->type));
  put(printer, ")0");
  return BINDS_UNARY;
}

Tightness print_entity_reference(CPrinter *printer, Expression *reference) {
  Entity *entity = reference->entity;
  Identity *identity = entity_identity(printer, entity);
  const UnitItem *function = printer->draft->function;
  bool is_own = function && entity->function == function->entity;
  printer->draft->variable_count++;
  if (entity->storage == STORAGE_AUTOMATIC) {
    if (!is_own && entity->name && !entity->is_parameter)
      return print_foreign_local(printer, reference);
    if (entity->is_shared && !entity->type->size_variable && !printer->draft->is_in_function_head)
      return print_shared_variable(printer, entity);
    if (!entity->name && !entity->is_parameter)
      return print_temporary(printer, entity);
  } else if (!is_built_in(entity)) {
    if (!entity->linkage && !is_function(entity) && !is_own)
      learn(printer, &identity->is_hoisted);
    if (entity->linkage || is_function(entity) || identity->is_hoisted)
      declare_ahead(printer, entity, reference->type);
  }
  put_reference(printer, identity);
  return BINDS_POSTFIX;
}
