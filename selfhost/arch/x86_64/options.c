// The options and the headers that only x86-64 has.
#include "arch/x86_64/options.h"

static const Option ROWS[] = {
    {"-mno-red-zone ", "Keep nothing below the stack pointer", .opposites = "-mred-zone ",
     .flags = {OPTION_FLAG(avoids_red_zone)}},
    {"-mstackrealign ", "Align the stack anew in every function", .opposites = NEGATIONS,
     .flags = {OPTION_FLAG(realigns_stack)}},

    {"-m64 -mabi=sysv -masm=att -mcmodel=small -mfpmath=sse -mlong-double-80 -mno-ms-bitfields "
     "-msse -msse2 -m80387 -mhard-float -Wa,--64 ",
     "it describes the target as it is", .support = SUPPORT_HARMLESS},
    {"-madx -maes -mavx -mavx10.1-256 -mavx10.1-512 -mavx2 -mavx256-split-unaligned-load "
     "-mavx256-split-unaligned-store -mavx5124fmaps -mavx5124vnniw -mavx512bf16 -mavx512bitalg "
     "-mavx512bw -mavx512cd -mavx512dq -mavx512er -mavx512f -mavx512fp16 -mavx512ifma -mavx512pf "
     "-mavx512vbmi -mavx512vbmi2 -mavx512vl -mavx512vnni -mavx512vp2intersect -mavx512vpopcntdq "
     "-mavxifma -mavxneconvert -mavxvnni -mavxvnniint16 -mavxvnniint8 -mbmi -mbmi2 -mcrc32 "
     "-mcx16 -mf16c -mfma -mlzcnt -mmmx -mmovbe -mpclmul -mpopcnt -msha -msse2avx -msse3 -msse4 "
     "-msse4.1 -msse4.2 -msse4a -msse5 -msseregparm -mssse3 ",
     "it allows or forbids instructions that are never used", .support = SUPPORT_HARMLESS,
     .opposites = NEGATIONS},
    {"-march= -mcpu= -mtune= ", "the code runs on every x86-64 processor",
     .support = SUPPORT_HARMLESS,
     .values =
         "x86-64 x86-64-v2 x86-64-v3 x86-64-v4 native generic intel alderlake amdfam10 arrowlake "
         "arrowlake-s athlon-fx athlon64 athlon64-sse3 atom barcelona bdver1 bdver2 bdver3 "
         "bdver4 bonnell broadwell btver1 btver2 cannonlake cascadelake clearwaterforest "
         "cooperlake core-avx-i core-avx2 core2 corei7 corei7-avx eden-x2 eden-x4 emeraldrapids "
         "goldmont goldmont-plus gracemont grandridge graniterapids graniterapids-d haswell "
         "icelake-client icelake-server ivybridge k8 k8-sse3 knl knm lunarlake meteorlake nano "
         "nano-1000 nano-2000 nano-3000 nano-x2 nano-x4 nehalem nocona opteron opteron-sse3 "
         "pantherlake penryn raptorlake rocketlake sandybridge sapphirerapids sierraforest "
         "silvermont skx skylake skylake-avx512 slm tigerlake tremont westmere znver1 znver2 "
         "znver3 znver4 znver5 "},
    {"-momit-leaf-frame-pointer -mtls-dialect=gnu -mtls-dialect=gnu2 ",
     "only the form of the code changes", .support = SUPPORT_HARMLESS, .opposites = NEGATIONS},
    {"-Wa, ", "only the form of the code changes", .support = SUPPORT_HARMLESS,
     .values = "-mrelax-relocations= -mbranches-within-32B-boundaries "},

    {"-march= -mcpu= ", "it names another kind of processor", .support = SUPPORT_REFUSED,
     .values = "aarch64* apple-* arch* arm* cortex-* ev* la4* loongarch* mips* neoverse-* power* "
               "ppc* rv32* rv64* sifive-* sparc* thumb* ultrasparc* v8* v9* z1* z9* "},
    {"-m16 -m32 -mx32 -mabi= -mcmodel= -mlong-double-64 -mlong-double-128 -mms-bitfields "
     "-mregparm= ",
     "it changes the ABI", .support = SUPPORT_REFUSED},
    {"-mfpmath= -mgeneral-regs-only -mno-80387 -mno-sse -mno-sse2 -msoft-float ",
     "floating point needs the SSE and x87 registers", .support = SUPPORT_REFUSED},
    {"-masm= ", "assembly has AT&T's syntax", .support = SUPPORT_REFUSED},

    {"-march= -mcpu= -mtune= ", "sscc knows no such x86-64 processor", .support = SUPPORT_IGNORED},
    {"-mavx -mbmi -msse -mno-avx -mno-bmi -mno-sse4 -mtls-dialect= ", "sscc does not know it",
     .support = SUPPORT_IGNORED, .form = FORM_JOINED},
};

static const char CPUID_H[] = {
#embed "include/cpuid.h"
};

static const BuiltinHeader HEADERS[] = {{"cpuid.h", CPUID_H, sizeof CPUID_H}};

const DriverTarget x86_64_driver_target = {{ROWS, COUNT_OF(ROWS)}, HEADERS, COUNT_OF(HEADERS)};
