// The choices of a command line that the compiler's phases read. All zeros is the default.
#pragma once

#include "base/path_map.h"

#include <stdbool.h>
#include <stdint.h>

// Ordered by age, with the default at zero.
typedef enum { STANDARD_C89 = -3, STANDARD_C99, STANDARD_C11, STANDARD_C17, STANDARD_C23 } Standard;

typedef enum { AUTO_UNINITIALIZED, AUTO_ZERO, AUTO_PATTERN } AutoInitialization;

// Which functions get a stack canary. Each level takes in those before it.
typedef enum {
  PROTECT_NONE,
  PROTECT_EXPLICIT,
  PROTECT_BUFFERS,
  PROTECT_STRONG,
  PROTECT_ALL
} Protection;

typedef struct {
  Standard standard;
  bool is_strict_iso;              // -std=cNN: `asm` and `typeof` are ordinary names.
  bool char_is_unsigned;           // -funsigned-char
  bool bit_fields_are_unsigned;    // -funsigned-bitfields
  bool enumerations_are_short;     // -fshort-enums
  uint8_t default_packing;         // -fpack-struct=
  bool packs_records;              // -fpack-struct
  bool uses_gnu89_inline;          // -fgnu89-inline
  bool uses_common_symbols;        // -fcommon
  bool ignores_library_builtins;   // -fno-builtin, -ffreestanding
  bool signed_overflow_wraps;      // -fwrapv
  bool ignores_type_aliasing;      // -fno-strict-aliasing
  bool is_for_shared_library;      // -fPIC: another module may replace a global symbol.
  bool emits_debug_information;    // -g
  bool separates_functions;        // -ffunction-sections
  bool separates_variables;        // -fdata-sections
  bool keeps_frame_pointer;        // -fno-omit-frame-pointer
  bool avoids_tail_calls;          // -fno-optimize-sibling-calls
  bool avoids_inlining;            // -fno-inline
  bool avoids_jump_tables;         // -fno-jump-tables
  bool avoids_red_zone;            // -mno-red-zone: nothing is kept below the stack pointer.
  bool realigns_stack;             // -mstackrealign: a caller may have left the stack misaligned.
  bool uses_static_tls;            // -ftls-model=initial-exec
  bool keeps_floating_environment; // -frounding-math
  uint8_t auto_initialization;     // -ftrivial-auto-var-init=
  uint8_t stack_protection;        // -fstack-protector
  uint8_t default_visibility;      // -fvisibility=
  int optimization_level;
  ARRAY(const char *) extensions; // -fextension=
  PathMap macro_paths;            // -fmacro-prefix-map=
  PathMap debug_paths;            // -fdebug-prefix-map=
} Options;
