// The Relocator of x86-64: its relocation types, the relaxation of GOT loads, and start-up code.
#include "arch/x86_64/relocations.h"

#include "elf/relocator.h"

// clang-format off
static const RelocationType types[X86_RELOCATION_COUNT] = {
  [RELOCATION_NONE]                    = { 0, 0, FIELD_EITHER,   REFERENT_SYMBOL,           ORIGIN_ZERO},
  [RELOCATION_ABSOLUTE_8]              = {14, 1, FIELD_EITHER,   REFERENT_SYMBOL,           ORIGIN_ZERO},
  [RELOCATION_ABSOLUTE_16]             = {12, 2, FIELD_EITHER,   REFERENT_SYMBOL,           ORIGIN_ZERO},
  [RELOCATION_ABSOLUTE_32]             = {10, 4, FIELD_UNSIGNED, REFERENT_SYMBOL,           ORIGIN_ZERO},
  [RELOCATION_ABSOLUTE_64]             = { 1, 8, FIELD_EITHER,   REFERENT_SYMBOL,           ORIGIN_ZERO},
  [RELOCATION_RELATIVE_8]              = {15, 1, FIELD_SIGNED,   REFERENT_SYMBOL,           ORIGIN_FIELD},
  [RELOCATION_RELATIVE_16]             = {13, 2, FIELD_SIGNED,   REFERENT_SYMBOL,           ORIGIN_FIELD},
  [RELOCATION_RELATIVE_32]             = { 2, 4, FIELD_SIGNED,   REFERENT_SYMBOL,           ORIGIN_FIELD},
  [RELOCATION_RELATIVE_64]             = {24, 8, FIELD_EITHER,   REFERENT_SYMBOL,           ORIGIN_FIELD},
  [RELOCATION_THREAD_MODULE_OFFSET_32] = {21, 4, FIELD_SIGNED,   REFERENT_TLS_VARIABLE,     ORIGIN_TLS_BLOCK},
  [RELOCATION_THREAD_MODULE_OFFSET_64] = {17, 8, FIELD_EITHER,   REFERENT_TLS_VARIABLE,     ORIGIN_TLS_BLOCK},
  [X86_RELOCATION_32S]                 = {11, 4, FIELD_SIGNED,   REFERENT_SYMBOL,           ORIGIN_ZERO},
  [X86_RELOCATION_PLT32]               = { 4, 4, FIELD_SIGNED,   REFERENT_CALLEE,           ORIGIN_FIELD},
  [X86_RELOCATION_GOTPCREL]            = { 9, 4, FIELD_SIGNED,   REFERENT_GOT_ENTRY,        ORIGIN_FIELD},
  [X86_RELOCATION_GOTPCRELX]           = {41, 4, FIELD_SIGNED,   REFERENT_GOT_ENTRY,        ORIGIN_FIELD},
  [X86_RELOCATION_REX_GOTPCRELX]       = {42, 4, FIELD_SIGNED,   REFERENT_GOT_ENTRY,        ORIGIN_FIELD},
  [X86_RELOCATION_GOTPC32]             = {26, 4, FIELD_SIGNED,   REFERENT_GOT,              ORIGIN_FIELD},
  [X86_RELOCATION_GOT64]               = {27, 8, FIELD_EITHER,   REFERENT_GOT_ENTRY,        ORIGIN_GOT},
  [X86_RELOCATION_GOTOFF64]            = {25, 8, FIELD_EITHER,   REFERENT_SYMBOL,           ORIGIN_GOT},
  [X86_RELOCATION_GOTPC64]             = {29, 8, FIELD_EITHER,   REFERENT_GOT,              ORIGIN_FIELD},
  [X86_RELOCATION_GOTPCREL64]          = {28, 8, FIELD_EITHER,   REFERENT_GOT_ENTRY,        ORIGIN_FIELD},
  [X86_RELOCATION_PLTOFF64]            = {31, 8, FIELD_EITHER,   REFERENT_CALLEE,           ORIGIN_GOT},
  [X86_RELOCATION_TLSGD]               = {19, 4, FIELD_SIGNED,   REFERENT_TLS_INDEX_ENTRY,  ORIGIN_FIELD},
  [X86_RELOCATION_TLSLD]               = {20, 4, FIELD_SIGNED,   REFERENT_TLS_MODULE_ENTRY, ORIGIN_FIELD},
  [X86_RELOCATION_GOTTPOFF]            = {22, 4, FIELD_SIGNED,   REFERENT_TLS_OFFSET_ENTRY, ORIGIN_FIELD},
  [X86_RELOCATION_TPOFF32]             = {23, 4, FIELD_SIGNED,   REFERENT_TLS_VARIABLE,     ORIGIN_THREAD_POINTER},
  [X86_RELOCATION_TPOFF64]             = {18, 8, FIELD_EITHER,   REFERENT_TLS_VARIABLE,     ORIGIN_THREAD_POINTER},
  [X86_RELOCATION_GOTPC32_TLSDESC]     = {34, 4, FIELD_SIGNED,   REFERENT_TLS_DESCRIPTOR,   ORIGIN_FIELD},
  [X86_RELOCATION_TLSDESC_CALL]        = {35, 2, FIELD_EITHER,   REFERENT_TLS_MARKER,       ORIGIN_ZERO},
};

static const uint8_t entry_point_bytes[] = {
    0x31, 0xed,             // xor %ebp, %ebp: the outermost frame.
    0x48, 0x89, 0xe7,       // mov %rsp, %rdi
    0x48, 0x83, 0xe4, 0xf0, // and $-16, %rsp
    0xe8, 0, 0, 0, 0,       // call __selfsame_start
    0xf4,                   // hlt
};

// Moves the arguments from where a function gets them to where the kernel expects them.
static const uint8_t system_call_bytes[] = {
    0x48, 0x89, 0xf8,             // mov %rdi, %rax
    0x48, 0x89, 0xf7,             // mov %rsi, %rdi
    0x48, 0x89, 0xd6,             // mov %rdx, %rsi
    0x48, 0x89, 0xca,             // mov %rcx, %rdx
    0x4d, 0x89, 0xc2,             // mov %r8, %r10
    0x4d, 0x89, 0xc8,             // mov %r9, %r8
    0x4c, 0x8b, 0x4c, 0x24, 0x08, // mov 8(%rsp), %r9
    0x0f, 0x05,                   // syscall
    0xc3,                         // ret
};
// clang-format on

static const CodeTemplate entry_point = {entry_point_bytes,
                                         sizeof entry_point_bytes,
                                         {{10, X86_RELOCATION_PLT32, 0, X86_FROM_FIELD_END}}};
static const CodeTemplate system_call = {.bytes = system_call_bytes,
                                         .size = sizeof system_call_bytes};

enum { MOV = 0x8b, LEA = 0x8d, CALL = 0xe8, JUMP = 0xe9, NOP = 0x90, ADDRESS_SIZE_PREFIX = 0x67 };
enum { INDIRECT_BRANCH = 0xff, CALL_FORM = 0x15, JUMP_FORM = 0x25 };

// `code` is an opcode and its ModRM byte. A load becomes a `lea`. An indirect branch becomes a
// direct one, behind a byte that does nothing.
static bool make_direct(uint8_t *code) {
  if (code[0] == MOV) {
    code[0] = LEA;
    return true;
  }
  if (code[0] != INDIRECT_BRANCH || (code[1] != CALL_FORM && code[1] != JUMP_FORM))
    return false;
  code[0] = code[1] == CALL_FORM ? ADDRESS_SIZE_PREFIX : NOP;
  code[1] = code[1] == CALL_FORM ? CALL : JUMP;
  return true;
}

static bool relax_got_use(Section *section, Relocation *relocation) {
  bool may_rewrite = relocation->kind == X86_RELOCATION_GOTPCRELX ||
                     relocation->kind == X86_RELOCATION_REX_GOTPCRELX;
  if (!may_rewrite || relocation->offset < 2 || relocation->addend != X86_FROM_FIELD_END ||
      !make_direct(&section->contents.bytes[relocation->offset - 2]))
    return false;
  relocation->kind = RELOCATION_RELATIVE_32;
  return true;
}

const Relocator x86_64_relocator = {
    .processor = "x86-64",
    .machine = 62,
    .code_padding = NOP, // The parts of `.init` run on into each other.
    .largest_page_size = 4096,
    .types = types,
    .type_count = X86_RELOCATION_COUNT,
    .apply = apply_to_integer,
    .relax_got_use = relax_got_use,
    .entry_point = &entry_point,
    .system_call = &system_call,
};
