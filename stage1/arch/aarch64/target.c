#include "arch/aarch64/target.h"

#include "arch/aarch64/abi.h"
#include "arch/aarch64/architecture.h"
#include "arch/aarch64/relocations.h"

static const char *const CALLEE_SAVED_NAMES[] = {"x19", "x20", "x21", "x22", "x23", "x24", "x25",
                                                 "x26", "x27", "x28", "d8",  "d9",  "d10", "d11",
                                                 "d12", "d13", "d14", "d15", NULL};

static const VaListMember VA_LIST_MEMBERS[] = {{"__stack", VA_LIST_POINTER},
                                               {"__gr_top", VA_LIST_POINTER},
                                               {"__vr_top", VA_LIST_POINTER},
                                               {"__gr_offs", VA_LIST_INT},
                                               {"__vr_offs", VA_LIST_INT}};

const Target aarch64_target = {
    .processor = "aarch64",
    .triple = "aarch64-linux-gnu",
    .macros = "__aarch64__ 1;__AARCH64EL__ 1;__AARCH64_CMODEL_SMALL__ 1;__ARM_64BIT_STATE 1;"
              "__ARM_ARCH 8;__ARM_ARCH_8A 1;__ARM_ARCH_ISA_A64 1;__ARM_ARCH_PROFILE 65;"
              "__ARM_PCS_AAPCS64 1;__ARM_FP 14;__ARM_FEATURE_UNALIGNED 1;"
              "__ARM_FEATURE_CLZ 1;__ARM_FEATURE_IDIV 1;__ARM_ALIGN_MAX_STACK_PWR 16;"
              "__ARM_SIZEOF_WCHAR_T 4;",
    .char_is_unsigned = true,
    .wchar_is_unsigned = true,
    .aligns_for_unnamed_bit_fields = true,
    .must_clear_instruction_cache = true,
    .long_double_format = REAL_QUADRUPLE,
    .va_list_shape = {.tag = "__va_list",
                      .members = VA_LIST_MEMBERS,
                      .member_count = COUNT_OF(VA_LIST_MEMBERS)},
    .constraint_letters = {.registers = "wxy",
                           .by_address = "Q",
                           .constants = "IJKLMNSZ",
                           .any_int = ""},
    .assembly_phrases = {.set_exit = "mov %%w[__exit], #%d", .jump = "b"},
    .callee_saved_names = CALLEE_SAVED_NAMES,

    .abi = &aarch64_abi,
    .architecture = &aarch64_architecture,
    .one_pass = &aarch64_one_pass,
    .relocator = &aarch64_relocator,
};
