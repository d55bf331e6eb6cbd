// The types that declarators and attributes derive from others (C17 6.7.6).
#pragma once

#include "check/checker.h"

// With no `length`, the array is incomplete, unless it was written `[*]`. The size of a
// variable-length array is computed by what this adds to the checker's pending sizes.
Type *check_array_type(Checker *checker, Type *element, Expression *length, bool is_starred,
                       Position position);

Type *check_function_type(Checker *checker, Type *result, Prototype *prototype, Position position);
Type *check_qualifiers(Checker *checker, Type *type, int qualifiers, Position position);

// `mode` and `vector_size`, which any declaration may have.
Type *apply_size_attributes(Checker *checker, Type *type, const Attributes *attributes,
                            Position position);

// Those that belong to the type in a typedef or a type name, and otherwise to what is declared.
// For a pointer to a function that is declared with the attribute `noreturn`.
Type *never_returning_pointer(Checker *checker, Type *pointer);

Type *apply_typedef_attributes(Checker *checker, Type *type, const Attributes *attributes);

Expression *take_pending_sizes(Checker *checker);
