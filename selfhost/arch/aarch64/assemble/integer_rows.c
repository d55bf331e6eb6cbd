// The instructions on general registers, and the branches. See rows.h.
#include "arch/aarch64/assemble/rows.h"

// The register's class, and the logarithm of its width. The second set also has the bit N.
#define WIDTHS "RB: w 5 0, x 6 80000000"
#define FIELD_WIDTHS "RB: w 5 0, x 6 80400000"

// With the class of the register that is extended.
#define EXTENSIONS \
  "RXE: w w uxtb 0, w w uxth 2000, w w uxtw 4000, w w uxtx 6000, w w sxtb 8000, w w sxth a000, " \
  "w w sxtw c000, w w sxtx e000, x w uxtb 80000000, x w uxth 80002000, x w uxtw 80004000, " \
  "x x uxtx 80006000, x w sxtb 80008000, x w sxth 8000a000, x w sxtw 8000c000, x x sxtx 8000e000"
#define NO_EXTENSION "R: w 4000, x 80006000"

#define CONDITIONS \
  "C: eq 0, ne 1, hs 2, cs 2, lo 3, cc 3, mi 4, pl 5, vs 6, vc 7, hi 8, ls 9, ge a, lt b, gt c, " \
  "le d, al e, nv f"

#define SHIFTED "Rm(, <shift:3> #<u:10:B>)"
#define ROTATED "Rm(, <shift:4> #<u:10:B>)"
#define EXTENDED "Xm, E( #<upto:10:3:4>)"
#define BESIDE_STACK_POINTER "Rm(, lsl #<upto:10:3:4>)"

// clang-format off
const A64Row a64_integer_rows[] = {
    // Moves.
    {"Rd, Rm", "mov 2a0003e0", {WIDTHS}},
    {"xd|sp, sp", "mov 910003e0", {}},
    {"sp, xn|sp", "mov 9100001f", {}},
    {"Rd, #<value:B:0>", "mov 52800000", {WIDTHS}},
    {"Rd, #<value:B:1>", "mov 12800000", {WIDTHS}},
    {"Rd|sp, #<pattern:B>", "mov 320003e0", {WIDTHS}},
    {"Rd, #<half:B:0>", "movz 52800000, movn 12800000", {WIDTHS}},
    {"Rd, #<half:B:1>", "movk 72800000", {WIDTHS}},
    {"xd, <label:4>", "adr 10000000", {}},
    {"xd, <label:5>", "adrp 90000000", {}},

    // Addition and subtraction.
    {"Rn|sp, #<addend>", "cmp 7100001f, cmn 3100001f", {WIDTHS}},
    {"Rd|sp, Rn|sp, #<addend>", "add 11000000, sub 51000000", {WIDTHS}},
    {"Rd|sp, Rn|sp", "mov 11000000", {WIDTHS}}, // After `add`, so that it is only read.
    {"Rd, Rn|sp, #<addend>", "adds 31000000, subs 71000000", {WIDTHS}},
    {"Rn, " SHIFTED, "cmp 6b00001f, cmn 2b00001f", {WIDTHS}},
    {"Rd, " SHIFTED, "neg 4b0003e0, negs 6b0003e0", {WIDTHS}},
    {"Rd, Rn, " SHIFTED, "add 0b000000, adds 2b000000, sub 4b000000, subs 6b000000", {WIDTHS}},
    {"Rn|sp, " EXTENDED, "cmp 6b20001f, cmn 2b20001f", {EXTENSIONS}},
    {"Rd|sp, Rn|sp, " EXTENDED, "add 0b200000, sub 4b200000", {EXTENSIONS}},
    {"Rd, Rn|sp, " EXTENDED, "adds 2b200000, subs 6b200000", {EXTENSIONS}},
    {"Rn|sp, " BESIDE_STACK_POINTER, "cmp 6b20001f, cmn 2b20001f", {NO_EXTENSION}},
    {"Rd|sp, Rn|sp, " BESIDE_STACK_POINTER, "add 0b200000, sub 4b200000", {NO_EXTENSION}},
    {"Rd, Rn|sp, " BESIDE_STACK_POINTER, "adds 2b200000, subs 6b200000", {NO_EXTENSION}},
    {"Rd, Rm", "ngc 5a0003e0, ngcs 7a0003e0", {WIDTHS}},
    {"Rd, Rn, Rm", "adc 1a000000, adcs 3a000000, sbc 5a000000, sbcs 7a000000", {WIDTHS}},

    // Logic.
    {"Rn, #<pattern:B>", "tst 7200001f", {WIDTHS}},
    {"Rd|sp, Rn, #<pattern:B>", "and 12000000, orr 32000000, eor 52000000", {WIDTHS}},
    {"Rd, Rn, #<pattern:B>", "ands 72000000", {WIDTHS}},
    {"Rd|sp, Rn, #<inverse:B:1>", "bic 12000000", {WIDTHS}},
    {"Rn, " ROTATED, "tst 6a00001f", {WIDTHS}},
    {"Rd, " ROTATED, "mvn 2a2003e0", {WIDTHS}},
    {"Rd, Rn, " ROTATED, "and 0a000000, bic 0a200000, orr 2a000000, orn 2a200000, eor 4a000000, "
                         "eon 4a200000, ands 6a000000, bics 6a200000", {WIDTHS}},

    // Shifts and bit fields.
    {"Rd, wn", "sxtb 13001c00, sxth 13003c00", {FIELD_WIDTHS}},
    {"xd, wn", "sxtw 93407c00", {}},
    {"Rd, wn", "uxtb 53001c00, uxth 53003c00", {"R: w 0, x 0"}},
    {"Rd, wm", "uxtw 2a0003e0", {"R: w 0, x 0"}},
    {"Rd, Rn, #<count:B:0>", "asr 13000000, lsr 53000000", {FIELD_WIDTHS}},
    {"Rd, Rn, #<count:B:1>", "lsl 53000000", {FIELD_WIDTHS}},
    {"Rd, #<field:B:1>", "bfc 330003e0", {FIELD_WIDTHS}},
    {"Rd, Rn, #<field:B:0>", "sbfx 13000000, bfxil 33000000, ubfx 53000000", {FIELD_WIDTHS}},
    {"Rd, Rn, #<field:B:1>", "sbfiz 13000000, bfi 33000000, ubfiz 53000000", {FIELD_WIDTHS}},
    {"Rd, Rn, #<u:16:B>, #<u:10:B>", "sbfm 13000000, bfm 33000000, ubfm 53000000", {FIELD_WIDTHS}},
    {"Rd, Rr, #<u:10:B>", "ror 13800000", {FIELD_WIDTHS}},
    {"Rd, Rn, Rm, #<u:10:B>", "extr 13800000", {FIELD_WIDTHS}},
    {"Rd, Rn, Rm", "lslV 1ac02000, lsrV 1ac02400, asrV 1ac02800, rorV 1ac02c00",
     {WIDTHS, "V: - 0, v 0"}},
    {"Rd, Rn", "rbit 5ac00000, rev16 5ac00400, clz 5ac01000, cls 5ac01400", {WIDTHS}},
    {"wd, wn", "rev 5ac00800", {}},
    {"xd, xn", "rev dac00c00, rev64 dac00c00, rev32 dac00800", {}},

    // Products and quotients.
    {"Rd, Rn, Rm", "mul 1b007c00, mneg 1b00fc00, udiv 1ac00800, sdiv 1ac00c00", {WIDTHS}},
    {"Rd, Rn, Rm, Ra", "madd 1b000000, msub 1b008000", {WIDTHS}},
    {"xd, wn, wm", "smull 9b207c00, smnegl 9b20fc00, umull 9ba07c00, umnegl 9ba0fc00", {}},
    {"xd, wn, wm, xa", "smaddl 9b200000, smsubl 9b208000, umaddl 9ba00000, umsubl 9ba08000", {}},
    {"xd, xn, xm", "smulh 9b407c00, umulh 9bc07c00", {}},
    {"wd, wn, Rm", "crc32Z 1ac04000, crc32cZ 1ac05000",
     {"ZR: b w 0, h w 400, w w 800, x x 80000c00"}},

    // Conditions.
    {"Rd, <condition:1>", "cset 1a9f07e0, csetm 5a9f03e0", {WIDTHS}},
    {"Rd, Rn, Rm, <condition>", "csel 1a800000, csinc 1a800400, csinv 5a800000, csneg 5a800400",
     {WIDTHS}},
    {"Rd, Rr, <condition:1>", "cinc 1a800400, cinv 5a800000, cneg 5a800400", {WIDTHS}},
    {"Rn, Rm, #<u:0:4>, <condition>", "ccmn 3a400000, ccmp 7a400000", {WIDTHS}},
    {"Rn, #<u:16:5>, #<u:0:4>, <condition>", "ccmn 3a400800, ccmp 7a400800", {WIDTHS}},

    // Branches.
    {"<label:0>", "bl 94000000", {}},
    {"<label:1>", "b 14000000", {}},
    {"<label:2>", "b.C 54000000, bC 54000000", {CONDITIONS}},
    {"Rd, <label:2>", "cbz 34000000, cbnz 35000000", {WIDTHS}},
    {"wd, #<u:19:5>, <label:3>", "tbz 36000000, tbnz 37000000", {}},
    {"xd, #<bits:31:23:22:21:20:19>, <label:3>", "tbz 36000000, tbnz 37000000", {}},
    {"", "ret d65f03c0", {}},
    {"xn", "br d61f0000, blr d63f0000, ret d65f0000", {}},

    // Pointer authentication.
    {"xd, xn|sp", "pacK dac10000, autK dac11000", {"K: ia 0, ib 400, da 800, db c00"}},
    {"xd", "pacK dac123e0, autK dac133e0", {"K: iza 0, izb 400, dza 800, dzb c00"}},
    {"xd", "xpaci dac143e0, xpacd dac147e0", {}},
    {"xd, xn, xm|sp", "pacga 9ac03000", {}},
    {"", "retaK d65f0bff, eretaK d69f0bff", {"K: a 0, b 400"}},
    {"xn", "braKz d61f081f, blraKz d63f081f", {"K: a 0, b 400"}},
    {"xn, xd|sp", "braK d71f0800, blraK d73f0800", {"K: a 0, b 400"}},
    {},
};
// clang-format on
