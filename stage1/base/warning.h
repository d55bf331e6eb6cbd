// The kinds of warning, and the switches that turn them on, off or into errors.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// Each has a row in the table of warning.c.
typedef enum {
  // On by default.
  WARNING_GENERAL,
  WARNING_CONSTRAINT, // A broken constraint of the standard that has no switch of its own.
  WARNING_ATTRIBUTES,
  WARNING_ATTRIBUTE_WARNING,
  WARNING_CPP,
  WARNING_DEPRECATED_DECLARATIONS,
  WARNING_DISCARDED_QUALIFIERS,
  WARNING_DIV_BY_ZERO,
  WARNING_IGNORED_REQUEST, // An option, attribute or pragma. A plain -Werror does not promote it.
  WARNING_IMPLICIT_FUNCTION_DECLARATION,
  WARNING_IMPLICIT_INT,
  WARNING_INCOMPATIBLE_POINTER_TYPES,
  WARNING_INT_CONVERSION,
  WARNING_MACRO_REDEFINED,
  WARNING_MULTICHAR,
  WARNING_OVERFLOW,
  WARNING_RETURN_LOCAL_ADDRESS,
  WARNING_SHIFT_COUNT_OVERFLOW,
  WARNING_SIZEOF_ARRAY_ARGUMENT,
  WARNING_UNKNOWN_PRAGMAS, // A plain -Werror does not promote it.
  WARNING_UNUSED_RESULT,
  // On with -Wall.
  WARNING_ADDRESS,
  WARNING_EMPTY_BODY,
  WARNING_FORMAT,
  WARNING_PARENTHESES,
  WARNING_POINTER_SIGN,
  WARNING_RETURN_TYPE,
  WARNING_SWITCH,
  WARNING_UNINITIALIZED,
  WARNING_UNUSED_BUT_SET_VARIABLE,
  WARNING_UNUSED_FUNCTION,
  WARNING_UNUSED_LABEL,
  WARNING_UNUSED_VALUE,
  WARNING_UNUSED_VARIABLE,
  // On with -Wextra.
  WARNING_UNUSED_PARAMETER,
  // On only by name.
  WARNING_DECLARATION_AFTER_STATEMENT,
  WARNING_FORMAT_NONLITERAL,
  WARNING_FORMAT_SECURITY,
  WARNING_LONG_LONG,
  WARNING_PEDANTIC, // A broken constraint that is harmless here.
  WARNING_UNDEF,
  WARNING_UNREACHABLE_CODE,
  WARNING_VARIADIC_MACROS,
  WARNING_VLA,
  WARNING_COUNT
} Warning;

typedef enum { SEVERITY_IGNORED, SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

// What becomes of an attribute, a pragma or one of their options.
typedef enum {
  SUPPORT_HONOURED,
  SUPPORT_HARMLESS, // Ignoring it changes neither what the program means nor what protects it.
  SUPPORT_IGNORED,  // With a WARNING_IGNORED_REQUEST.
  SUPPORT_REFUSED,  // Ignoring it would give a program that means something else.
} Support;

// All zeros is the default. A switch for one warning outweighs a group's, whichever comes first.
typedef struct WarningSettings {
  uint8_t is_shown[WARNING_COUNT]; // Both hold a Choice.
  uint8_t is_error[WARNING_COUNT];
  uint8_t groups;
  bool all_are_errors;       // -Werror
  bool are_silenced;         // -w
  bool enforces_constraints; // -pedantic-errors
} WarningSettings;

// Takes what follows "-W": "all", "no-unused", "error=format". Returns false if the name is unknown
// here, which means that its warning is never given.
bool apply_warning_switch(WarningSettings *settings, const char *name);

// As `#pragma GCC diagnostic` does, for a warning or a group.
void set_warning_severity(WarningSettings *settings, const char *name, Severity severity);

Severity warning_severity(const WarningSettings *settings, Warning warning);
bool is_switched_off(const WarningSettings *settings, Warning warning); // By its name.
bool is_default_warning(Warning warning);

// Null for a warning that has no switch.
const char *warning_name(Warning warning);
