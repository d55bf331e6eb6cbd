#include "arch/aarch64/target.h"

#include "arch/aarch64/relocations.h"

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
    .relocator = &aarch64_relocator,
};
