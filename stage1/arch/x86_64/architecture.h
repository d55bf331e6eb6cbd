#pragma once

#include "emit/architecture.h"

extern const Architecture x86_64_architecture;
extern const struct OnePassTarget x86_64_one_pass;
