// The compiler's side of <selfsame/extension.h>: it stands between the parser and the extensions,
// and in front of the back end for their passes.
#pragma once

#include "ir/backend.h"
#include "object/object.h"
#include "parse/hooks.h"
#include "preprocess/lexer.h"
#include "preprocess/preprocessor.h"

// For one translation unit.
typedef struct {
  ParserHooks hooks;
  Backend backend;
  Backend *next;
  Object *object;
  Parser *parser;
  ARRAY(struct Extension *) extensions; // Those in use.
  ARRAY(struct Form *) forms;
  Lexer *lexer; // For templates.
} Extender;

void extender_initialize(Extender *extender, Object *object, Backend *next);

// As has_feature, but it knows of the extensions.
int has_extended_feature(const Context *context, Feature feature, Name *name);

// A line for each extension that this compiler was built with.
void list_extensions(Buffer *text);
