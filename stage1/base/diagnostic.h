// Errors, warnings and notes on standard error, each with its source line and a caret. Messages are
// printf formats. With NO_POSITION, the program's name stands in place of the location.
#pragma once

#include "base/options.h"
#include "base/source.h"
#include "base/warning.h"

typedef struct Context Context;

typedef struct {
  const char *program;
  WarningSettings warnings;               // From the command line.
  const WarningSettings *pragma_warnings; // Where the preprocessor has got to; null if the same.
  int error_limit;                        // Zero for none.
  enum { COLOR_AUTOMATIC, COLOR_NEVER, COLOR_ALWAYS } color;
  const Source *last_source; // Whose chain of includes need not be shown again.
  Position suppressed_from;
  Position suppressed_to;
  bool omits_notes; // The latest error was suppressed.
} Diagnostics;

void report_error(Context *context, Position position, const char *format, ...);

// Returns whether the warning was shown, and so whether a note should follow. Warnings in system
// headers are not shown.
bool report_warning(Context *context, Warning warning, Position position, const char *format, ...);

void report_note(Context *context, Position position, const char *format, ...);

// Reports an error that nothing can follow, such as a limit being passed, and exits with status 1.
_Noreturn void report_fatal(Context *context, Position position, const char *format, ...);

// From now on, drops what is reported between two positions, as it would follow from the error
// that has just been reported there.
void suppress_errors(Context *context, Position from, Position to);

// Decides on color now, before the standard error is led elsewhere.
void settle_color(Diagnostics *settings);

// Lets a costly analysis be skipped.
bool is_warning_enabled(const Context *context, Warning warning);

// For something that came with the standard `since`, and that earlier ones take as an extension.
// `warning` is its own switch, or WARNING_PEDANTIC. `what` is in the plural.
void report_later_feature(Context *context, Standard since, Warning warning, Position position,
                          const char *what);
