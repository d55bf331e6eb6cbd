// The calling convention of AArch64.
#pragma once

#include "lower/abi.h"

extern const Abi aarch64_abi;
