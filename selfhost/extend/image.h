// Loading: turns the object of an extension into code that runs in this process.
#pragma once

#include "extend/catalogue.h"
#include "object/object.h"

// Links a closed object against what the compiler exports, maps it, and adds the extensions that it
// defines to the catalogue and their names to `names`. Errors are counted in the object's context.
void load_extension_object(Object *object, PathList files, PathList *names);

// exports.c: defines an absolute symbol for each function and variable that an extension may use.
void define_exports(Object *object);
