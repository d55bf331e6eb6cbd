// The extensions that a unit has set up, and the forms that they have added.
#pragma once

#include "extend/use.h"

// Lets the program use an extension from here on.
void enable_extension(Extender *extender, const char *name, Position position);

// These give null if there is no such form. The first two look among the enabled extensions;
// `sites` is zero for any. The last looks among those that the use's extension is written with.
const Form *find_keyword_form(const Extender *extender, const Name *name);
const Form *find_named_form(const Extender *extender, FormKind kind, const Name *name, int sites);
const Form *find_template_form(Use *use, const Name *name);

void release_keywords(Extender *extender);
