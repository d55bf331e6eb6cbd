// Warnings about code that is valid, and yet hardly what its author meant.
#pragma once

#include "check/checker.h"
#include "preprocess/token.h"

// The variable that an lvalue is, or is a member of. Null for any other.
static inline Entity *variable_holding(const Expression *object) {
  while (object->kind == EXPRESSION_MEMBER)
    object = object->left;
  return object->kind == EXPRESSION_ENTITY ? object->entity : NULL;
}

// For a variable that nothing before it in the text has set.
void note_unset_read(Checker *checker, Entity *variable, Position position);

void note_store(const Expression *target, const Expression *value);

// At the end of a local variable's scope.
void warn_about_variable(Checker *checker, const Entity *variable);

// The operands are as they were written.
void warn_about_operands(Checker *checker, TokenKind operation, const Expression *left,
                         const Expression *right, Position position);

void warn_about_result(Checker *checker, const Expression *value);
void warn_about_sizeof(Checker *checker, const Expression *operand);

// `type` is that of the value before it was promoted. The cases are sorted.
void warn_about_switch(Checker *checker, const Statement *statement, const Type *type);

// Whether control surely does not come out at the end of a statement. What a macro ends with
// may depend on how the program is configured, so the caller says whether that counts.
bool never_completes(const Checker *checker, const Statement *statement, bool counts_macros);
