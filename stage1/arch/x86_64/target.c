#include "arch/x86_64/target.h"

#include "arch/x86_64/abi.h"
#include "arch/x86_64/architecture.h"
#include "arch/x86_64/relocations.h"

static const VaListMember VA_LIST_MEMBERS[] = {{"gp_offset", VA_LIST_UNSIGNED_INT},
                                               {"fp_offset", VA_LIST_UNSIGNED_INT},
                                               {"overflow_arg_area", VA_LIST_POINTER},
                                               {"reg_save_area", VA_LIST_POINTER}};

static const char *const CALLEE_SAVED_NAMES[] = {"rbx", "r12", "r13", "r14", "r15", NULL};

const Target x86_64_target = {
    .processor = "x86_64",
    .triple = "x86_64-linux-gnu",
    .macros = "__x86_64__ 1;__x86_64 1;__amd64__ 1;__amd64 1;__code_model_small__ 1;",
    .long_double_format = REAL_EXTENDED,
    .default_nan_is_negative = true,
    .va_list_shape = {.tag = "__va_list_tag",
                      .is_array = true,
                      .members = VA_LIST_MEMBERS,
                      .member_count = COUNT_OF(VA_LIST_MEMBERS)},
    .constraint_letters = {.registers = "qQRlAabcdSDxv",
                           .by_address = "tu",
                           .constants = "IJKLMNOZ",
                           .any_int = "e"},
    .assembly_phrases = {.set_exit = "movl $%d, %%[__exit]",
                         .jump = "jmp",
                         .load_canary = "movq %%fs:40, %0"},
    .callee_saved_names = CALLEE_SAVED_NAMES,
    .abi = &x86_64_abi,
    .architecture = &x86_64_architecture,
    .one_pass = &x86_64_one_pass,
    .relocator = &x86_64_relocator,
};
