#include "check/declaration.h"

#include "check/attribute.h"
#include "check/library.h"
#include "check/scope.h"

#include <string.h>

enum { STATIC_SIZE_LIMIT = INT32_MAX };

static void report_conflict(Checker *checker, const Declaration *declaration, const char *format,
                            Position earlier) {
  error_at(checker, declaration->position, format, declaration->name);
  note_at(checker, earlier, "the earlier declaration of %N is here", declaration->name);
}

static const Binding *previous_in_scope(const Checker *checker, const Name *name) {
  const Binding *binding = visible_binding(name);
  return is_in_this_scope(checker, binding) ? binding : NULL;
}

static void report_redeclaration(Checker *checker, const Declaration *declaration, BindingKind kind,
                                 const Binding *previous) {
  report_conflict(checker, declaration,
                  previous->kind == kind ? "%N is already declared in this scope"
                                         : "%N is redeclared as a different kind of name",
                  previous->position);
}

static void report_type_conflict(Checker *checker, const Declaration *declaration,
                                 const Type *earlier, Position position) {
  error_at(checker, declaration->position, "%N is declared as %T, but was %T", declaration->name,
           declaration->type, earlier);
  note_at(checker, position, "the earlier declaration of %N is here", declaration->name);
}

// C17 6.7.4p2.
static void check_noreturn_keyword(Checker *checker, const Declaration *declaration) {
  if (declaration->says_noreturn)
    warning_at(checker, WARNING_CONSTRAINT, declaration->position,
               "%N is no function, so it cannot be '_Noreturn'", declaration->name);
}

static void bind_typedef(Checker *checker, const Declaration *declaration, Type *type) {
  if (type->tag && !type->tag->typedef_name)
    type->tag->typedef_name = declaration->name;
  if (checker->context->options.emits_debug_information || checker->notes)
    type = new_synonym(&checker->types, type, declaration->name);
  Binding *binding =
      bind_name(checker, BINDING_TYPEDEF, declaration->name, type, declaration->position);
  binding->use_attributes = keep_use_attributes(checker, &declaration->attributes);
  binding->says_signed = declaration->says_signed;
}

// Repeating a typedef never lowers the alignment that an attribute has given it.
static Type *repeat_typedef(Checker *checker, const Declaration *declaration,
                            const Binding *previous) {
  Type *type = declaration->type;
  if (!is_at_least(checker, STANDARD_C11) && previous->position != NO_POSITION &&
      !is_in_system_header(checker->context->sources, previous->position))
    note_c11_feature(checker, declaration->position, "repeated typedefs");
  bool keeps_alignment = previous->type->has_own_alignment &&
                         (!type->has_own_alignment || type->alignment < previous->type->alignment);
  return keeps_alignment ? previous->type : type;
}

void declare_typedef(Checker *checker, const Declaration *declaration) {
  Type *type = declaration->type;
  const Binding *previous = previous_in_scope(checker, declaration->name);
  if (declaration->has_alignas || declaration->is_inline || declaration->is_thread_local ||
      declaration->is_constexpr)
    error_at(checker, declaration->position, "typedef %N has a specifier that suits no type",
             declaration->name);
  else if (checker->depth == 0 && type->is_variably_modified)
    type = reject(checker, declaration->position, "%N is variably modified at file scope",
                  declaration->name)
               ->type;
  else if (previous && (previous->kind != BINDING_TYPEDEF || type->is_variably_modified))
    report_redeclaration(checker, declaration, BINDING_TYPEDEF, previous);
  else if (previous && !are_same_types(previous->type, type))
    report_type_conflict(checker, declaration, previous->type, previous->position);
  else if (previous)
    type = repeat_typedef(checker, declaration, previous);
  check_noreturn_keyword(checker, declaration);
  check_attribute_subject(checker, &declaration->attributes, SUBJECT_TYPEDEF,
                          declaration->position);
  bind_typedef(checker, declaration, type);
}

void declare_enumerator(Checker *checker, Enumerator *enumerator, Type *type,
                        const Attributes *attributes, Position position) {
  const Binding *previous = previous_in_scope(checker, enumerator->name);
  if (previous) {
    Declaration declaration = {.name = enumerator->name, .position = position};
    report_redeclaration(checker, &declaration, BINDING_ENUMERATOR, previous);
  }
  Binding *binding = bind_name(checker, BINDING_ENUMERATOR, enumerator->name, type, position);
  binding->enumerator = enumerator;
  binding->use_attributes = keep_use_attributes(checker, attributes);
}

static void bind_entity(Checker *checker, Entity *entity, Position position) {
  bind_name(checker, BINDING_ENTITY, entity->name, entity->type, position)->entity = entity;
}

static Entity *make_entity(Checker *checker, const Declaration *declaration, Type *type,
                           Storage storage) {
  Entity *entity = new_entity(checker, declaration->name, type, storage, declaration->position);
  entity->is_register = declaration->storage_class == CLASS_REGISTER;
  entity->is_constexpr = declaration->is_constexpr;
  add_attributes(checker, entity, &declaration->attributes);
  return entity;
}

static Entity *declare_unlinked(Checker *checker, const Declaration *declaration, Type *type,
                                Storage storage) {
  Entity *entity = make_entity(checker, declaration, type, storage);
  if (!declaration->name)
    return entity;
  const Binding *previous = previous_in_scope(checker, declaration->name);
  if (previous)
    report_redeclaration(checker, declaration, BINDING_ENTITY, previous);
  bind_entity(checker, entity, declaration->position);
  return entity;
}

Parameter declare_parameter(Checker *checker, const Declaration *declaration) {
  Types *types = &checker->types;
  Type *type = declaration->type;
  if ((declaration->storage_class && declaration->storage_class != CLASS_REGISTER) ||
      declaration->is_thread_local || declaration->is_constexpr || declaration->is_inline ||
      declaration->has_alignas)
    error_at(checker, declaration->position, "a parameter can have no specifier but 'register'");
  if (type->kind == TYPE_ARRAY)
    type = add_qualifiers(types, pointer_to(types, type->base), declaration->array_qualifiers);
  else if (type->kind == TYPE_FUNCTION)
    type = pointer_to(types, type);
  else if (type->kind == TYPE_VOID)
    type = reject(checker, declaration->position, "a parameter cannot have type 'void'")->type;
  Entity *entity = declare_unlinked(checker, declaration, type, STORAGE_AUTOMATIC);
  check_attribute_subject(checker, &declaration->attributes, SUBJECT_PARAMETER, entity->position);
  check_noreturn_keyword(checker, declaration);
  entity->is_parameter = true;
  entity->was_array =
      declaration->type->kind == TYPE_ARRAY && declaration->type->plain != types->argument_list;
  return (Parameter){type->plain, entity};
}

static NameLinkage linkage_of(const Checker *checker, const Declaration *declaration,
                              const Entity *earlier) {
  if (checker->depth == 0 &&
      (declaration->storage_class == CLASS_STATIC || declaration->is_constexpr))
    return INTERNAL_LINKAGE;
  bool inherits =
      declaration->storage_class == CLASS_EXTERN || declaration->type->kind == TYPE_FUNCTION;
  return inherits && earlier ? (NameLinkage)earlier->linkage : EXTERNAL_LINKAGE;
}

bool uses_gnu_inline(const Checker *checker, const Entity *function) {
  return checker->context->options.uses_gnu89_inline || !is_at_least(checker, STANDARD_C99) ||
         has_attribute(function, ATTRIBUTE_GNU_INLINE);
}

static bool may_be_defined_again(const Checker *checker, const Entity *entity) {
  return entity->is_inline && !entity->has_external_declaration && uses_gnu_inline(checker, entity);
}

// A guess that the compiler made at a function gives way to the program's own word.
static bool yields_to(const Entity *guess, const Declaration *declaration) {
  if (!guess->is_implicit)
    return false;
  return !guess->is_used || guess->type->prototype->has_prototype ||
         (declaration->type->kind == TYPE_FUNCTION && declaration->type->base->kind == TYPE_VOID);
}

// C17 6.7.6.3p15. Unlike a declaration without a prototype, such a definition has its parameters.
static bool contradicts_old_definition(const Declaration *declaration, const Entity *earlier) {
  const Prototype *old = earlier->type->prototype;
  const Prototype *new = declaration->type->prototype;
  if (!old || !new || old->has_prototype == new->has_prototype ||
      !(new->has_prototype ? earlier->is_defined : declaration->is_definition))
    return false;
  bool agrees = old->parameter_count == new->parameter_count;
  for (int i = 0; agrees && i < old->parameter_count; i++)
    agrees = are_compatible(old->parameters[i].type, new->parameters[i].type);
  return !agrees;
}

static bool agrees_with(Checker *checker, const Declaration *declaration, const Entity *earlier) {
  Position position = earlier->position;
  if (yields_to(earlier, declaration))
    return true;
  if (!are_compatible(earlier->type, declaration->type) ||
      contradicts_old_definition(declaration, earlier))
    report_type_conflict(checker, declaration, earlier->type, position);
  else if (linkage_of(checker, declaration, earlier) != earlier->linkage &&
           !may_be_defined_again(checker, earlier))
    report_conflict(checker, declaration, "%N is declared both with and without 'static'",
                    position);
  else if (declaration->is_thread_local != (earlier->storage == STORAGE_THREAD))
    report_conflict(checker, declaration, "%N is declared both thread-local and not", position);
  else if (declaration->attributes.section && earlier->attributes->section &&
           declaration->attributes.section != earlier->attributes->section)
    report_conflict(checker, declaration, "%N is given two sections", position);
  else if (declaration->is_definition && earlier->is_defined &&
           !may_be_defined_again(checker, earlier))
    report_conflict(checker, declaration, "%N is defined twice", position);
  else
    return true;
  return false;
}

// Old programs say `char *malloc();`, and count on the compiler to convert the argument.
static Type *with_library_parameters(Checker *checker, const Declaration *declaration) {
  Type *type = declaration->type;
  if (type->kind != TYPE_FUNCTION || type->prototype->has_prototype || declaration->is_definition ||
      declaration->storage_class == CLASS_STATIC ||
      checker->context->options.ignores_library_builtins)
    return type;
  Type *known = library_function_type(checker, declaration->name->text);
  bool is_helpful = known && known->prototype->parameter_count == 1 &&
                    !known->prototype->is_variadic &&
                    known->prototype->parameters[0].type->kind == TYPE_UNSIGNED_LONG;
  return is_helpful ? function_returning(&checker->types, type->base, known->prototype) : type;
}

// Calls so far keep their private copy of it.
static void forget_inline_body(Entity *function) {
  function->is_defined = function->is_inline = false;
  function->body = NULL;
  function->inline_symbol = NULL;
}

// Each definition is compiled as soon as it has been read, so some requests can come too late.
static void check_timeliness(Checker *checker, const Entity *entity, const Attributes *added,
                             Position position) {
  const Attributes *had = entity->attributes;
  bool is_compiled = entity->is_defined && entity->symbol && !entity->is_inline;
  if (entity->symbol && added->assembly_name && added->assembly_name != entity->symbol->name)
    warning_at(checker, WARNING_IGNORED_REQUEST, position,
               "%N is already in use, so its new name for the linker is ignored", entity->name);
  else if (is_compiled &&
           (added->alignment > MAXIMUM(had->alignment, entity->type->alignment) ||
            (added->section && !had->section) || added->restraints & ~had->restraints))
    warning_at(checker, WARNING_IGNORED_REQUEST, position,
               "%N is already defined, so these attributes are ignored", entity->name);
}

static void redeclare(Checker *checker, Entity *entity, const Declaration *declaration) {
  check_timeliness(checker, entity, &declaration->attributes, declaration->position);
  bool fits = are_compatible(entity->type, declaration->type);
  bool is_static = declaration->storage_class == CLASS_STATIC;
  if (entity->is_implicit && (declaration->is_definition || is_static || !is_function(entity))) {
    entity->attributes = &checker->no_attributes;
    fits = false;
  }
  if (declaration->attributes.alias && entity->is_defined && may_be_defined_again(checker, entity))
    forget_inline_body(entity);
  if (!fits || declaration->is_definition)
    entity->builtin = NULL;
  bool keeps_guess = fits && (!entity->is_implicit || entity->builtin);
  entity->type = keeps_guess ? composite_type(&checker->types, entity->type, declaration->type)
                             : declaration->type;
  entity->linkage = (uint8_t)linkage_of(checker, declaration, entity);
  if (entity->is_implicit || declaration->is_definition)
    entity->position = declaration->position;
  if (entity->is_implicit && declaration->is_thread_local)
    entity->storage = STORAGE_THREAD;
  entity->is_implicit = false;
  add_attributes(checker, entity, &declaration->attributes);
}

static void apply_renaming(Checker *checker, Entity *entity, Renaming renaming) {
  if (entity->name == renaming.name && entity->linkage == EXTERNAL_LINKAGE &&
      !entity->attributes->assembly_name)
    add_attributes(checker, entity, &(Attributes){.assembly_name = renaming.assembly_name});
}

void rename_external(Checker *checker, Name *name, Name *assembly_name, Position position) {
  const Binding *binding = file_scope_binding(name);
  Renaming renaming = {name, assembly_name};
  if (!binding || binding->kind != BINDING_ENTITY) {
    ARENA_PUSH(&checker->unit_arena, checker->renamings, renaming);
    return;
  }
  check_timeliness(checker, binding->entity, &(Attributes){.assembly_name = assembly_name},
                   position);
  apply_renaming(checker, binding->entity, renaming);
}

static Entity *new_linked_entity(Checker *checker, const Declaration *declaration) {
  Storage storage = declaration->is_thread_local ? STORAGE_THREAD : STORAGE_STATIC;
  Entity *entity =
      make_entity(checker, declaration, with_library_parameters(checker, declaration), storage);
  entity->linkage = (uint8_t)linkage_of(checker, declaration, NULL);
  entity->function = NULL;
  if (checker->visibility && !has_attribute(entity, ATTRIBUTE_VISIBILITY))
    add_attributes(checker, entity,
                   &(Attributes){.flags = ATTRIBUTE_VISIBILITY, .visibility = checker->visibility});
  for (int i = 0; i < checker->renamings.count; i++)
    apply_renaming(checker, entity, checker->renamings.items[i]);
  PUSH(checker->linked, entity);
  return entity;
}

// C17 6.2.7p4. The entity's own type joins all declarations, even those in blocks that have ended,
// but a name takes on only what the visible one says.
static Type *type_in_scope(Checker *checker, const Entity *entity, const Declaration *declaration) {
  if (!entity->is_declared_in_block || entity->builtin)
    return entity->type;
  const Binding *visible = visible_binding(declaration->name);
  bool continues = visible && visible->kind == BINDING_ENTITY && visible->entity == entity &&
                   are_compatible(visible->type, declaration->type);
  return continues ? composite_type(&checker->types, visible->type, declaration->type)
                   : with_library_parameters(checker, declaration);
}

// The file-scope binding, hidden or not, is how all declarations of a name find one entity.
static Entity *declare_linked(Checker *checker, const Declaration *declaration) {
  Binding *outermost = file_scope_binding(declaration->name);
  Entity *entity = outermost && outermost->kind == BINDING_ENTITY ? outermost->entity : NULL;
  const Binding *previous = previous_in_scope(checker, declaration->name);
  bool previous_is_unlinked =
      previous && (previous->kind != BINDING_ENTITY || !previous->entity->linkage);
  if (previous_is_unlinked)
    report_redeclaration(checker, declaration, BINDING_ENTITY, previous);
  if (previous_is_unlinked || (entity && !agrees_with(checker, declaration, entity))) {
    entity = make_entity(checker, declaration, declaration->type, STORAGE_STATIC);
    entity->linkage = EXTERNAL_LINKAGE;
  } else if (!entity) {
    entity = new_linked_entity(checker, declaration);
    if (checker->depth > 0 && (!outermost || outermost->kind == BINDING_POISONED))
      bind_hidden(checker, entity);
  } else {
    redeclare(checker, entity, declaration);
    if (outermost->is_hidden)
      outermost->type = entity->type;
  }
  Type *type = type_in_scope(checker, entity, declaration);
  bind_name(checker, BINDING_ENTITY, entity->name, type, declaration->position)->entity = entity;
  entity->is_declared_in_block |= checker->depth > 0;
  return entity;
}

// C17 6.7.4p7. GNU's older rule gives `extern` the opposite meaning.
static void note_inline(Checker *checker, Entity *function, const Declaration *declaration) {
  bool is_extern = declaration->storage_class == CLASS_EXTERN;
  function->is_inline |= declaration->is_inline;
  if (!uses_gnu_inline(checker, function))
    function->has_external_declaration |=
        checker->depth == 0 && (!declaration->is_inline || is_extern);
  else if (declaration->is_definition)
    function->has_external_declaration = !declaration->is_inline || !is_extern;
  else
    function->has_external_declaration |= declaration->is_inline && !is_extern;
}

static Entity *declare_function(Checker *checker, const Declaration *declaration) {
  StorageClass class = declaration->storage_class;
  if (class > CLASS_STATIC || (class == CLASS_STATIC && checker->depth > 0) ||
      declaration->is_thread_local || declaration->is_constexpr || declaration->has_alignas)
    error_at(checker, declaration->position, "function %N has a specifier that it cannot have here",
             declaration->name);
  if (declaration->type->is_variably_modified && !declaration->name->is_private)
    error_at(checker, declaration->position, "%N has linkage, so it cannot be variably modified",
             declaration->name);
  if ((declaration->is_inline || declaration->says_noreturn) &&
      strcmp(declaration->name->text, "main") == 0)
    warning_at(checker, WARNING_PEDANTIC, declaration->position,
               "'main' can be neither 'inline' nor '_Noreturn'");
  Entity *function = declare_linked(checker, declaration);
  if (checker->restraints)
    add_attributes(checker, function, &(Attributes){.restraints = checker->restraints});
  note_inline(checker, function, declaration);
  return function;
}

static const char *variable_fault(const Checker *checker, const Declaration *declaration) {
  StorageClass class = declaration->storage_class;
  const Type *type = declaration->type;
  bool is_local = checker->depth > 0;
  if (declaration->is_inline)
    return "%N is no function, so it cannot be inline";
  if (!is_local && class == CLASS_REGISTER && declaration->attributes.assembly_name)
    return "global register variables such as %N are not supported";
  if (!is_local && class > CLASS_STATIC)
    return "%N is at file scope, so it cannot be 'auto' or 'register'";
  if (is_local && declaration->is_thread_local && class != CLASS_STATIC && class != CLASS_EXTERN)
    return "thread-local %N must be 'static' or 'extern' in a block";
  if (is_local && class == CLASS_EXTERN && declaration->is_definition)
    return "'extern' %N cannot have an initializer in a block";
  if (type->is_variably_modified && (!is_local || class == CLASS_EXTERN))
    return is_local ? "%N has linkage, so it cannot be variably modified"
                    : "%N is at file scope, so the length of its array must be a constant";
  if (type->size_variable && class == CLASS_STATIC)
    return "%N is static, so the length of its array must be a constant";
  if (declaration->has_alignas && class == CLASS_REGISTER)
    return "register variable %N cannot be given an alignment";
  if (declaration->alignas_value && declaration->alignas_value < type->alignment)
    return "'_Alignas' cannot lower the alignment of %N";
  if (is_local && class != CLASS_STATIC && class != CLASS_EXTERN &&
      (declaration->attributes.section || declaration->attributes.flags & ATTRIBUTE_WEAK))
    return "%N is automatic, so it can be neither weak nor given a section";
  if (declaration->is_constexpr && !declaration->is_definition)
    return "constexpr %N needs an initializer";
  return NULL;
}

static Entity *declare_local(Checker *checker, const Declaration *declaration) {
  Storage storage = declaration->is_thread_local                 ? STORAGE_THREAD
                    : declaration->storage_class == CLASS_STATIC ? STORAGE_STATIC
                                                                 : STORAGE_AUTOMATIC;
  Entity *variable = declare_unlinked(checker, declaration, declaration->type, storage);
  variable->may_be_set = storage != STORAGE_AUTOMATIC || declaration->attributes.assembly_name ||
                         declaration->type->qualifiers & QUALIFIER_VOLATILE;
  variable->join_count = checker->function.join_count;
  if (storage != STORAGE_AUTOMATIC && !(variable->type->qualifiers & QUALIFIER_CONST) &&
      is_in_inline_definition(checker)) // C17 6.7.4p3.
    warning_at(checker, WARNING_CONSTRAINT, variable->position,
               "each file gets its own %N, as %N is inline and not static", variable->name,
               checker->function.entity->name);
  return variable;
}

static Entity *declare_variable(Checker *checker, const Declaration *declaration) {
  const char *fault = variable_fault(checker, declaration);
  if (fault) {
    Type *type = reject(checker, declaration->position, fault, declaration->name)->type;
    Entity *variable = make_entity(checker, declaration, type, STORAGE_STATIC);
    bind_entity(checker, variable, declaration->position);
    return variable;
  }
  check_noreturn_keyword(checker, declaration);
  if (declaration->attributes.flags & ATTRIBUTE_NO_RETURN && !declaration->says_noreturn &&
      is_arithmetic(declaration->type))
    warning_at(checker, WARNING_ATTRIBUTES, declaration->position,
               "%N is no function, so it cannot be 'noreturn'", declaration->name);
  bool is_extern = declaration->storage_class == CLASS_EXTERN;
  if (checker->depth > 0 && !is_extern)
    return declare_local(checker, declaration);
  Entity *variable = declare_linked(checker, declaration);
  variable->is_tentative |= !is_extern && !variable->attributes->alias;
  return variable;
}

static AttributeSubject subject_of(const Entity *entity) {
  if (is_function(entity))
    return SUBJECT_FUNCTION;
  return entity->storage == STORAGE_AUTOMATIC ? SUBJECT_AUTOMATIC_VARIABLE
         : entity->storage == STORAGE_STATIC  ? SUBJECT_STATIC_VARIABLE
                                              : SUBJECT_THREAD_VARIABLE;
}

Entity *declare_entity(Checker *checker, const Declaration *declaration) {
  Entity *entity = declaration->type->kind == TYPE_FUNCTION
                       ? declare_function(checker, declaration)
                       : declare_variable(checker, declaration);
  if (declaration->attributes.flags & ATTRIBUTE_WEAK && !declaration->attributes.alias &&
      declaration->storage_class == CLASS_STATIC)
    error_at(checker, declaration->position, "%N is static, so it cannot be weak",
             declaration->name);
  if (entity->attributes != &checker->no_attributes && !is_error_type(entity->type))
    check_attribute_subject(checker, &declaration->attributes, subject_of(entity),
                            declaration->position);
  const Name *alias = declaration->attributes.alias;
  Entity *target = alias && alias->ordinary && alias->ordinary->kind == BINDING_ENTITY
                       ? alias->ordinary->entity
                       : NULL;
  if (target)
    target->is_used = true;
  return entity;
}

void declare_broken(Checker *checker, const Declaration *declaration) {
  if (checker->depth == 0 || declaration->storage_class == CLASS_TYPEDEF)
    poison_name(checker, declaration->name);
  else if (!previous_in_scope(checker, declaration->name))
    declare_unlinked(checker, declaration, basic_type(checker, TYPE_ERROR), STORAGE_AUTOMATIC);
}

static void finish_variable(Checker *checker, Entity *variable) {
  const Type *type = variable->type;
  if (!type->is_complete)
    variable->type =
        reject(checker, variable->position, "%N has incomplete type %T", variable->name, type)
            ->type;
  else if (type->size > STATIC_SIZE_LIMIT)
    error_at(checker, variable->position, "%N is larger than the limit of %d bytes", variable->name,
             STATIC_SIZE_LIMIT);
  variable->is_defined = true;
  if (variable->linkage)
    PUSH(checker->finished, variable);
}

void complete_variable(Checker *checker, Entity *variable, Type *type, Initializer *initializer) {
  if (initializer) {
    variable->type = type;
    variable->initializer = initializer;
    variable->may_be_set = true;
  }
  if (initializer || !variable->linkage) {
    finish_variable(checker, variable);
    Binding *binding = variable->name ? variable->name->ordinary : NULL;
    if (binding && binding->kind == BINDING_ENTITY && binding->entity == variable)
      binding->type = variable->type;
  }
}

static void define_tentative(Checker *checker, Entity *variable) {
  Type *type = variable->type;
  if (type->kind == TYPE_ARRAY && !type->is_complete) {
    warning_at(checker, WARNING_GENERAL, variable->position,
               "array %N is taken to have one element", variable->name);
    variable->type = array_of(&checker->types, type->base, 1);
  }
  finish_variable(checker, variable);
}

static void check_internal_use(Checker *checker, const Entity *entity) {
  uint32_t exemptions =
      ATTRIBUTE_UNUSED | ATTRIBUTE_USED | ATTRIBUTE_CONSTRUCTOR | ATTRIBUTE_DESTRUCTOR;
  if (entity->attributes->alias || entity->attributes->assembly_name ||
      checker->context->error_count)
    return;
  if (entity->is_used && !entity->is_defined && entity->position != NO_POSITION)
    warning_at(checker, WARNING_CONSTRAINT, entity->position, "%N is used but never defined",
               entity->name);
  if (entity->is_used || entity->is_inline || has_attribute(entity, exemptions))
    return;
  if (is_function(entity))
    warning_at(checker, WARNING_UNUSED_FUNCTION, entity->position, "unused function %N",
               entity->name);
  else if (!(entity->type->qualifiers & QUALIFIER_CONST))
    warning_at(checker, WARNING_UNUSED_VARIABLE, entity->position, "unused variable %N",
               entity->name);
}

void finish_declarations(Checker *checker) {
  for (int i = 0; i < checker->linked.count; i++) {
    Entity *entity = checker->linked.items[i];
    if (entity->is_tentative && !entity->is_defined)
      define_tentative(checker, entity);
    if (entity->linkage == INTERNAL_LINKAGE)
      check_internal_use(checker, entity);
  }
}
