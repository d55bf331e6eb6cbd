// The names and numbers that Linux uses on AArch64, the code that the linker adds there, and the
// relaxation of thread-local accesses. The ABI leaves x16 and x17 to the linker across a call.
#include "arch/aarch64/link/target.h"

#include "arch/aarch64/relocations.h"

#define NOP 0xd503201f

enum { INSTRUCTION_SIZE = 4 };

// The loader's resolver learns from x16 which slot it is to fill in.
static const uint8_t plt_header_bytes[] = {
    AARCH64_BYTES(0xa9bf7bf0), // stp x16, x30, [sp, #-16]!
    AARCH64_BYTES(0x90000010), // adrp x16, slots+16
    AARCH64_BYTES(0xf9400211), // ldr x17, [x16, :lo12:slots+16]: the resolver.
    AARCH64_BYTES(0x91000210), // add x16, x16, :lo12:slots+16
    AARCH64_BYTES(0xd61f0220), // br x17
    AARCH64_BYTES(NOP),        AARCH64_BYTES(NOP), AARCH64_BYTES(NOP),
};

static const uint8_t plt_entry_bytes[] = {
    AARCH64_BYTES(0x90000010), // adrp x16, slot
    AARCH64_BYTES(0xf9400211), // ldr x17, [x16, :lo12:slot]
    AARCH64_BYTES(0x91000210), // add x16, x16, :lo12:slot
    AARCH64_BYTES(0xd61f0220), // br x17
};

static const uint8_t thunk_bytes[] = {
    AARCH64_BYTES(0x90000010), // adrp x16, callee
    AARCH64_BYTES(0x91000210), // add x16, x16, :lo12:callee
    AARCH64_BYTES(0xd61f0200), // br x16
};

static const uint8_t finalizer_bytes[] = {
    AARCH64_BYTES(0x90000000), // adrp x0, argument
    AARCH64_BYTES(0x91000000), // add x0, x0, :lo12:argument
    AARCH64_BYTES(0x14000000), // b function
};

static const CodeTemplate plt_header = {
    plt_header_bytes,
    sizeof plt_header_bytes,
    {{4, AARCH64_ADR_PREL_PG_HI21, PLT_SLOT, 16},
     {8, AARCH64_LDST64_ABS_LO12_NC, PLT_SLOT, 16},
     {12, AARCH64_ADD_ABS_LO12_NC, PLT_SLOT, 16}},
};

static const CodeTemplate plt_entry = {
    plt_entry_bytes,
    sizeof plt_entry_bytes,
    {{0, AARCH64_ADR_PREL_PG_HI21, PLT_SLOT, 0},
     {4, AARCH64_LDST64_ABS_LO12_NC, PLT_SLOT, 0},
     {8, AARCH64_ADD_ABS_LO12_NC, PLT_SLOT, 0}},
};

static const CodeTemplate thunk = {
    thunk_bytes,
    sizeof thunk_bytes,
    {{0, AARCH64_ADR_PREL_PG_HI21, 0, 0}, {4, AARCH64_ADD_ABS_LO12_NC, 0, 0}},
};

static const CodeTemplate finalizer = {
    finalizer_bytes,
    sizeof finalizer_bytes,
    {{0, AARCH64_ADR_PREL_PG_HI21, 1, 0},
     {4, AARCH64_ADD_ABS_LO12_NC, 1, 0},
     {8, AARCH64_JUMP26, 0, 0}},
};

// This is TLS variant I: the thread pointer points at two words of the C library's, and the block
// follows them, once aligned.
static uint64_t locate_thread_pointer(const ElfSegment *block) {
  return block->address - (uint64_t)align_up(2 * sizeof(uint64_t), (int64_t)block->alignment);
}

static void rewrite(Section *section, uint64_t offset, uint32_t instruction) {
  store_integer(section->contents.bytes + offset, instruction, INSTRUCTION_SIZE);
}

// `bl __tls_get_addr` and a `nop` follow, and become the addition of the thread pointer.
static bool replace_call(Section *section, Relocation *relocation) {
  Relocation *call = relocation + 1;
  uint64_t start = (uint64_t)relocation->offset + INSTRUCTION_SIZE;
  if (relocation == &LAST(section->relocations) || call->offset != start ||
      start + 2 * INSTRUCTION_SIZE > section->contents.size ||
      load_integer(section->contents.bytes + start + INSTRUCTION_SIZE, INSTRUCTION_SIZE) != NOP)
    return false;
  rewrite(section, start, 0xd53bd041);                    // mrs x1, tpidr_el0
  rewrite(section, start + INSTRUCTION_SIZE, 0x8b000020); // add x0, x1, x0
  call->kind = RELOCATION_NONE;
  return true;
}

// Descriptors and general dynamic become initial exec, which leaves the offset in x0.
static bool relax_tls_access(Section *section, Relocation *relocation) {
  RelocationKind kind = relocation->kind;
  if (kind == AARCH64_TLSDESC_ADR_PAGE21 || kind == AARCH64_TLSGD_ADR_PAGE21) {
    rewrite(section, relocation->offset, 0x90000000); // adrp x0, entry
    relocation->kind = AARCH64_TLSIE_ADR_GOTTPREL_PAGE21;
  } else if (kind == AARCH64_TLSDESC_LD64_LO12 || kind == AARCH64_TLSGD_ADD_LO12_NC) {
    rewrite(section, relocation->offset, 0xf9400000); // ldr x0, [x0, :lo12:entry]
    relocation->kind = AARCH64_TLSIE_LD64_GOTTPREL_LO12_NC;
  } else if (kind == AARCH64_TLSDESC_ADD_LO12 || kind == AARCH64_TLSDESC_CALL) {
    rewrite(section, relocation->offset, NOP);
    relocation->kind = RELOCATION_NONE;
  }
  return kind != AARCH64_TLSGD_ADD_LO12_NC || replace_call(section, relocation);
}

static const char *const gcc_triples[] = {"aarch64-linux-gnu", "aarch64-redhat-linux",
                                          "aarch64-unknown-linux-gnu", "aarch64-alpine-linux-musl",
                                          NULL};

static const char HELPERS[] = {
#embed "helpers.inc"
    , 0};

const LinkTarget aarch64_link_target = {
    .emulation = "aarch64linux",
    .glibc_interpreter = "/lib/ld-linux-aarch64.so.1",
    .musl_interpreter = "/lib/ld-musl-aarch64.so.1",
    .cross_package = "libc6-dev-arm64-cross",
    .helpers = {.source = HELPERS, .prefix = "__aarch64_"},
    .gcc_triples = gcc_triples,
    .unwind_section_kind = SECTION_BYTES,
    .large_common_index = INDEX_COMMON,
    .dynamic_relocation_numbers =
        {
            [DYNAMIC_ABSOLUTE] = 257,
            [DYNAMIC_COPY] = 1024,
            [DYNAMIC_GLOBAL_DATA] = 1025,
            [DYNAMIC_JUMP_SLOT] = 1026,
            [DYNAMIC_RELATIVE] = 1027,
            [DYNAMIC_TLS_MODULE] = 1028,
            [DYNAMIC_TLS_MODULE_OFFSET] = 1029,
            [DYNAMIC_TLS_OFFSET] = 1030,
            [DYNAMIC_TLS_DESCRIPTOR] = 1031,
            [DYNAMIC_INDIRECT] = 1032,
        },
    .starts_got_at_entries = true,
    .call_reach = 128 << 20,
    .thunk = &thunk,
    .skips_undefined_calls = true,
    .plt_header = &plt_header,
    .plt_entry = &plt_entry,
    .finalizer = &finalizer,
    .locate_thread_pointer = locate_thread_pointer,
    .relax_tls_access = relax_tls_access,
    .thread_pointer_offset = AARCH64_TLS_TPREL64,
};
