// The files that sscc carries inside itself, so that it works wherever it is copied.
#pragma once

#include "preprocess/preprocessor.h"

#define SHIPPED_FOLDER "<sscc>"

void ship_files(PreprocessorSettings *settings);
