// Conversions (C17 6.3), both those that operators imply and casts.
#pragma once

#include "check/checker.h"

bool is_lvalue(const Expression *expression);
bool is_null_pointer_constant(const Expression *expression);

// Of what two pointers point to. C17 keeps these apart, though every target here lets them mix.
static inline bool mixes_function_and_void(const Type *left, const Type *right) {
  return (left->kind == TYPE_VOID && right->kind == TYPE_FUNCTION) ||
         (left->kind == TYPE_FUNCTION && right->kind == TYPE_VOID);
}

// An expression where its value is wanted: arrays and functions become pointers. All of the
// functions below take operands that have been through this.
Expression *value_of(Checker *checker, Expression *expression);

// The same value, but no lvalue.
Expression *as_rvalue(Checker *checker, Expression *expression);

// Between two types that a cast allows.
Expression *convert(Checker *checker, Expression *expression, Type *type);
Expression *convert_to(Checker *checker, Expression *expression, TypeKind kind);

Expression *promote(Checker *checker, Expression *expression);
Expression *promote_argument(Checker *checker, Expression *expression);
Type *promoted_argument_type(Checker *checker, Type *type);

// The type that the usual arithmetic conversions give two promoted operands.
Type *common_arithmetic_type(Checker *checker, const Type *left, const Type *right);

// As by assignment. `purpose` completes a message: "in an initializer".
Expression *convert_implicitly(Checker *checker, Expression *expression, Type *type,
                               const char *purpose);

// These two take any operand.
Expression *check_cast(Checker *checker, Type *type, Expression *operand, Position position);
Expression *check_condition(Checker *checker, Expression *expression);

// Reports a type that cannot be an argument or a result, for want of vectors and complex numbers.
bool check_passable(Checker *checker, const Type *type, Position position);
