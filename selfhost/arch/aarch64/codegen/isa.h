#pragma once

#include "codegen/isa.h"

extern const Isa aarch64_isa;
