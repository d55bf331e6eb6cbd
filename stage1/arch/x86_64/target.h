// x86-64 Linux as a target, and the tables that it is made of.
#pragma once

#include "target/target.h"

extern const Target x86_64_target;
