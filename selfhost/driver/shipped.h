// The files that sscc carries inside itself, so that it works wherever it is copied.
#pragma once

#include "preprocess/preprocessor.h"

// Tools that collect file names from the line markers of -E know to pass over this one.
#define SHIPPED_FOLDER "<built-in>"

// Adds the target's own headers to those that every target has.
void ship_files(Context *context, PreprocessorSettings *settings);

void write_extension_header(Buffer *text);
