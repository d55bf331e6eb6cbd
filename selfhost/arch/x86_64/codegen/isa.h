#pragma once

#include "codegen/isa.h"

extern const Isa x86_64_isa;
