// The lowering: turns the typed tree into IR, one definition at a time.
#pragma once

#include "check/checker.h"
#include "ir/backend.h"
#include "object/object.h"

typedef struct Lowerer Lowerer;

Lowerer *lowerer_create(Checker *checker, Object *object, Backend *backend);

// Takes the checker's finished definitions, after which their trees may be freed. An inline
// function is put by until something needs it.
void lower_finished(Lowerer *lowerer);

// Once every declaration has been seen: what only attributes ask for, and aliases.
void lower_rest_of_unit(Lowerer *lowerer);

void lowerer_free(Lowerer *lowerer);

// Whether a function of this name is setjmp or its like, whatever its declaration says.
bool is_known_to_return_twice(const Name *name);
