// What the system linker knows of AArch64.
#pragma once

#include "link/target.h"

extern const LinkTarget aarch64_link_target;
