// Thread-local storage in an executable: where it lies, and the relaxations of the System V ABI.
// General dynamic and descriptors become initial exec, and local dynamic becomes local exec.
#include "arch/x86_64/link/target.h"

#include "arch/x86_64/relocations.h"

#include <string.h>

// This is TLS variant II: the block ends, once aligned, where the thread pointer points.
uint64_t x86_locate_thread_pointer(const ElfSegment *block) {
  return block->address +
         (uint64_t)align_up((int64_t)block->memory_size, (int64_t)block->alignment);
}

// `lea index(%rip), %rdi` and a call of `__tls_get_addr`, which prefixes pad to a known size.
typedef struct {
  const char *before;  // Up to the index's displacement.
  const char *between; // From there up to the field that names the function.
  uint64_t rest_size;  // From the start of that field on.
  const char *replacement;
} CallPattern;

enum { PATTERN_COUNT = 3 };

#define LOAD_THREAD_POINTER "\x64\x48\x8b\x04\x25\0\0\0\0" // mov %fs:0, %rax
#define ADD_FROM_GOT "\x48\x03\x05\0\0\0\0"                // add entry(%rip), %rax
#define SIX_BYTE_NOP "\x66\x0f\x1f\x44\0\0"
#define SEVEN_BYTE_NOP "\x0f\x1f\x80\0\0\0\0"

// In each list, the second is for -fno-plt. The third is for the large code model, which calls by
// `movabs $distance, %rax; add %got, %rax; call *%rax`.
static const CallPattern general_dynamic_calls[PATTERN_COUNT] = {
    {"\x66\x48\x8d\x3d", "\x66\x66\x48\xe8", 4, LOAD_THREAD_POINTER ADD_FROM_GOT},
    {"\x66\x48\x8d\x3d", "\x66\x48\xff\x15", 4, LOAD_THREAD_POINTER ADD_FROM_GOT},
    {"\x48\x8d\x3d", "\x48\xb8", 13, SIX_BYTE_NOP LOAD_THREAD_POINTER ADD_FROM_GOT},
};
static const CallPattern local_dynamic_calls[PATTERN_COUNT] = {
    {"\x48\x8d\x3d", "\xe8", 4, "\x66\x66\x66" LOAD_THREAD_POINTER},
    {"\x48\x8d\x3d", "\xff\x15", 4, "\x66\x66\x66\x66" LOAD_THREAD_POINTER},
    {"\x48\x8d\x3d", "\x48\xb8", 13, SIX_BYTE_NOP SEVEN_BYTE_NOP LOAD_THREAD_POINTER},
};

static bool holds(const Section *section, uint64_t offset, const char *code) {
  return offset <= section->contents.size && strlen(code) <= section->contents.size - offset &&
         memcmp(section->contents.bytes + offset, code, strlen(code)) == 0;
}

// Leaves the relocation at the last four bytes of the new code.
static bool replace_call(Section *section, Relocation *relocation, const CallPattern *pattern) {
  Relocation *call = relocation + 1;
  uint64_t start = relocation->offset - strlen(pattern->before);
  uint64_t middle = (uint64_t)relocation->offset + X86_DISPLACEMENT_SIZE;
  uint64_t callee = middle + strlen(pattern->between);
  uint64_t end = callee + pattern->rest_size;
  if (relocation == &LAST(section->relocations) || call->offset != callee ||
      end > section->contents.size || !holds(section, start, pattern->before) ||
      !holds(section, middle, pattern->between))
    return false;
  memcpy(section->contents.bytes + start, pattern->replacement, end - start);
  call->kind = RELOCATION_NONE;
  relocation->offset = (uint32_t)(end - X86_DISPLACEMENT_SIZE);
  return true;
}

static bool remove_call(Section *section, Relocation *relocation, const CallPattern *patterns,
                        RelocationKind new_kind) {
  relocation->kind = new_kind;
  for (int i = 0; i < PATTERN_COUNT; i++)
    if (replace_call(section, relocation, &patterns[i]))
      return true;
  return false;
}

// `lea descriptor(%rip), %rax` becomes a load of the offset that the descriptor's call would give.
static bool load_offset_for_descriptor(Section *section, Relocation *relocation) {
  enum { MOV = 0x8b };
  uint64_t opcode = (uint64_t)relocation->offset - 2;
  if (!holds(section, opcode, "\x8d"))
    return false;
  section->contents.bytes[opcode] = MOV;
  relocation->kind = X86_RELOCATION_GOTTPOFF;
  return true;
}

bool x86_relax_tls_access(Section *section, Relocation *relocation) {
  static const uint8_t two_byte_nop[] = {0x66, 0x90};
  switch (relocation->kind) {
  case X86_RELOCATION_TLSGD:
    return remove_call(section, relocation, general_dynamic_calls, X86_RELOCATION_GOTTPOFF);
  case X86_RELOCATION_TLSLD:
    return remove_call(section, relocation, local_dynamic_calls, RELOCATION_NONE);
  case X86_RELOCATION_GOTPC32_TLSDESC: return load_offset_for_descriptor(section, relocation);
  case X86_RELOCATION_TLSDESC_CALL:
    memcpy(section->contents.bytes + relocation->offset, two_byte_nop, sizeof two_byte_nop);
    break;
  case RELOCATION_THREAD_MODULE_OFFSET_32: relocation->kind = X86_RELOCATION_TPOFF32; break;
  case RELOCATION_THREAD_MODULE_OFFSET_64: relocation->kind = X86_RELOCATION_TPOFF64; break;
  default: break;
  }
  return true;
}
