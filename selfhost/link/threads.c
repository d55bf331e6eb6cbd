// Relocations for thread-local data. In an executable, every such variable lies at a fixed distance
// from the thread pointer, so code that would ask the loader for it is rewritten, in the ways that
// the System V ABI sets out. A static executable has no loader to ask.
#include "link/state.h"

#include <string.h>

// `lea index(%rip), %rdi` and a call of `__tls_get_addr`, which prefixes pad to a known size.
typedef struct {
  const char *before;  // Up to the index's displacement.
  const char *between; // From there up to the call's.
  const char *replacement;
} CallPattern;

#define LOAD_THREAD_POINTER "\x64\x48\x8b\x04\x25\0\0\0\0" // mov %fs:0, %rax
#define ADD_FROM_SLOT "\x48\x03\x05\0\0\0\0"               // add slot(%rip), %rax

// In each pair, the second is for -fno-plt.
static const CallPattern variable_calls[] = {
    {"\x66\x48\x8d\x3d", "\x66\x66\x48\xe8", LOAD_THREAD_POINTER ADD_FROM_SLOT},
    {"\x66\x48\x8d\x3d", "\x66\x48\xff\x15", LOAD_THREAD_POINTER ADD_FROM_SLOT},
};
static const CallPattern module_calls[] = {
    {"\x48\x8d\x3d", "\xe8", "\x66\x66\x66" LOAD_THREAD_POINTER},
    {"\x48\x8d\x3d", "\xff\x15", "\x66\x66\x66\x66" LOAD_THREAD_POINTER},
};

static bool holds(const Section *section, uint64_t offset, const char *code) {
  return offset <= section->contents.size && strlen(code) <= section->contents.size - offset &&
         memcmp(section->contents.bytes + offset, code, strlen(code)) == 0;
}

// Leaves the relocation at the last four bytes of the new code.
static bool replace_call(Section *section, Relocation *relocation, const CallPattern *pattern) {
  Relocation *call = relocation + 1;
  uint64_t start = relocation->offset - strlen(pattern->before);
  uint64_t middle = (uint64_t)relocation->offset + DISPLACEMENT_SIZE;
  uint64_t end = middle + strlen(pattern->between) + DISPLACEMENT_SIZE;
  if (relocation == &LAST(section->relocations) || call->offset != end - DISPLACEMENT_SIZE ||
      end > section->contents.size || !holds(section, start, pattern->before) ||
      !holds(section, middle, pattern->between))
    return false;
  memcpy(section->contents.bytes + start, pattern->replacement, end - start);
  call->kind = RELOCATION_NONE;
  relocation->offset = call->offset;
  return true;
}

static void report_unknown_code(const Section *section, const Relocation *relocation) {
  report_relocation(section, relocation, "is in a code sequence that the ABI does not define");
}

static void remove_call(Section *section, Relocation *relocation, const CallPattern patterns[2]) {
  if (!replace_call(section, relocation, &patterns[0]) &&
      !replace_call(section, relocation, &patterns[1]))
    report_unknown_code(section, relocation);
}

static void point_at(Relocation *relocation, Symbol *slot) {
  relocation->symbol = slot;
  relocation->kind = RELOCATION_RELATIVE_32;
}

static void reduce_variable_call(Link *link, Section *section, Relocation *relocation) {
  if (!is_shared(link))
    remove_call(section, relocation, variable_calls);
  SlotKind kind = is_shared(link) ? SLOT_THREAD_INDEX : SLOT_THREAD_OFFSET;
  point_at(relocation, slot_for(link, relocation->symbol, kind));
}

static void reduce_module_call(Link *link, Section *section, Relocation *relocation) {
  if (is_shared(link)) {
    point_at(relocation, own_thread_index(link));
  } else {
    remove_call(section, relocation, module_calls);
    relocation->kind = RELOCATION_NONE;
  }
}

// `lea descriptor(%rip), %rax` becomes a load of the offset that the descriptor's call would give.
static void reduce_descriptor(Link *link, Section *section, Relocation *relocation) {
  enum { OPCODE_MOV = 0x8b };
  uint64_t opcode = (uint64_t)relocation->offset - 2;
  if (!is_shared(link) && holds(section, opcode, "\x8d"))
    section->contents.bytes[opcode] = OPCODE_MOV;
  else if (!is_shared(link))
    report_unknown_code(section, relocation);
  SlotKind kind = is_shared(link) ? SLOT_THREAD_DESCRIPTOR : SLOT_THREAD_OFFSET;
  point_at(relocation, slot_for(link, relocation->symbol, kind));
}

static void reduce_descriptor_call(const Link *link, Section *section, Relocation *relocation) {
  static const uint8_t two_byte_nop[] = {0x66, 0x90};
  if (!is_shared(link))
    memcpy(section->contents.bytes + relocation->offset, two_byte_nop, sizeof two_byte_nop);
  relocation->kind = RELOCATION_NONE;
}

static void reduce_offset(Link *link, Section *section, Relocation *relocation, bool is_in_module) {
  if (is_imported(relocation->symbol) || (is_shared(link) && !is_in_module))
    report_relocation(section, relocation,
                      "takes it for a thread-local variable of the executable; compile with -fPIC");
  bool is_wide = relocation->kind == RELOCATION_THREAD_OFFSET_64 ||
                 relocation->kind == RELOCATION_THREAD_MODULE_OFFSET_64;
  relocation->kind = is_wide ? RELOCATION_ABSOLUTE_64 : RELOCATION_ABSOLUTE_32_SIGNED;
  count_from(link, section, relocation,
             is_shared(link) ? ORIGIN_THREAD_DATA : ORIGIN_THREAD_POINTER);
}

static bool reduce_by_kind(Link *link, Section *section, Relocation *relocation) {
  switch (relocation->kind) {
  case RELOCATION_THREAD_GENERAL_32: reduce_variable_call(link, section, relocation); break;
  case RELOCATION_THREAD_LOCAL_32: reduce_module_call(link, section, relocation); break;
  case RELOCATION_THREAD_DESCRIPTOR_32: reduce_descriptor(link, section, relocation); break;
  case RELOCATION_THREAD_DESCRIPTOR_CALL: reduce_descriptor_call(link, section, relocation); break;
  case RELOCATION_THREAD_MODULE_OFFSET_32:
  case RELOCATION_THREAD_MODULE_OFFSET_64: reduce_offset(link, section, relocation, true); break;
  case RELOCATION_THREAD_OFFSET_32:
  case RELOCATION_THREAD_OFFSET_64: reduce_offset(link, section, relocation, false); break;
  case RELOCATION_THREAD_GOT_32:
    point_at(relocation, slot_for(link, relocation->symbol, SLOT_THREAD_OFFSET));
    break;
  default: return false;
  }
  return true;
}

static bool may_be_thread_local(const Symbol *symbol) {
  if (symbol->kind == SYMBOL_THREAD_DATA)
    return true;
  return symbol->section ? symbol->section->flags & SECTION_THREAD_LOCAL : !is_imported(symbol);
}

bool reduce_thread_relocation(Link *link, Section *section, Relocation *relocation) {
  Relocation original = *relocation;
  if (!reduce_by_kind(link, section, relocation))
    return false;
  if (!may_be_thread_local(original.symbol))
    report_relocation(section, &original, "is thread-local, but its definition is not");
  return true;
}
