// Complex numbers (C17 6.2.5 and Annex G), with GNU's complex integers, `__real__`, `__imag__` and
// `~` for the conjugate.
//
// A complex value lies in memory, like a struct of two members. An operation takes its operands
// apart, computes on the parts with the checker's own operators, and joins the results in a *pair*,
// an EXPRESSION_ADDED. So constants fold with no further code, and the optimizer sees only scalars:
//
//   z + 1.0   =>   (t = z, pair(t.real + 1.0, t.imaginary))
#pragma once

#include "check/builtin.h"
#include "lower/lowerer.h"
#include "preprocess/token.h"

static inline bool is_complex(const Type *type) {
  return type->kind == TYPE_COMPLEX;
}

// The parts of a value, each of which may be used many times. A real value has no imaginary part.
typedef struct {
  Expression *real;
  Expression *imaginary;
} ComplexParts;

// complex_value.c: taking values apart and joining them.

// Converts the parts to `part_type`. What must be evaluated first is added to `*prelude`.
ComplexParts take_apart(Checker *checker, Expression **prelude, Expression *value, Type *part_type);
// Both parts have one type.
Expression *join_pair(Checker *checker, Expression *prelude, ComplexParts parts);
Expression *select_part(Checker *checker, Expression *value, bool is_imaginary, Position position);
Expression *zero_of(Checker *checker, Type *type, Position position);

static inline Type *part_type_of(Type *type) {
  return (is_complex(type) ? type->base : type)->plain;
}

Expression *convert_complex(Checker *checker, Expression *operand, Type *type, bool is_cast);
Type *common_complex_type(Checker *checker, Type *left, Type *right);
Expression *check_imaginary_literal(Checker *checker, const Token *number);
const Initializer *complex_as_stores(Checker *checker, Expression *value);
Datum lower_complex_pair(Lowerer *lowerer, const Expression *pair);

// complex_operator.c
Expression *check_complex_unary(Checker *checker, TokenKind operation, Expression *operand,
                                Position position);
Expression *check_complex_binary(Checker *checker, TokenKind operation, Expression *left,
                                 Expression *right, Position position);
Expression *check_real_or_imaginary(Checker *checker, bool is_imaginary, Expression *operand,
                                    Position position);
extern const Builtin complex_builtins[];
