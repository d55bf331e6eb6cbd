// The extensions that this compiler was built with, and the forms that those in use have added.
#pragma once

#include "extend/use.h"

// Sets an extension up for the unit, unless it is in use already.
void enable_extension(Extender *extender, const char *name, Position position);

// Attributes have a name space of their own. Null if there is none.
const Form *find_form(const Extender *extender, const Name *name, bool wants_attribute);

void release_keywords(Extender *extender);
