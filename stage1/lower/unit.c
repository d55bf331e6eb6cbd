// Gives entities their symbols, and decides which definitions are lowered, and when.
#include "check/declaration.h"
#include "lower/lowerer.h"
#include "target/target.h"

#include <stdlib.h>
#include <string.h>

Lowerer *lowerer_create(Checker *checker, Object *object, Backend *backend) {
  Lowerer *lowerer = allocate_zeroed(sizeof *lowerer);
  lowerer->checker = checker;
  lowerer->options = &checker->context->options;
  lowerer->abi = checker->context->target->abi;
  lowerer->object = object;
  lowerer->backend = backend;
  return lowerer;
}

void lowerer_free(Lowerer *lowerer) {
  function_free(&lowerer->function);
  free(lowerer->builder.is_targeted.items);
  free(lowerer->wanted.items);
  free(lowerer->variables.items);
  free(lowerer->temporaries.items);
  free(lowerer->placed_labels.items);
  free(lowerer->operands.items);
  free(lowerer);
}

bool is_known_to_return_twice(const Name *name) {
  static const char *const names[] = {"setjmp", "sigsetjmp", "savectx", "vfork", "getcontext"};
  const char *text = name->text;
  while (*text == '_')
    text++;
  for (int i = 0; i < COUNT_OF(names); i++)
    if (strcmp(text, names[i]) == 0)
      return true;
  return false;
}

// Such a function reads, and may change, a copy in its caller's frame.
static bool may_take_reference(const Lowerer *lowerer, const Type *function) {
  const Prototype *prototype = function->prototype;
  bool may_be_large = prototype->is_variadic || !prototype->has_prototype;
  for (int i = 0; i < prototype->parameter_count; i++) {
    const Type *type = prototype->parameters[i].type;
    may_be_large |= !type->is_complete || type->size > LARGEST_IN_REGISTERS;
  }
  return may_be_large && lowerer->abi->passes_by_reference;
}

static uint32_t traits_of(const Lowerer *lowerer, const Entity *entity) {
  enum { PURITY = TRAIT_READS_NO_MEMORY | TRAIT_WRITES_NO_MEMORY };
  const Options *options = lowerer->options;
  static const uint32_t pairs[][2] = {{ATTRIBUTE_USED, TRAIT_KEPT},
                                      {ATTRIBUTE_NO_RETURN, TRAIT_NO_RETURN},
                                      {ATTRIBUTE_RETURNS_TWICE, TRAIT_RETURNS_TWICE},
                                      {ATTRIBUTE_CONST, TRAIT_READS_NO_MEMORY},
                                      {ATTRIBUTE_PURE, TRAIT_WRITES_NO_MEMORY},
                                      {ATTRIBUTE_ALWAYS_INLINE, TRAIT_ALWAYS_INLINE},
                                      {ATTRIBUTE_NEVER_INLINE, TRAIT_NEVER_INLINE},
                                      {ATTRIBUTE_COLD, TRAIT_COLD},
                                      {ATTRIBUTE_RETAIN, TRAIT_RETAINED},
                                      {ATTRIBUTE_STATIC_TLS, TRAIT_STATIC_TLS}};
  uint32_t traits = entity->is_inline ? TRAIT_INLINE_HINT : 0;
  for (int i = 0; i < COUNT_OF(pairs); i++)
    if (has_attribute(entity, pairs[i][0]))
      traits |= pairs[i][1];
  if (traits & PURITY && is_function(entity) && may_take_reference(lowerer, entity->type))
    traits &= ~(uint32_t)PURITY;
  bool avoids_inlining = entity->attributes->restraints & RESTRAINT_NEVER_INLINE ||
                         (options->avoids_inlining && is_function(entity));
  if (avoids_inlining && !(traits & TRAIT_ALWAYS_INLINE))
    traits |= TRAIT_NEVER_INLINE;
  if (options->uses_static_tls && entity->storage == STORAGE_THREAD)
    traits |= TRAIT_STATIC_TLS;
  if ((entity->type->qualifiers & ~QUALIFIER_RESTRICT) == QUALIFIER_CONST)
    traits |= TRAIT_READ_ONLY;
  if (is_function(entity) && is_known_to_return_twice(entity->name))
    traits |= TRAIT_RETURNS_TWICE;
  return traits;
}

// Its body serves this unit's calls, but another unit has the real definition (C17 6.7.4p7).
static bool is_inline_only(const Entity *entity) {
  return entity->is_inline && entity->linkage == EXTERNAL_LINKAGE &&
         !entity->has_external_declaration;
}

static bool is_weak_reference(const Entity *entity) {
  return has_attribute(entity, ATTRIBUTE_WEAK_REFERENCE) && entity->attributes->alias;
}

// Several entities may share a symbol through `asm` labels, so this only ever adds.
static void describe_symbol(const Lowerer *lowerer, const Entity *entity) {
  Symbol *symbol = entity->symbol;
  if (is_weak_reference(entity))
    return;
  bool is_defined = (entity->is_defined || entity->is_tentative || entity->attributes->alias) &&
                    !is_inline_only(entity);
  symbol->traits |= traits_of(lowerer, entity) | (is_defined ? TRAIT_DEFINED : 0);
  if (!symbol->kind)
    symbol->kind = is_function(entity)                 ? SYMBOL_FUNCTION
                   : entity->storage == STORAGE_THREAD ? SYMBOL_THREAD_DATA
                                                       : SYMBOL_DATA;
  if (has_attribute(entity, ATTRIBUTE_INDIRECT_FUNCTION))
    symbol->kind = SYMBOL_INDIRECT_FUNCTION;
  if (entity->linkage != EXTERNAL_LINKAGE)
    symbol->linkage = LINKAGE_LOCAL;
  else if (has_attribute(entity, ATTRIBUTE_WEAK))
    symbol->linkage = LINKAGE_WEAK;
  if (has_attribute(entity, ATTRIBUTE_VISIBILITY))
    symbol->visibility = entity->attributes->visibility;
  else if (is_defined && !symbol->visibility && symbol->linkage != LINKAGE_LOCAL)
    symbol->visibility = lowerer->options->default_visibility;
}

static Name *linker_name(const Entity *entity) {
  if (is_weak_reference(entity))
    return entity->attributes->alias;
  return entity->attributes->assembly_name ? entity->attributes->assembly_name : entity->name;
}

static void ensure_symbol(Lowerer *lowerer, Entity *entity) {
  if (entity->symbol)
    return;
  bool is_private = entity->linkage == INTERNAL_LINKAGE && entity->name->is_private;
  bool is_named = (entity->linkage && !is_private) || entity->attributes->assembly_name;
  entity->symbol =
      is_named ? object_symbol(lowerer->object,
                               public_name(&lowerer->checker->context->names, linker_name(entity)))
               : object_add_local_symbol(lowerer->object, entity->name);
  describe_symbol(lowerer, entity);
}

static void want(Lowerer *lowerer, Entity *entity) {
  if (!entity->is_wanted && (entity->body || !entity->linkage))
    PUSH(lowerer->wanted, entity);
  entity->is_wanted = true;
}

static bool is_in_dead_code(const Lowerer *lowerer) {
  return lowerer->entity && !is_open(&lowerer->builder);
}

Symbol *symbol_for(Lowerer *lowerer, Entity *entity) {
  ensure_symbol(lowerer, entity);
  if (!is_inline_only(entity) && !is_in_dead_code(lowerer))
    want(lowerer, entity);
  return entity->symbol;
}

// Under GNU's rule the body may be a wrapper that means the real function by its own name.
static bool has_private_copy(const Lowerer *lowerer, const Entity *function) {
  if (!is_inline_only(function) || !function->is_defined || is_in_dead_code(lowerer))
    return false;
  return !uses_gnu_inline(lowerer->checker, function) ||
         (function != lowerer->entity && (lowerer->options->optimization_level > 0 ||
                                          has_attribute(function, ATTRIBUTE_ALWAYS_INLINE)));
}

Symbol *symbol_for_callee(Lowerer *lowerer, Entity *function) {
  if (!has_private_copy(lowerer, function))
    return symbol_for(lowerer, function);
  if (!function->inline_symbol) {
    function->inline_symbol = object_add_local_symbol(lowerer->object, function->name);
    function->inline_symbol->kind = SYMBOL_FUNCTION;
    function->inline_symbol->traits = traits_of(lowerer, function) | TRAIT_DEFINED;
    want(lowerer, function);
  }
  return function->inline_symbol;
}

Symbol *symbol_for_label(Lowerer *lowerer, Label *label) {
  if (!label->symbol) {
    label->symbol = object_add_local_symbol(lowerer->object, NULL);
    label->symbol->traits = TRAIT_DEFINED;
  }
  return label->symbol;
}

static void lower_definition(Lowerer *lowerer, Entity *entity) {
  if (is_function(entity) && !entity->body)
    return;
  if (is_inline_only(entity)) {
    if (entity->inline_symbol)
      lower_function(lowerer, entity, entity->inline_symbol);
    return;
  }
  ensure_symbol(lowerer, entity);
  describe_symbol(lowerer, entity);
  entity->inline_symbol = NULL; // Any copy was of an earlier body.
  if (is_function(entity))
    lower_function(lowerer, entity, entity->symbol);
  else
    lower_variable(lowerer, entity);
}

static void lower_wanted(Lowerer *lowerer) {
  for (int i = 0; i < lowerer->wanted.count; i++)
    lower_definition(lowerer, lowerer->wanted.items[i]);
  lowerer->wanted.count = 0;
}

static bool must_be_kept(const Entity *entity) {
  return (entity->linkage == EXTERNAL_LINKAGE && !is_inline_only(entity)) ||
         has_attribute(entity, ATTRIBUTE_USED);
}

void lower_finished(Lowerer *lowerer) {
  const EntityList *finished = &lowerer->checker->finished;
  for (int i = 0; i < finished->count; i++) {
    Entity *entity = finished->items[i];
    if (!entity->is_inline || entity->is_wanted || must_be_kept(entity))
      lower_definition(lowerer, entity);
  }
  lower_wanted(lowerer);
}

static Entity *alias_target(const Lowerer *lowerer, const Entity *alias) {
  const EntityList *linked = &lowerer->checker->linked;
  for (int i = 0; i < linked->count; i++) {
    Entity *entity = linked->items[i];
    if (entity == alias || linker_name(entity) != alias->attributes->alias ||
        is_weak_reference(entity))
      continue;
    if (entity->is_defined || entity->attributes->alias)
      return entity;
  }
  return NULL;
}

// Follows a chain of aliases to a definition.
static Entity *resolve_alias(const Lowerer *lowerer, Entity *alias) {
  Entity *target = alias;
  for (int i = 0; target && !target->is_defined && i < lowerer->checker->linked.count; i++)
    target = alias_target(lowerer, target);
  return target && target->is_defined && target != alias ? target : NULL;
}

static void settle(Lowerer *lowerer, Entity *entity) {
  const Attributes *attributes = entity->attributes;
  if (entity->body && must_be_kept(entity)) {
    entity->is_wanted = false;
    symbol_for(lowerer, entity);
  }
  if (entity->is_defined && attributes->flags & ATTRIBUTE_CONSTRUCTOR)
    lower_registration(lowerer, entity, ".init_array", attributes->constructor_priority);
  if (entity->is_defined && attributes->flags & ATTRIBUTE_DESTRUCTOR)
    lower_registration(lowerer, entity, ".fini_array", attributes->destructor_priority);
  Entity *target = attributes->alias ? resolve_alias(lowerer, entity) : NULL;
  if (target)
    symbol_for(lowerer, target);
  else if (attributes->alias && !is_weak_reference(entity))
    error_at(lowerer->checker, entity->position,
             "%N must be an alias of something else that this file defines", entity->name);
}

static void finish_symbol(Lowerer *lowerer, Entity *entity) {
  bool is_alias = entity->attributes->alias && !is_weak_reference(entity);
  bool copy_became_real = entity->inline_symbol && !is_inline_only(entity);
  if (is_alias || copy_became_real)
    ensure_symbol(lowerer, entity);
  Symbol *symbol = entity->symbol;
  if (!symbol)
    return;
  describe_symbol(lowerer, entity);
  if (is_alias || copy_became_real)
    lowerer->backend->define_alias(lowerer->backend, symbol,
                                   is_alias ? resolve_alias(lowerer, entity)->symbol
                                            : entity->inline_symbol);
  else if (!(symbol->traits & TRAIT_DEFINED) && is_weak_reference(entity))
    symbol->linkage = LINKAGE_WEAK;
  else if (!(symbol->traits & TRAIT_DEFINED) && symbol->linkage == LINKAGE_LOCAL)
    symbol->linkage = LINKAGE_GLOBAL; // It may come from assembly, and else the linker will say so.
}

void lower_rest_of_unit(Lowerer *lowerer) {
  const EntityList *linked = &lowerer->checker->linked;
  for (int i = 0; i < linked->count; i++)
    settle(lowerer, linked->items[i]);
  if (lowerer->checker->context->error_count)
    return;
  lower_wanted(lowerer);
  for (int i = 0; i < linked->count; i++)
    finish_symbol(lowerer, linked->items[i]);
}
