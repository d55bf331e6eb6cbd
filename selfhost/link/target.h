// What the system linker needs to know of a processor and its ABI, beyond the Relocator.
#pragma once

#include "elf/format.h"
#include "elf/relocator.h"

// What the linker can ask the loader to store. Each ABI has its own numbers for these.
typedef enum {
  DYNAMIC_ABSOLUTE,    // A symbol's address, anywhere.
  DYNAMIC_GLOBAL_DATA, // The same in the GOT.
  DYNAMIC_JUMP_SLOT,   // The same for the PLT, perhaps not until the first call.
  DYNAMIC_RELATIVE,    // The base address plus the addend.
  DYNAMIC_INDIRECT,    // What the function at that address returns.
  DYNAMIC_COPY,        // A library's variable.
  DYNAMIC_TLS_MODULE,
  DYNAMIC_TLS_MODULE_OFFSET,
  DYNAMIC_TLS_OFFSET, // From the thread pointer.
  DYNAMIC_TLS_DESCRIPTOR,
  DYNAMIC_RELOCATION_COUNT
} DynamicRelocationKind;

// The operands of the templates for the procedure linkage table (PLT). The header uses only the
// first, which for it is the first of the three reserved slots.
typedef enum { PLT_SLOT, PLT_HEADER, PLT_ENTRY_NUMBER, PLT_OPERAND_COUNT } PltOperand;

// The C source of routines that the linker supplies when a link lacks one of them.
typedef struct {
  const char *source;
  const char *prefix; // Of names that the source puts together by macros. May be null.
} Helpers;

typedef struct LinkTarget {
  const char *emulation; // For -m.
  const char *glibc_interpreter;
  const char *musl_interpreter;
  const char *cross_package;      // Debian's package with the C library, for other hosts.
  const char *const *gcc_triples; // What distributions call gcc's folder. A null ends the list.
  Helpers helpers;                // Those that only this target has, if any.

  uint32_t unwind_section_kind; // What `.eh_frame` may have in place of SECTION_BYTES.
  uint32_t large_common_index;  // What a large common symbol may have in place of INDEX_COMMON.
  uint32_t dynamic_relocation_numbers[DYNAMIC_RELOCATION_COUNT];

  bool starts_got_at_entries; // Otherwise the GOT's address is that of the PLT's slots.
  bool has_got_addends;       // They are added to the entry's address.

  // How far a call reaches. Zero if it reaches all code, and then no thunk is needed.
  uint64_t call_reach;
  const CodeTemplate *thunk;  // Jumps to its operand from anywhere.
  bool skips_undefined_calls; // A call of a weak symbol that stays undefined does nothing.

  const CodeTemplate *plt_header;
  const CodeTemplate *plt_entry;
  // Until a function has been looked up, its slot points so far into its PLT entry. If this is
  // zero, it points at the header.
  uint32_t lazy_binding_offset;

  // Jumps to its first operand, with the address of the second as the argument.
  const CodeTemplate *finalizer;

  // Where the thread pointer would be if an executable's TLS segment were a thread's own block.
  uint64_t (*locate_thread_pointer)(const ElfSegment *block);

  // Rewrites an access to a thread-local variable, and its relocations, for an executable, so that
  // it uses the model initial exec or local exec. False if the code is not as the ABI sets out.
  bool (*relax_tls_access)(Section *section, Relocation *relocation);

  // The offset of a variable from the thread pointer, in 64 bits.
  RelocationKind thread_pointer_offset;
} LinkTarget;
