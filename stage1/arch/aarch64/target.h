// AArch64 Linux as a target, and the tables that it is made of.
#pragma once

#include "target/target.h"

extern const Target aarch64_target;
