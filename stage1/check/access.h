// The expressions that designate objects and functions, and those that ask about them.
#pragma once

#include "check/checker.h"

// `is_called` allows an implicit declaration.
Expression *check_identifier(Checker *checker, Name *name, bool is_called, Position position);

Expression *check_dereference(Checker *checker, Expression *pointer, Position position);
Expression *check_subscript(Checker *checker, Expression *array, Expression *index,
                            Position position);
Expression *check_member_access(Checker *checker, Expression *record, Name *name, bool is_arrow,
                                Position position);
Expression *check_address_of(Checker *checker, Expression *object, Position position);

// These two check nothing.
Expression *take_address(Checker *checker, Expression *object, Type *pointer);
Expression *new_compound_literal(Checker *checker, Entity *entity);

// The size in bytes as an `unsigned long`, which for a variable-length array is no constant.
Expression *size_of_type(Checker *checker, const Type *type, Position position);

// `operand` is null where a type was written.
Expression *check_sizeof(Checker *checker, Type *type, Expression *operand, Position position);
Expression *check_alignof(Checker *checker, Type *type, const Expression *operand,
                          Position position);
