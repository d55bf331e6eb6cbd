// The compiler's side of <selfsame/extension.h>: it stands between the parser and the extensions,
// and in front of the back end for their passes.
#pragma once

#include "check/hooks.h"
#include "ir/backend.h"
#include "object/object.h"
#include "parse/hooks.h"
#include "preprocess/lexer.h"
#include "preprocess/preprocessor.h"

// What an attribute's handler has returned, until the compiler comes to its place.
typedef struct {
  struct Use *use;
  struct Syntax *code;
  const Entity *parameter; // Set if the place is the start of that one's function.
} WaitingCode;

typedef ARRAY(WaitingCode) WaitingList;

// For one translation unit.
typedef struct {
  ParserHooks hooks;
  CheckerHooks checker_hooks; // In use once an extension handles operators or suffixes.
  Backend backend;
  Backend *next;
  Object *object;
  Parser *parser;
  ARRAY(struct Extension *) extensions; // Those that are set up.
  ARRAY(struct Form *) forms;
  ARRAY(struct AddedAttribute *) attributes;
  WaitingList waiting;
  ARRAY(struct SupportSource *) supports;
  struct FunctionRecord *function_records;
  struct Use *author; // Of the template that the parser is in; null in the program.
  int noted_errors;   // The count of errors when the parser last went into or out of a template.
  Lexer *lexer;       // For templates.
} Extender;

void extender_initialize(Extender *extender, Object *object, Backend *next);
