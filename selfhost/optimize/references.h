// Who refers to whom in a unit, and so what is needed.
#pragma once

#include "analysis/unit.h"

// Finds what the roots reach, and counts the uses that this makes. Lists it so that each definition
// follows those that it refers to, as far as cycles allow.
DefinitionList mark_live_definitions(Unit *unit);

// Gives a function a new stored body. In a complete unit this keeps the counts true, and frees the
// functions that have lost their last call.
void replace_body(Unit *unit, Definition *definition, Function *body);
