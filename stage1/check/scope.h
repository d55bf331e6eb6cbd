// Scopes (C17 6.2.1). A name points at its innermost binding, and each binding at the one that it
// hides, so a look-up is one load and closing a scope undoes its bindings.
#pragma once

#include "base/suggestion.h"
#include "check/checker.h"

typedef enum {
  BINDING_ENTITY,
  BINDING_TYPEDEF,
  BINDING_ENUMERATOR,
  BINDING_ADDED,    // By an extension, which alone knows its `meaning`.
  BINDING_POISONED, // Always hidden.
  BINDING_TAG,
  BINDING_LABEL,
} BindingKind;

struct Binding {
  uint8_t kind;
  // At file scope only so that later declarations find the entity, which a block declared.
  bool is_hidden;
  bool says_signed; // Of a typedef.
  int depth;
  Position position;
  Name *name;
  Type *type;
  Binding *shadowed;
  Binding *earlier;
  union {
    Entity *entity;
    Enumerator *enumerator;
    Label *label;
    void *meaning;
  };
  const Attributes *use_attributes; // Of a typedef or an enumerator: see keep_use_attributes.
};

static inline Binding *visible_binding(const Name *name) {
  return name->ordinary && !name->ordinary->is_hidden ? name->ordinary : NULL;
}

static inline bool is_in_this_scope(const Checker *checker, const Binding *binding) {
  return binding && binding->depth == checker->depth;
}

static inline void open_scope(Checker *checker) {
  checker->depth++;
}

// Warns of what the scope left unused.
void close_scope(Checker *checker);

// Ends a prototype's scope, and returns its bindings for a definition to take up again.
Binding *suspend_scope(Checker *checker);
void resume_scope(Checker *checker, Binding *bindings);

Binding *bind_name(Checker *checker, BindingKind kind, Name *name, Type *type, Position position);

// The outermost binding of a name if it is at file scope, hidden or not.
Binding *file_scope_binding(const Name *name);
Binding *bind_hidden(Checker *checker, Entity *entity);

// Lets later uses of an undeclared name pass in silence.
void poison_name(Checker *checker, Name *name);

void unbind_all(Checker *checker);

// The name in scope, or else the macro or keyword, that a misspelled one is closest to. May be
// null.
const Name *suggest_binding(const Checker *checker, const Name *name, bool wants_type);
