// The relocations of x86-64, beside those that every target has. The names are the System V ABI's.
#pragma once

#include "object/relocation.h"

enum {
  X86_RELOCATION_32S = FIRST_TARGET_RELOCATION, // An address that is sign-extended.
  X86_RELOCATION_PLT32,                         // The distance of a call.
  X86_RELOCATION_GOTPCREL,
  X86_RELOCATION_GOTPCRELX,     // The same, in an instruction that the linker may rewrite.
  X86_RELOCATION_REX_GOTPCRELX, // The same, if the instruction has a REX prefix.
  X86_RELOCATION_GOTPC32,
  // The large code model.
  X86_RELOCATION_GOT64,
  X86_RELOCATION_GOTOFF64,
  X86_RELOCATION_GOTPC64,
  X86_RELOCATION_GOTPCREL64,
  X86_RELOCATION_PLTOFF64,
  // Thread-local storage.
  X86_RELOCATION_TLSGD,
  X86_RELOCATION_TLSLD,
  X86_RELOCATION_GOTTPOFF,
  X86_RELOCATION_TPOFF32,
  X86_RELOCATION_TPOFF64,
  X86_RELOCATION_GOTPC32_TLSDESC,
  X86_RELOCATION_TLSDESC_CALL,
  X86_RELOCATION_COUNT
};

// A distance counts from the end of its instruction, which as a rule is the end of the field.
enum { X86_DISPLACEMENT_SIZE = 4, X86_FROM_FIELD_END = -X86_DISPLACEMENT_SIZE };

extern const struct Relocator x86_64_relocator;
