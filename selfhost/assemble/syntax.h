// What the assembler, inline assembly and the listing ask of a processor. Sections, symbols,
// expressions, macros and data are the same everywhere; each folder under arch/ fills in this
// table.
#pragma once

#include "assemble/state.h"

typedef struct InlineStatement InlineStatement;
typedef struct AssemblyListing AssemblyListing;

// What may follow a symbol after an `@`.
typedef struct {
  const char *name; // In lower case.
  RelocationKind kind;
} RelocationModifier;

struct AssemblySyntax {
  // Assembly text. Both tables end with a row of zeros.
  char comment_character;      // Starts a comment anywhere, as `//` does. May be zero.
  const Directive *directives; // The processor's own, which go before the common ones.
  const RelocationModifier *modifiers;
  // The relocation for a field that needs one of the processor's own, or else RELOCATION_NONE.
  RelocationKind (*own_relocation)(Field field);
  // Reads the operands, and appends the bytes.
  void (*assemble_instruction)(Assembler *assembler, Name *mnemonic);
  void (*finish_text)(Assembler *assembler); // At the end of each pass. May be null.
  // Takes a register that unwind tables can describe, or returns NO_REGISTER and may take anything.
  Register (*accept_frame_register)(Assembler *assembler);

  // The constraints of `asm` statements.
  RegisterSet (*registers_for_letter)(char letter); // 'r' stands for all that can hold an address.
  Register (*register_named)(const char *name);     // Or NO_REGISTER.
  bool (*is_other_clobber)(const char *name); // Something that holds no value of the compiler's.
  bool (*find_flag_condition)(const char *name, JumpKind *found); // What follows `=@cc`.

  // Their templates.
  bool has_dialects;             // In `{first|second}`, the first is taken.
  const char *operand_modifiers; // The letters that may follow a `%`.
  void (*append_operand)(InlineStatement *statement, int index, char modifier);
  // The code directly around the template, when all operands are in their registers. The first may
  // still refuse the statement.
  void (*before_template)(InlineStatement *statement);
  void (*after_template)(InlineStatement *statement);

  // The listing.
  void (*list_instruction)(AssemblyListing *listing, const void *instruction);
  // All of a jump that comes before the label. The second is null if assemblers lengthen jumps.
  void (*list_jump)(AssemblyListing *listing, JumpKind kind);
  void (*list_long_jump)(AssemblyListing *listing, JumpKind kind);
};
