// Every option that the linker accepts, and what it does about each.
#pragma once

#include <stddef.h>

typedef enum {
  // The option is not honoured.
  LINK_HARMLESS, // It asks for what is always so, or for nothing that a program can tell.
  LINK_IGNORED,  // With a warning.
  LINK_REFUSED,  // Ignoring it would make a different program.
  // A field of LinkOptions gets the row's `detail`.
  LINK_SET_BOOL,
  LINK_SET_INT,
  LINK_SET_BITS,
  // A field gets the option's value.
  LINK_STORE_TEXT,
  LINK_APPEND_TEXT,
  LINK_STORE_NUMBER, // `detail` is the base of a number without a prefix.
  // The rest have code of their own.
  LINK_ADD_INPUT, // `detail` is its kind.
  LINK_PUSH_MODES,
  LINK_POP_MODES,
  LINK_UNRESOLVED, // `detail` says where undefined symbols are allowed.
  LINK_BUILD_ID,   // `detail` is its size.
  LINK_EMULATION,
  LINK_RUN_PATH,
  LINK_PRINT_MAP,
} LinkAction;

enum { IN_OBJECTS = 1, IN_LIBRARIES = 2 };

// A spelling is NAME, NAME=VALUE for that one value, or ends with `=` and takes any. On the command
// line one dash or two come first, and the value may be the next word. So "-z now" is "z=now".
typedef struct {
  const char *spellings; // With spaces between.
  LinkAction action;
  size_t field;
  int detail;
} LinkOptionRow;

// The first row that matches counts. A row without spellings ends the table.
extern const LinkOptionRow link_option_rows[];
