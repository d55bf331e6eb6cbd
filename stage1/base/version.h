// The release, as `--version`, `__VERSION__` and the debug information give it.
#pragma once

#define SELFSAME_VERSION "0.1.0"
