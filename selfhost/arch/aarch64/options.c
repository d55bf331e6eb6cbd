// The options that only AArch64 has.
#include "arch/aarch64/options.h"

static const Option ROWS[] = {
    {"-mabi=lp64 -mlittle-endian -mcmodel=small -mcmodel=tiny -mno-strict-align "
     "-mbranch-protection=none -msign-return-address=none -mno-fix-cortex-a53-835769 "
     "-mno-fix-cortex-a53-843419 ",
     "it describes the target as it is", .support = SUPPORT_HARMLESS},
    {"-march= ", "the code runs on every AArch64 processor", .support = SUPPORT_HARMLESS,
     .values = "native armv8* armv9* "},
    {"-mcpu= -mtune= ", "the code runs on every AArch64 processor", .support = SUPPORT_HARMLESS,
     .values =
         "native generic* a64fx* ampere* apple-* carmel* cortex-a* cortex-x* exynos-* falkor* "
         "grace* neoverse-* octeontx* thunderx* tsv110* xgene* "},
    {"-momit-leaf-frame-pointer -moutline-atomics -mpc-relative-literal-loads ",
     "only the form of the code changes", .support = SUPPORT_HARMLESS, .opposites = NEGATIONS},
    {"-mtls-dialect=desc -mtls-dialect=trad -mtls-size= ", "only the form of the code changes",
     .support = SUPPORT_HARMLESS},

    {"-march= -mcpu= ", "it names another kind of processor", .support = SUPPORT_REFUSED,
     .values = "armv4* armv5* armv6* armv7* core* cortex-m* haswell i386 i686 mips* nocona power* "
               "ppc* rv32* rv64* skylake* sparc* x86-64* znver* "},
    {"-mabi= -mbig-endian -mcmodel= ", "it changes the ABI", .support = SUPPORT_REFUSED},
    {"-mgeneral-regs-only ", "floating point and copies need the vector registers",
     .support = SUPPORT_REFUSED},
    {"-mstrict-align ", "the code relies on unaligned accesses", .support = SUPPORT_REFUSED},

    {"-mbranch-protection= -msign-return-address= ",
     "returns and indirect branches are not protected", .support = SUPPORT_IGNORED,
     .concerns_code = true},
    {"-mfix-cortex-a53-835769 -mfix-cortex-a53-843419 ", "sscc does not avoid these errata",
     .support = SUPPORT_IGNORED},
    {"-march= -mcpu= -mtune= ", "sscc knows no such AArch64 processor", .support = SUPPORT_IGNORED},
};

const DriverTarget aarch64_driver_target = {.options = {ROWS, COUNT_OF(ROWS)}};
