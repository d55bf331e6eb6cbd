#include "check/scope.h"

#include "check/jump.h"
#include "check/lint.h"

enum { SUGGESTION_SEARCH_LIMIT = 20000 };

static Binding **name_space_of(const Binding *binding) {
  if (binding->kind == BINDING_TAG)
    return &binding->name->tag;
  return binding->kind == BINDING_LABEL ? &binding->name->label : &binding->name->ordinary;
}

static void push_binding(Checker *checker, Binding *binding) {
  Binding **current = name_space_of(binding);
  binding->depth = checker->depth;
  binding->shadowed = *current;
  *current = binding;
  binding->earlier = checker->bindings;
  checker->bindings = binding;
}

static Binding *pop_binding(Checker *checker) {
  Binding *binding = checker->bindings;
  *name_space_of(binding) = binding->shadowed;
  checker->bindings = binding->earlier;
  return binding;
}

Binding *bind_name(Checker *checker, BindingKind kind, Name *name, Type *type, Position position) {
  Binding *binding = NEW(checker->depth ? checker->arena : &checker->unit_arena, Binding);
  binding->kind = (uint8_t)kind;
  binding->name = name;
  binding->type = type;
  binding->position = position;
  push_binding(checker, binding);
  return binding;
}

Binding *suspend_scope(Checker *checker) {
  Binding *first = NULL;
  while (is_in_this_scope(checker, checker->bindings)) {
    Binding *binding = pop_binding(checker);
    binding->earlier = first; // A suspended list runs the other way.
    first = binding;
  }
  checker->depth--;
  return first;
}

void resume_scope(Checker *checker, Binding *bindings) {
  open_scope(checker);
  while (bindings) {
    Binding *later = bindings->earlier;
    push_binding(checker, bindings);
    bindings = later;
  }
}

static bool lacks_its_body(const Entity *entity) {
  return is_function(entity) && !entity->linkage && !entity->is_defined;
}

void close_scope(Checker *checker) {
  for (const Binding *binding = suspend_scope(checker); binding; binding = binding->earlier) {
    if (binding->kind == BINDING_ENTITY && lacks_its_body(binding->entity))
      error_at(checker, binding->position, "nested function %N is never defined", binding->name);
    else if (binding->kind == BINDING_ENTITY && !binding->name->is_private)
      warn_about_variable(checker, binding->entity);
    else if (binding->kind == BINDING_LABEL)
      check_label_use(checker, binding->label);
  }
}

Binding *file_scope_binding(const Name *name) {
  Binding *binding = name->ordinary;
  while (binding && binding->depth > 0)
    binding = binding->shadowed;
  return binding;
}

static Binding *bind_outermost(Checker *checker, BindingKind kind, Name *name) {
  Binding *binding = NEW(&checker->unit_arena, Binding);
  binding->kind = (uint8_t)kind;
  binding->is_hidden = true;
  binding->name = name;
  binding->earlier = checker->hidden_bindings;
  checker->hidden_bindings = binding;
  Binding **outermost = &name->ordinary;
  while (*outermost && (*outermost)->kind != BINDING_POISONED)
    outermost = &(*outermost)->shadowed;
  return *outermost = binding;
}

Binding *bind_hidden(Checker *checker, Entity *entity) {
  Binding *binding = bind_outermost(checker, BINDING_ENTITY, entity->name);
  binding->position = entity->position;
  binding->type = entity->type;
  binding->entity = entity;
  return binding;
}

void poison_name(Checker *checker, Name *name) {
  if (!name->ordinary)
    bind_outermost(checker, BINDING_POISONED, name);
}

void unbind_all(Checker *checker) {
  while (checker->bindings)
    pop_binding(checker);
  for (Binding *binding = checker->hidden_bindings; binding; binding = binding->earlier)
    binding->name->ordinary = NULL;
}

const Name *suggest_binding(const Checker *checker, const Name *name, bool wants_type) {
  Suggestion suggestion = {.wanted = name};
  const Binding *binding = checker->bindings;
  for (int i = 0; binding && i < SUGGESTION_SEARCH_LIMIT; i++, binding = binding->earlier)
    if (binding->kind < BINDING_POISONED && (binding->kind == BINDING_TYPEDEF) == wants_type)
      consider_name(&suggestion, binding->name);
  if (!wants_type)
    consider_macros(&suggestion, &checker->context->names);
  consider_keywords(&suggestion, &checker->context->names);
  return suggestion.best;
}
