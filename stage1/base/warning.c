#include "base/warning.h"

#include "base/memory.h"

#include <string.h>

typedef enum { UNDECIDED, CHOSEN, REFUSED } Choice;

enum {
  GROUP_DEFAULT = 1 << 0,
  GROUP_ALL = 1 << 1,
  GROUP_UNUSED = 1 << 2,
  GROUP_EXTRA = 1 << 3,
  GROUP_STRICT_FORMAT = 1 << 4, // -Wformat=2
  GROUP_CONSTRAINT = 1 << 5,    // What -pedantic-errors makes an error.
  GROUP_IMPLICIT = 1 << 6,
  GROUP_UNPROMOTED = 1 << 7, // What a plain -Werror leaves a warning.
};

typedef struct {
  const char *name;
  int groups;
} Switch;

static const Switch WARNINGS[WARNING_COUNT] = {
    [WARNING_GENERAL] = {NULL, GROUP_DEFAULT},
    [WARNING_CONSTRAINT] = {NULL, GROUP_DEFAULT | GROUP_CONSTRAINT},
    [WARNING_ATTRIBUTES] = {"attributes", GROUP_DEFAULT},
    [WARNING_ATTRIBUTE_WARNING] = {"attribute-warning", GROUP_DEFAULT},
    [WARNING_CPP] = {"cpp", GROUP_DEFAULT},
    [WARNING_DEPRECATED_DECLARATIONS] = {"deprecated-declarations", GROUP_DEFAULT},
    [WARNING_DISCARDED_QUALIFIERS] = {"discarded-qualifiers", GROUP_DEFAULT | GROUP_CONSTRAINT},
    [WARNING_DIV_BY_ZERO] = {"div-by-zero", GROUP_DEFAULT},
    [WARNING_IGNORED_REQUEST] = {"ignored-request", GROUP_DEFAULT | GROUP_UNPROMOTED},
    [WARNING_IMPLICIT_FUNCTION_DECLARATION] = {"implicit-function-declaration",
                                               GROUP_DEFAULT | GROUP_IMPLICIT | GROUP_CONSTRAINT},
    [WARNING_IMPLICIT_INT] = {"implicit-int", GROUP_DEFAULT | GROUP_IMPLICIT | GROUP_CONSTRAINT},
    [WARNING_INCOMPATIBLE_POINTER_TYPES] = {"incompatible-pointer-types",
                                            GROUP_DEFAULT | GROUP_CONSTRAINT},
    [WARNING_INT_CONVERSION] = {"int-conversion", GROUP_DEFAULT | GROUP_CONSTRAINT},
    [WARNING_MACRO_REDEFINED] = {"macro-redefined", GROUP_DEFAULT | GROUP_CONSTRAINT},
    [WARNING_MULTICHAR] = {"multichar", GROUP_DEFAULT},
    [WARNING_OVERFLOW] = {"overflow", GROUP_DEFAULT},
    [WARNING_RETURN_LOCAL_ADDRESS] = {"return-local-addr", GROUP_DEFAULT},
    [WARNING_SHIFT_COUNT_OVERFLOW] = {"shift-count-overflow", GROUP_DEFAULT},
    [WARNING_SIZEOF_ARRAY_ARGUMENT] = {"sizeof-array-argument", GROUP_DEFAULT},
    [WARNING_UNKNOWN_PRAGMAS] = {"unknown-pragmas", GROUP_DEFAULT | GROUP_UNPROMOTED},
    [WARNING_UNUSED_RESULT] = {"unused-result", GROUP_DEFAULT},
    [WARNING_ADDRESS] = {"address", GROUP_ALL},
    [WARNING_EMPTY_BODY] = {"empty-body", GROUP_ALL},
    [WARNING_FORMAT] = {"format", GROUP_ALL | GROUP_STRICT_FORMAT},
    [WARNING_PARENTHESES] = {"parentheses", GROUP_ALL},
    [WARNING_POINTER_SIGN] = {"pointer-sign", GROUP_ALL | GROUP_CONSTRAINT},
    [WARNING_RETURN_TYPE] = {"return-type", GROUP_ALL},
    [WARNING_SWITCH] = {"switch", GROUP_ALL},
    [WARNING_UNINITIALIZED] = {"uninitialized", GROUP_ALL},
    [WARNING_UNUSED_BUT_SET_VARIABLE] = {"unused-but-set-variable", GROUP_UNUSED},
    [WARNING_UNUSED_FUNCTION] = {"unused-function", GROUP_UNUSED},
    [WARNING_UNUSED_LABEL] = {"unused-label", GROUP_UNUSED},
    [WARNING_UNUSED_VALUE] = {"unused-value", GROUP_UNUSED},
    [WARNING_UNUSED_VARIABLE] = {"unused-variable", GROUP_UNUSED},
    [WARNING_UNUSED_PARAMETER] = {"unused-parameter", GROUP_EXTRA},
    [WARNING_DECLARATION_AFTER_STATEMENT] = {"declaration-after-statement", 0},
    [WARNING_FORMAT_NONLITERAL] = {"format-nonliteral", GROUP_STRICT_FORMAT},
    [WARNING_FORMAT_SECURITY] = {"format-security", GROUP_STRICT_FORMAT},
    [WARNING_LONG_LONG] = {"long-long", 0},
    [WARNING_PEDANTIC] = {"pedantic", GROUP_CONSTRAINT},
    [WARNING_UNDEF] = {"undef", 0},
    [WARNING_UNREACHABLE_CODE] = {"unreachable-code", 0},
    [WARNING_VARIADIC_MACROS] = {"variadic-macros", 0},
    [WARNING_VLA] = {"vla", 0},
};

static const Switch GROUPS[] = {
    {"all", GROUP_ALL | GROUP_UNUSED},
    {"unused", GROUP_UNUSED},
    {"implicit", GROUP_IMPLICIT},
    {"extra", GROUP_EXTRA},
    {"", GROUP_EXTRA},
    {"format=2", GROUP_STRICT_FORMAT},
};

// A level, as in "format=1", is passed over.
static bool is_named(const Switch *row, const char *name) {
  size_t length = row->name ? strlen(row->name) : 0;
  return row->name && strncmp(row->name, name, length) == 0 &&
         (name[length] == 0 || name[length] == '=');
}

static int groups_named(const char *name) {
  for (int i = 0; i < COUNT_OF(GROUPS); i++)
    if (is_named(&GROUPS[i], name))
      return GROUPS[i].groups;
  return 0;
}

static void choose(uint8_t *choices, const char *name, bool is_chosen) {
  int groups = groups_named(name);
  for (int i = 0; i < WARNING_COUNT; i++)
    if (is_named(&WARNINGS[i], name) || WARNINGS[i].groups & groups)
      choices[i] = is_chosen ? CHOSEN : REFUSED;
}

void set_warning_severity(WarningSettings *settings, const char *name, Severity severity) {
  choose(settings->is_shown, name, severity != SEVERITY_IGNORED);
  choose(settings->is_error, name, severity == SEVERITY_ERROR);
}

static bool skip_prefix(const char **text, const char *prefix) {
  bool is_there = strncmp(*text, prefix, strlen(prefix)) == 0;
  if (is_there)
    *text += strlen(prefix);
  return is_there;
}

static bool is_known(const char *name) {
  for (int i = 0; i < WARNING_COUNT; i++)
    if (is_named(&WARNINGS[i], name))
      return true;
  return groups_named(name) || strcmp(name, "error") == 0;
}

static bool has_level_zero(const char *name) {
  const char *level = strchr(name, '=');
  return level && strcmp(level, "=0") == 0;
}

bool apply_warning_switch(WarningSettings *settings, const char *name) {
  bool is_on = !skip_prefix(&name, "no-") && !has_level_zero(name);
  if (strcmp(name, "error") == 0)
    settings->all_are_errors = is_on;
  else if (is_on && (skip_prefix(&name, "error=") || skip_prefix(&name, "error-")))
    set_warning_severity(settings, name, SEVERITY_ERROR);
  else if (skip_prefix(&name, "error="))
    choose(settings->is_error, name, false);
  else if (is_on && groups_named(name))
    settings->groups |= (uint8_t)groups_named(name);
  else
    choose(settings->is_shown, name, is_on);
  return is_known(name);
}

static bool decide(Choice choice, bool otherwise) {
  return choice == UNDECIDED ? otherwise : choice == CHOSEN;
}

Severity warning_severity(const WarningSettings *settings, Warning warning) {
  bool is_enforced = settings->enforces_constraints && WARNINGS[warning].groups & GROUP_CONSTRAINT;
  bool group_is_on = is_enforced || WARNINGS[warning].groups & (settings->groups | GROUP_DEFAULT);
  if (settings->are_silenced || !decide(settings->is_shown[warning], group_is_on))
    return SEVERITY_IGNORED;
  bool is_promoted =
      is_enforced || (settings->all_are_errors && !(WARNINGS[warning].groups & GROUP_UNPROMOTED));
  return decide(settings->is_error[warning], is_promoted) ? SEVERITY_ERROR : SEVERITY_WARNING;
}

bool is_switched_off(const WarningSettings *settings, Warning warning) {
  return settings->is_shown[warning] == REFUSED;
}

bool is_default_warning(Warning warning) {
  return WARNINGS[warning].groups & GROUP_DEFAULT;
}

const char *warning_name(Warning warning) {
  return WARNINGS[warning].name;
}
