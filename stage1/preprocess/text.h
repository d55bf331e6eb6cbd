// The first two phases of translation (C17 5.1.1.2), done once to a whole file so that the lexer
// sees only UTF-8, plain newlines and whole logical lines.
#pragma once

#include "base/buffer.h"
#include "base/source.h"

// Takes over the bytes of a file as they were saved, and gives the source its text and splices.
void prepare_text(Source *source, Buffer *contents, bool has_trigraphs);
