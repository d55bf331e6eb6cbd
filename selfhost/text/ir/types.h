// The source's types in the IR's text, which has them under -g.
#pragma once

#include "ir/print.h"

TypePrinter *create_type_printer(void);

// By TypeKind, and by the bits of Qualifier. Both end with a null.
extern const char *const type_kind_words[];
extern const char *const qualifier_words[];
