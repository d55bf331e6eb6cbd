// The System V calling convention for x86-64, as the lowering needs it.
#pragma once

#include "lower/abi.h"

extern const Abi x86_64_abi;
