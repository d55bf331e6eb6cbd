// Declarations (C17 6.7, 6.9): binding names, linking redeclarations to one entity, and deciding
// which of them define it.
#pragma once

#include "check/checker.h"

typedef enum {
  CLASS_NONE,
  CLASS_TYPEDEF,
  CLASS_EXTERN,
  CLASS_STATIC,
  CLASS_AUTO,
  CLASS_REGISTER,
} StorageClass;

// What the specifiers and one declarator say together.
typedef struct Declaration {
  Name *name;
  Type *type;
  Position position;
  uint8_t storage_class;
  uint8_t array_qualifiers; // Those within the brackets of a parameter.
  bool is_thread_local;
  bool is_inline;
  bool is_constexpr;
  bool says_noreturn;      // By the keyword.
  bool says_signed;        // By the keyword, or by a typedef that does.
  bool has_parameter_list; // Of its own, and not through a typedef.
  bool is_definition;      // An initializer or a body follows.
  bool has_alignas;        // Its value may be zero, which asks for nothing.
  int32_t alignas_value;
  Attributes attributes;
} Declaration;

void declare_typedef(Checker *checker, const Declaration *declaration);
void declare_enumerator(Checker *checker, Enumerator *enumerator, Type *type,
                        const Attributes *attributes, Position position);
Parameter declare_parameter(Checker *checker, const Declaration *declaration);

// A variable or a function. After an error it is an entity of its own, which harms nothing.
Entity *declare_entity(Checker *checker, const Declaration *declaration);

// Ends a variable's declaration. With an initializer, `type` is the one that it has completed.
void complete_variable(Checker *checker, Entity *variable, Type *type, Initializer *initializer);

// `#pragma redefine_extname`: gives the linker another name for an entity, declared yet or not.
void rename_external(Checker *checker, Name *name, Name *assembly_name, Position position);

bool uses_gnu_inline(const Checker *checker, const Entity *function);

// Whether the function at hand is an inline definition in the sense of C17 6.7.4p7.
static inline bool is_in_inline_definition(const Checker *checker) {
  const Entity *function = checker->function.entity;
  return function && function->is_inline && function->linkage == EXTERNAL_LINKAGE &&
         !function->has_external_declaration && !uses_gnu_inline(checker, function);
}

// Turns tentative definitions into real ones, and reports what the unit left unused or undefined.
void finish_declarations(Checker *checker);

// For a declaration that a syntax error has cut short: lets later uses of its name pass in silence.
void declare_broken(Checker *checker, const Declaration *declaration);
