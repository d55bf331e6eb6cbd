// The part of C that stage1 lacks, which stands on the hooks of the checker and of the lowering.
#pragma once

#include "base/context.h"

void use_full_language(Context *context);
