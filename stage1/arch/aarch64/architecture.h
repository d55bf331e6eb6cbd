#pragma once

#include "emit/architecture.h"

extern const Architecture aarch64_architecture;
extern const struct OnePassTarget aarch64_one_pass;
