// The names and numbers that Linux uses on x86-64, and the code that the linker adds there.
#include "arch/x86_64/link/target.h"

#include "arch/x86_64/relocations.h"

// clang-format off
static const uint8_t plt_header_bytes[] = {
    0xff, 0x35, 0, 0, 0, 0, // push got+8(%rip): which module asks.
    0xff, 0x25, 0, 0, 0, 0, // jmp *got+16(%rip): the loader's resolver.
    0x0f, 0x1f, 0x40, 0,    // nopl 0(%rax)
};

static const uint8_t plt_entry_bytes[] = {
    0xff, 0x25, 0, 0, 0, 0, // jmp *slot(%rip)
    0x68, 0, 0, 0, 0,       // push $number
    0xe9, 0, 0, 0, 0,       // jmp header
};

static const uint8_t finalizer_bytes[] = {
    0x48, 0x8d, 0x3d, 0, 0, 0, 0, // lea argument(%rip), %rdi
    0xe9, 0, 0, 0, 0,             // jmp function
};
// clang-format on

static const CodeTemplate plt_header = {
    plt_header_bytes,
    sizeof plt_header_bytes,
    {{2, RELOCATION_RELATIVE_32, PLT_SLOT, 8 + X86_FROM_FIELD_END},
     {8, RELOCATION_RELATIVE_32, PLT_SLOT, 16 + X86_FROM_FIELD_END}},
};

static const CodeTemplate plt_entry = {
    plt_entry_bytes,
    sizeof plt_entry_bytes,
    {{2, RELOCATION_RELATIVE_32, PLT_SLOT, X86_FROM_FIELD_END},
     {7, RELOCATION_ABSOLUTE_32, PLT_ENTRY_NUMBER, 0},
     {12, RELOCATION_RELATIVE_32, PLT_HEADER, X86_FROM_FIELD_END}},
};

static const CodeTemplate finalizer = {
    finalizer_bytes,
    sizeof finalizer_bytes,
    {{3, RELOCATION_RELATIVE_32, 1, X86_FROM_FIELD_END},
     {8, X86_RELOCATION_PLT32, 0, X86_FROM_FIELD_END}},
};

static const char *const gcc_triples[] = {"x86_64-linux-gnu", "x86_64-redhat-linux",
                                          "x86_64-pc-linux-gnu", "x86_64-alpine-linux-musl", NULL};

const LinkTarget x86_64_link_target = {
    .emulation = "elf_x86_64",
    .glibc_interpreter = "/lib64/ld-linux-x86-64.so.2",
    .musl_interpreter = "/lib/ld-musl-x86_64.so.1",
    .cross_package = "libc6-dev-amd64-cross",
    .gcc_triples = gcc_triples,
    .unwind_section_kind = 0x70000001,
    .large_common_index = 0xff02,
    .dynamic_relocation_numbers =
        {
            [DYNAMIC_ABSOLUTE] = 1,
            [DYNAMIC_COPY] = 5,
            [DYNAMIC_GLOBAL_DATA] = 6,
            [DYNAMIC_JUMP_SLOT] = 7,
            [DYNAMIC_RELATIVE] = 8,
            [DYNAMIC_TLS_MODULE] = 16,
            [DYNAMIC_TLS_MODULE_OFFSET] = 17,
            [DYNAMIC_TLS_OFFSET] = 18,
            [DYNAMIC_TLS_DESCRIPTOR] = 36,
            [DYNAMIC_INDIRECT] = 37,
        },
    .has_got_addends = true,
    .plt_header = &plt_header,
    .plt_entry = &plt_entry,
    .lazy_binding_offset = 6,
    .finalizer = &finalizer,
    .locate_thread_pointer = x86_locate_thread_pointer,
    .relax_tls_access = x86_relax_tls_access,
    .thread_pointer_offset = X86_RELOCATION_TPOFF64,
};
