// The rows of the x87 unit's instructions.
#include "arch/x86_64/assemble/rows.h"

#define STACKED(name, shapes, opcode) {name, shapes, 0, ENCODING(IN_OPCODE, NONE, 0, 0, opcode)}

// With a float, a double, a short and an int in memory.
#define ON_NUMBERS(name, extension) \
  ON_MEMORY("f" name "s", 0, extension, 0xd8), ON_MEMORY("f" name "l", 0, extension, 0xdc), \
      ON_MEMORY("fi" name "s", 0, extension, 0xde), ON_MEMORY("fi" name "l", 0, extension, 0xda)

// AT&T's names for subtraction and division into %st(i) are Intel's the other way round, so that
// one extension serves all forms.
#define ARITHMETIC(name, extension) \
  ON_NUMBERS(name, extension), STACKED("f" name, "ts s", 0xd8c0 + (extension) * 8), \
      STACKED("f" name, "st", 0xdcc0 + (extension) * 8), \
      STACKED("f" name "p", "st s -", 0xdec0 + (extension) * 8)

const Row x87_rows[] = {
    ARITHMETIC("add", 0),
    ARITHMETIC("mul", 1),
    ARITHMETIC("sub", 4),
    ARITHMETIC("subr", 5),
    ARITHMETIC("div", 6),
    ARITHMETIC("divr", 7),

    ON_NUMBERS("com", 2),
    ON_NUMBERS("comp", 3),
    STACKED("fcom", "s -", 0xd8d0),
    STACKED("fcomp", "s -", 0xd8d8),
    STACKED("fucom", "s -", 0xdde0),
    STACKED("fucomp", "s -", 0xdde8),
    STACKED("fcomi", "ts s -", 0xdbf0),
    STACKED("fcomip", "ts s -", 0xdff0),
    STACKED("fcompi", "ts s -", 0xdff0),
    STACKED("fucomi", "ts s -", 0xdbe8),
    STACKED("fucomip", "ts s -", 0xdfe8),
    STACKED("fucompi", "ts s -", 0xdfe8),
    PLAIN("fcompp", 0, 0xded9),
    PLAIN("fucompp", 0, 0xdae9),
    PLAIN("ftst", 0, 0xd9e4),
    PLAIN("fxam", 0, 0xd9e5),

    STACKED("fld", "s", 0xd9c0),
    STACKED("fst", "s", 0xddd0),
    STACKED("fstp", "s", 0xddd8),
    STACKED("fxch", "s -", 0xd9c8),
    STACKED("ffree", "s", 0xddc0),
    STACKED("fcmovb", "ts", 0xdac0),
    STACKED("fcmove", "ts", 0xdac8),
    STACKED("fcmovbe", "ts", 0xdad0),
    STACKED("fcmovu", "ts", 0xdad8),
    STACKED("fcmovnb", "ts", 0xdbc0),
    STACKED("fcmovne", "ts", 0xdbc8),
    STACKED("fcmovnbe", "ts", 0xdbd0),
    STACKED("fcmovnu", "ts", 0xdbd8),
    ON_MEMORY("fsts", 0, 2, 0xd9),
    ON_MEMORY("fstl", 0, 2, 0xdd),
    ON_MEMORY("filds", 0, 0, 0xdf),
    ON_MEMORY("fildl", 0, 0, 0xdb),
    ON_MEMORY("fildll", 0, 5, 0xdf),
    ON_MEMORY("fists", 0, 2, 0xdf),
    ON_MEMORY("fistl", 0, 2, 0xdb),
    ON_MEMORY("fistps", 0, 3, 0xdf),
    ON_MEMORY("fistpl", 0, 3, 0xdb),
    ON_MEMORY("fistpq", 0, 7, 0xdf),
    ON_MEMORY("fistpll", 0, 7, 0xdf),
    ON_MEMORY("fisttps", 0, 1, 0xdf),
    ON_MEMORY("fisttpl", 0, 1, 0xdb),
    ON_MEMORY("fisttpll", 0, 1, 0xdd),

    PLAIN("fld1", 0, 0xd9e8),
    PLAIN("fldl2t", 0, 0xd9e9),
    PLAIN("fldl2e", 0, 0xd9ea),
    PLAIN("fldpi", 0, 0xd9eb),
    PLAIN("fldlg2", 0, 0xd9ec),
    PLAIN("fldln2", 0, 0xd9ed),
    PLAIN("fldz", 0, 0xd9ee),
    PLAIN("fchs", 0, 0xd9e0),
    PLAIN("fabs", 0, 0xd9e1),
    PLAIN("f2xm1", 0, 0xd9f0),
    PLAIN("fyl2x", 0, 0xd9f1),
    PLAIN("fptan", 0, 0xd9f2),
    PLAIN("fpatan", 0, 0xd9f3),
    PLAIN("fxtract", 0, 0xd9f4),
    PLAIN("fprem1", 0, 0xd9f5),
    PLAIN("fdecstp", 0, 0xd9f6),
    PLAIN("fincstp", 0, 0xd9f7),
    PLAIN("fprem", 0, 0xd9f8),
    PLAIN("fyl2xp1", 0, 0xd9f9),
    PLAIN("fsqrt", 0, 0xd9fa),
    PLAIN("fsincos", 0, 0xd9fb),
    PLAIN("frndint", 0, 0xd9fc),
    PLAIN("fscale", 0, 0xd9fd),
    PLAIN("fsin", 0, 0xd9fe),
    PLAIN("fcos", 0, 0xd9ff),

    // The unit's state. The forms without an `n` first wait for it.
    PLAIN("fwait", 0, 0x9b),
    PLAIN("wait", 0, 0x9b),
    PLAIN("fnop", 0, 0xd9d0),
    PLAIN("fnclex", 0, 0xdbe2),
    PLAIN("fclex", 0x9b, 0xdbe2),
    PLAIN("fninit", 0, 0xdbe3),
    PLAIN("finit", 0x9b, 0xdbe3),
    PLAIN("emms", 0, 0x0f77),
    ON_MEMORY("fldenv", 0, 4, 0xd9),
    ON_MEMORY("fldcw", 0, 5, 0xd9),
    ON_MEMORY("fnstenv", 0, 6, 0xd9),
    ON_MEMORY("fstenv", 0x9b, 6, 0xd9),
    ON_MEMORY("fnstcw", 0, 7, 0xd9),
    ON_MEMORY("fstcw", 0x9b, 7, 0xd9),
    ON_MEMORY("fnstsw", 0, 7, 0xdd),
    ON_MEMORY("fstsw", 0x9b, 7, 0xdd),
    {"fnstsw", "a -", 2, ENCODING(PLAIN, NONE, 0, 0, 0xdfe0)},
    {"fstsw", "a -", 2, ENCODING(PLAIN, NONE, 0x9b, 0, 0xdfe0)},
    {0},
};
