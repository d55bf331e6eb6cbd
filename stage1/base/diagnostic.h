// Errors, warnings and notes on standard error, each with its source line and a caret. Messages are
// printf formats. With NO_POSITION, the program's name stands in place of the location.
#pragma once

#include "base/source.h"

typedef struct Context Context;

typedef enum {
  // On by default.
  WARNING_GENERAL,
  WARNING_ATTRIBUTES,
  WARNING_DEPRECATED_DECLARATIONS,
  WARNING_DISCARDED_QUALIFIERS,
  WARNING_DIV_BY_ZERO,
  WARNING_IMPLICIT_FUNCTION_DECLARATION,
  WARNING_IMPLICIT_INT,
  WARNING_INCOMPATIBLE_POINTER_TYPES,
  WARNING_INT_CONVERSION,
  WARNING_OVERFLOW,
  WARNING_SHIFT_COUNT_OVERFLOW,
  WARNING_UNUSED_RESULT,
  // On with -Wall.
  WARNING_FORMAT,
  WARNING_PARENTHESES,
  WARNING_POINTER_SIGN,
  WARNING_RETURN_TYPE,
  WARNING_UNINITIALIZED,
  WARNING_UNREACHABLE_CODE,
  WARNING_UNUSED_FUNCTION,
  WARNING_UNUSED_LABEL,
  WARNING_UNUSED_VALUE,
  WARNING_UNUSED_VARIABLE,
  // On with -Wextra.
  WARNING_UNUSED_PARAMETER,
  WARNING_COUNT
} Warning;

void report_error(Context *context, Position position, const char *format, ...);

// Returns whether the warning was shown, and so whether a note should follow. Warnings in system
// headers are not shown.
bool report_warning(Context *context, Warning warning, Position position, const char *format, ...);

void report_note(Context *context, Position position, const char *format, ...);

// Reports an error that nothing can follow, such as a limit being passed, and exits with status 1.
_Noreturn void report_fatal(Context *context, Position position, const char *format, ...);

// Lets a costly analysis be skipped.
bool is_warning_enabled(const Context *context, Warning warning);
