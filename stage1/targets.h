// The targets that stage1 compiles for.
#pragma once

#include "target/target.h"

// The one that this compiler itself runs on.
const Target *native_target(void);

// The target of a triple such as `PROCESSOR-pc-linux-gnu`, or null if there is none.
const Target *find_target(const char *triple);
