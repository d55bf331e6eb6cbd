#include "arch/aarch64/target.h"

#include "arch/aarch64/relocations.h"

static const char *const CALLEE_SAVED_NAMES[] = {"x19", "x20", "x21", "x22", "x23", "x24", "x25",
                                                 "x26", "x27", "x28", "d8",  "d9",  "d10", "d11",
                                                 "d12", "d13", "d14", "d15", NULL};

const Target aarch64_target = {
    .processor = "aarch64",
    .triple = "aarch64-linux-gnu",
    .macros = "__aarch64__ 1;__AARCH64EL__ 1;__AARCH64_CMODEL_SMALL__ 1;__ARM_64BIT_STATE 1;"
              "__ARM_ARCH 8;__ARM_ARCH_8A 1;__ARM_ARCH_ISA_A64 1;__ARM_ARCH_PROFILE 65;"
              "__ARM_PCS_AAPCS64 1;__ARM_FP 14;__ARM_FEATURE_UNALIGNED 1;",
    .char_is_unsigned = true,
    .wchar_is_unsigned = true,
    .long_double_format = REAL_QUADRUPLE,
    .constraint_letters = {.registers = "wxy",
                           .by_address = "",
                           .constants = "IJKLMNSZ",
                           .any_int = ""},
    .assembly_phrases = {.set_exit = "mov %%w[__exit], #%d", .jump = "b"},
    .callee_saved_names = CALLEE_SAVED_NAMES,
    .relocator = &aarch64_relocator,
};
