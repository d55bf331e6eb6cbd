// What a target is, as data: all that the portable code may know of a processor and its ABI. Each
// folder under arch/ defines one, and targets.c lists them.
//
// Every target is a little-endian Linux on which `long` and pointers have 64 bits.
#pragma once

#include "base/context.h"
#include "base/real.h"

// A `va_list` is a struct of pointers and 32-bit integers, or an array of one such struct.
typedef enum { VA_LIST_POINTER, VA_LIST_INT, VA_LIST_UNSIGNED_INT } VaListMemberKind;

typedef struct {
  const char *name;
  VaListMemberKind kind;
} VaListMember;

typedef struct {
  const char *tag;
  const VaListMember *members;
  int member_count;
  bool is_array;
} VaListShape;

// The letters of `asm` constraints that a processor adds to the common ones, by what they allow.
typedef struct {
  const char *registers;
  const char
      *by_address; // Registers that the IR has no values for, so an operand's address is passed.
  const char *constants; // Of some range.
  const char *any_int;
} ConstraintLetters;

// Text for the `asm` statements that the front end writes. The first two serve `asm goto`.
typedef struct {
  const char *set_exit; // A printf format: sets the operand `[__exit]` to an `int`, and no flags.
  const char *jump;
  const char *load_canary; // Into operand 0. Null if the C library has `__stack_chk_guard` instead.
} AssemblyPhrases;

struct Target {
  const char *processor; // The first word of its triples, and the name of its folder under arch/.
  const char *triple;
  const char *macros; // Definitions such as `NAME 1`, with a semicolon behind each.
  bool char_is_unsigned;
  bool wchar_is_unsigned;
  bool aligns_for_unnamed_bit_fields; // Their types align a record as those of named ones do.
  bool must_clear_instruction_cache;  // After code has been written to memory.
  RealFormat long_double_format;      // It takes 16 bytes in any case.
  bool default_nan_is_negative;       // What the processor makes of 0.0 / 0.0.
  VaListShape va_list_shape;
  ConstraintLetters constraint_letters;
  AssemblyPhrases assembly_phrases;
  // As `asm` names them, up to a null, and without the frame pointer.
  const char *const *callee_saved_names;

  // The tables of functions. Each belongs to the layer that calls it.
  const struct Abi *abi;                   // lower/abi.h
  const struct Architecture *architecture; // emit/architecture.h
  const struct OnePassTarget *one_pass;    // emit/one_pass/state.h
  const struct Relocator *relocator;       // elf/relocator.h
};

// Makes the context compile for this target. Options that override its defaults come afterwards.
static inline void use_target(Context *context, const Target *target) {
  context->target = target;
  context->options.char_is_unsigned = target->char_is_unsigned;
}
