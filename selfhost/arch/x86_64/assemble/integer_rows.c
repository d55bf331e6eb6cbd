// The rows of the code generators' instructions, and of the other general-purpose ones.
#include "arch/x86_64/assemble/rows.h"

// Each entry holds for the mnemonics from the one after the last entry's.
static const struct {
  Mnemonic last;
  uint8_t sizes;
  const char *shapes;
} mnemonic_runs[] = {
    {X86_TEST, SIZES_ALL, "Rr rm Ri"},
    {X86_LEA, SIZES_FROM_2, "rm"},
    {X86_MOVSB, SIZES_FROM_2, "rB"},
    {X86_MOVSW, SIZES_FROM_4, "rW"},
    {X86_MOVSL, 8, "rL"},
    {X86_MOVZB, SIZES_FROM_2, "rB"},
    {X86_MOVZW, SIZES_FROM_4, "rW"},
    {X86_IMUL, SIZES_FROM_2, "rR"},
    {X86_IMUL_IMMEDIATE, SIZES_FROM_2, "rRi ri"},
    {X86_DEC, SIZES_ALL, "R"},
    {X86_BSWAP, SIZES_FROM_4, "r"},
    {X86_IDIV, SIZES_ALL, "R aR"},
    {X86_CQO, 0, "-"},
    {X86_SAR, SIZES_ALL, "Rc Rb R"},
    {X86_BSR, SIZES_FROM_2, "rR"},
    {X86_BTC, SIZES_FROM_2, "Rr Rb"},
    {X86_XCHG, SIZES_ALL, "Rr rm"},
    {X86_CMPXCHG, SIZES_ALL, "Rr"},
    {X86_PUSH, 2 + 8, "R i"},
    {X86_POP, 2 + 8, "R"},
    {X86_JMP, 8, "j"},
    {X86_LEAVE, 8, "-"},
    {X86_MFENCE, 0, "-"},
    {X86_REP_STOSB, 0, NULL},
    {X86_PREFETCH, 0, "m"},
    {X86_FS, 0, NULL},
    {X86_CMOV - 1, 1, "R"},
    {X86_MOVS - 1, SIZES_FROM_2, "rR"},
    {X86_MOVS, SIZES_FROM_4, "xX mx"},
    {X86_UCOMIS, SIZES_FROM_4, "xX"},
    {X86_CVTSD2SS, 0, "xX"},
    {X86_CVTSI2SD, SIZES_FROM_4, "xR"},
    {X86_CVTTSD2SI, SIZES_FROM_4, "rX"},
    {X86_MOVD_TO_FLOAT, SIZES_FROM_4, "xR"},
    {X86_MOVD_FROM_FLOAT, SIZES_FROM_4, "Rx"},
    {X86_MOVUPS, 0, "xX mx"},
    {X86_ANDPS, 0, "xX"},
    {X86_FISTTPQ, 0, "m"},
    {X86_FDROP, 0, NULL},
};

Row mnemonic_row(Mnemonic mnemonic) {
  int run = 0;
  while (mnemonic > mnemonic_runs[run].last)
    run++;
  const InstructionEncoding *encoding = &encodings[mnemonic];
  return (Row){encoding->name, mnemonic_runs[run].shapes, mnemonic_runs[run].sizes, encoding};
}

#define STRING(name, opcode) {name, "-", SIZES_ALL, ENCODING(PLAIN, INTEGER, 0, 0, opcode)}
#define ON_REGISTER(name, sizes, prefix, extension, opcode) \
  {name, "r", sizes, ENCODING(UNARY, NO_BYTE, prefix, extension, opcode)}
#define TO_REGISTER(name, sizes, prefix, opcode) \
  {name, "rR", sizes, ENCODING(TO_REGISTER, NO_BYTE, prefix, 0, opcode)}
#define VEX(name, shapes, prefix, extension, opcode) \
  {name, shapes, SIZES_FROM_4 + HAS_VEX_PREFIX, ENCODING(PLAIN, NO_BYTE, prefix, extension, opcode)}

const Row integer_rows[] = {
    // Other names and shapes for the code generators' instructions.
    {"sal", "Rc Rb R", SIZES_ALL, &encodings[X86_SHL]},
    {"mov", "rQ", 8, &encodings[X86_MOV]},
    {"movabs", "rQ", 8, &encodings[X86_MOV]},
    {"movsx", "rB", SIZES_FROM_2, &encodings[X86_MOVSB]},
    {"movsx", "rW", SIZES_FROM_4, &encodings[X86_MOVSW]},
    {"movsx", "rL", 8, &encodings[X86_MOVSL]},
    {"movsxd", "rL", 8, &encodings[X86_MOVSL]},
    {"movzx", "rB", SIZES_FROM_2, &encodings[X86_MOVZB]},
    {"movzx", "rW", SIZES_FROM_4, &encodings[X86_MOVZW]},
    {"cdq", "-", 0, &encodings[X86_CDQ]},
    {"cqo", "-", 0, &encodings[X86_CQO]},

    {"rcl", "Rc Rb R", SIZES_ALL, ENCODING(SHIFT, INTEGER, 0, 2, 0xd3)},
    {"rcr", "Rc Rb R", SIZES_ALL, ENCODING(SHIFT, INTEGER, 0, 3, 0xd3)},
    {"shld", "RrI", SIZES_FROM_2, ENCODING(FROM_REGISTER, NO_BYTE, 0, 0, 0x0fa4)},
    {"shld", "Rrc Rr", SIZES_FROM_2, ENCODING(FROM_REGISTER, NO_BYTE, 0, 0, 0x0fa5)},
    {"shrd", "RrI", SIZES_FROM_2, ENCODING(FROM_REGISTER, NO_BYTE, 0, 0, 0x0fac)},
    {"shrd", "Rrc Rr", SIZES_FROM_2, ENCODING(FROM_REGISTER, NO_BYTE, 0, 0, 0x0fad)},
    {"crc32", "eR", SIZES_ALL, ENCODING(TO_REGISTER, INTEGER, 0xf2, 0, 0x0f38f1)},
    {"movbe", "rm mr", SIZES_FROM_2, ENCODING(EITHER_WAY, NO_BYTE, 0, 0xf1, 0x0f38f0)},
    {"movnti", "mr", SIZES_FROM_4, ENCODING(FROM_REGISTER, NO_BYTE, 0, 0, 0x0fc3)},
    {"cmpxchg16b", "m", 8, ENCODING(UNARY, NO_BYTE, 0, 1, 0x0fc7)},
    ON_MEMORY("cmpxchg8b", 0, 1, 0x0fc7),
    TO_REGISTER("popcnt", SIZES_FROM_2, 0xf3, 0x0fb8),
    TO_REGISTER("bsf", SIZES_FROM_2, 0, 0x0fbc),
    TO_REGISTER("lzcnt", SIZES_FROM_2, 0xf3, 0x0fbd),
    TO_REGISTER("adcx", SIZES_FROM_4, 0x66, 0x0f38f6),
    TO_REGISTER("adox", SIZES_FROM_4, 0xf3, 0x0f38f6),

    // BMI1 and BMI2.
    VEX("andn", "rvR", 0, 0, 0x0f38f2),
    VEX("bextr", "rRv", 0, 0, 0x0f38f7),
    VEX("blsr", "vR", 0, 1, 0x0f38f3),
    VEX("blsmsk", "vR", 0, 2, 0x0f38f3),
    VEX("blsi", "vR", 0, 3, 0x0f38f3),
    VEX("bzhi", "rRv", 0, 0, 0x0f38f5),
    VEX("mulx", "rvR", 0xf2, 0, 0x0f38f6),
    VEX("pdep", "rvR", 0xf2, 0, 0x0f38f5),
    VEX("pext", "rvR", 0xf3, 0, 0x0f38f5),
    VEX("rorx", "rRI", 0xf2, 0, 0x0f3af0),
    VEX("sarx", "rRv", 0xf3, 0, 0x0f38f7),
    VEX("shlx", "rRv", 0x66, 0, 0x0f38f7),
    VEX("shrx", "rRv", 0xf2, 0, 0x0f38f7),

    // Extensions of the accumulator.
    PLAIN("cbtw", 0x66, 0x98),
    PLAIN("cbw", 0x66, 0x98),
    PLAIN("cwtl", 0, 0x98),
    PLAIN("cwde", 0, 0x98),
    PLAIN("cltq", 0, 0x4898),
    PLAIN("cdqe", 0, 0x4898),
    PLAIN("cwtd", 0x66, 0x99),
    PLAIN("cwd", 0x66, 0x99),

    STRING("movs", 0xa5),
    STRING("cmps", 0xa7),
    STRING("stos", 0xab),
    STRING("lods", 0xad),
    STRING("scas", 0xaf),
    PLAIN("xlatb", 0, 0xd7),

    // Flags.
    {"pushf", "-", 8, ENCODING(PLAIN, NONE, 0, 0, 0x9c)},
    {"popf", "-", 8, ENCODING(PLAIN, NONE, 0, 0, 0x9d)},
    PLAIN("sahf", 0, 0x9e),
    PLAIN("lahf", 0, 0x9f),
    PLAIN("cmc", 0, 0xf5),
    PLAIN("clc", 0, 0xf8),
    PLAIN("stc", 0, 0xf9),
    PLAIN("cli", 0, 0xfa),
    PLAIN("sti", 0, 0xfb),
    PLAIN("cld", 0, 0xfc),
    PLAIN("std", 0, 0xfd),

    // Control.
    {"ret", "J", 8, ENCODING(PLAIN, NONE, 0, 0, 0xc2)},
    {"enter", "IJ", 8, ENCODING(PLAIN, NONE, 0, 0, 0xc8)},
    {"int", "I", 0, ENCODING(PLAIN, NONE, 0, 0, 0xcd)},
    {"loopne", "k", 0, ENCODING(PLAIN, NONE, 0, 0, 0xe0)},
    {"loopnz", "k", 0, ENCODING(PLAIN, NONE, 0, 0, 0xe0)},
    {"loope", "k", 0, ENCODING(PLAIN, NONE, 0, 0, 0xe1)},
    {"loopz", "k", 0, ENCODING(PLAIN, NONE, 0, 0, 0xe1)},
    {"loop", "k", 0, ENCODING(PLAIN, NONE, 0, 0, 0xe2)},
    {"jrcxz", "k", 0, ENCODING(PLAIN, NONE, 0, 0, 0xe3)},
    {"jecxz", "k", 0, ENCODING(PLAIN, NONE, 0x67, 0, 0xe3)},
    {"nop", "R", SIZES_FROM_2, ENCODING(UNARY, NO_BYTE, 0, 0, 0x0f1f)},
    PLAIN("int3", 0, 0xcc),
    PLAIN("hlt", 0, 0xf4),
    PLAIN("pause", 0xf3, 0x90),
    PLAIN("endbr64", 0xf3, 0x0f1efa),
    PLAIN("syscall", 0, 0x0f05),

    // The processor and its caches.
    PLAIN("cpuid", 0, 0x0fa2),
    PLAIN("rdtsc", 0, 0x0f31),
    PLAIN("rdtscp", 0, 0x0f01f9),
    PLAIN("rdpmc", 0, 0x0f33),
    PLAIN("xgetbv", 0, 0x0f01d0),
    PLAIN("lfence", 0, 0x0faee8),
    PLAIN("sfence", 0, 0x0faef8),
    ON_REGISTER("rdrand", SIZES_FROM_2, 0, 6, 0x0fc7),
    ON_REGISTER("rdseed", SIZES_FROM_2, 0, 7, 0x0fc7),
    ON_REGISTER("rdfsbase", SIZES_FROM_4, 0xf3, 0, 0x0fae),
    ON_REGISTER("rdgsbase", SIZES_FROM_4, 0xf3, 1, 0x0fae),
    ON_REGISTER("wrfsbase", SIZES_FROM_4, 0xf3, 2, 0x0fae),
    ON_REGISTER("wrgsbase", SIZES_FROM_4, 0xf3, 3, 0x0fae),
    ON_MEMORY("prefetchnta", 0, 0, 0x0f18),
    ON_MEMORY("prefetcht1", 0, 2, 0x0f18),
    ON_MEMORY("prefetcht2", 0, 3, 0x0f18),
    ON_MEMORY("prefetchw", 0, 1, 0x0f0d),
    ON_MEMORY("fxsave", 0, 0, 0x0fae),
    ON_MEMORY("fxrstor", 0, 1, 0x0fae),
    ON_MEMORY("ldmxcsr", 0, 2, 0x0fae),
    ON_MEMORY("stmxcsr", 0, 3, 0x0fae),
    ON_MEMORY("xsave", 0, 4, 0x0fae),
    ON_MEMORY("xrstor", 0, 5, 0x0fae),
    ON_MEMORY("clwb", 0x66, 6, 0x0fae),
    ON_MEMORY("clflush", 0, 7, 0x0fae),
    ON_MEMORY("clflushopt", 0x66, 7, 0x0fae),
    {"ins", "-", 1 + 2 + 4, ENCODING(PLAIN, INTEGER, 0, 0, 0x6d)},
    {"outs", "-", 1 + 2 + 4, ENCODING(PLAIN, INTEGER, 0, 0, 0x6f)},
    {"in", "aI", 1 + 2 + 4, ENCODING(PLAIN, INTEGER, 0, 0, 0xe5)},
    {"in", "ad", 1 + 2 + 4, ENCODING(PLAIN, INTEGER, 0, 0, 0xed)},
    {"out", "Ia", 1 + 2 + 4, ENCODING(PLAIN, INTEGER, 0, 0, 0xe7)},
    {"out", "da", 1 + 2 + 4, ENCODING(PLAIN, INTEGER, 0, 0, 0xef)},
    {0},
};
