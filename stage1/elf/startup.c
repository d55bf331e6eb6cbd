// The two pieces of the chain's C library that C cannot express.
#include "elf/linker.h"

// clang-format off
static const uint8_t start_code[] = {
    0x31, 0xed,             // xor %ebp, %ebp: the outermost frame.
    0x48, 0x89, 0xe7,       // mov %rsp, %rdi
    0x48, 0x83, 0xe4, 0xf0, // and $-16, %rsp
    0xe8, 0, 0, 0, 0,       // call __selfsame_start
    0xf4,                   // hlt
};

// Moves the arguments from where a function gets them to where the kernel expects them.
static const uint8_t system_call_code[] = {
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

enum { CALL_FIELD_OFFSET = 10, CALL_FIELD_SIZE = 4 };

// Returns the function's offset.
static uint64_t add_function(Linker *linker, const char *name, const uint8_t *code, size_t size) {
  Symbol *symbol = object_add_local_symbol(linker->own, intern_text(&linker->context->names, name));
  symbol->linkage = LINKAGE_GLOBAL;
  symbol->kind = SYMBOL_FUNCTION;
  symbol->section = object_section(linker->own, ".text");
  symbol->offset = symbol->section->contents.size;
  symbol->size = size;
  buffer_append(&symbol->section->contents, code, size);
  linker_add_global(linker, symbol);
  return symbol->offset;
}

void add_startup_code(Linker *linker) {
  Symbol *library_start = find_global(linker, "__selfsame_start");
  if (!library_start || !has_definition(library_start))
    return;
  uint64_t start = add_function(linker, "_start", start_code, sizeof start_code);
  Section *text = object_section(linker->own, ".text");
  PUSH(text->relocations, (Relocation){(uint32_t)start + CALL_FIELD_OFFSET, RELOCATION_CALL_32,
                                       library_start, -CALL_FIELD_SIZE});
  add_function(linker, "__selfsame_syscall", system_call_code, sizeof system_call_code);
}
