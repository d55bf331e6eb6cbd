// Loads and stores of single registers and pairs, and the atomic instructions. See rows.h.
#include "arch/aarch64/assemble/rows.h"

// The direction, the mnemonic's suffix, the register's class and the logarithm of the size.
#define GENERAL_TRANSFERS \
  "DZRS: ld - x 3 c0400000, st - x 3 c0000000, ld - w 2 80400000, st - w 2 80000000, " \
  "ld b w 0 400000, st b w 0 0, ld h w 1 40400000, st h w 1 40000000, ld sb x 0 800000, " \
  "ld sb w 0 c00000, ld sh x 1 40800000, ld sh w 1 40c00000, ld sw x 2 80800000"
#define TRANSFERS \
  GENERAL_TRANSFERS ", ld - d 3 c4400000, st - d 3 c4000000, ld - s 2 84400000, " \
                    "st - s 2 84000000, ld - q 4 4c00000, st - q 4 4800000, ld - h 1 44400000, " \
                    "st - h 1 44000000, ld - b 0 4400000, st - b 0 4000000"
#define INDEXES "XE: x lsl 6000, w uxtw 4000, w sxtw c000, x sxtx e000"

#define PAIRS "RS: x 3 80000000, w 2 0, s 2 4000000, d 3 44000000, q 4 84000000"
#define SIZES "ZR: b w 0, h w 40000000, - w 80000000, - x c0000000"
#define ORDERS "O: - 0, a 800000, l 400000, al c00000"
#define COMPARISON_ORDERS "O: - 0, a 400000, l 8000, al 408000"

#define BASE "[xn|sp(, #<is:0>)]"
#define UNSCALED "[xn|sp(, #<s:12:9>)]"

// clang-format off
const A64Row a64_memory_rows[] = {
    {"Rd, [xn|sp(, #<offset:10:12:S>)]", "DrZ 39000000", {TRANSFERS}},
    {"Rd, " UNSCALED, "DurZ 38000000, DrZ 38000000", {TRANSFERS}},
    {"Rd, [xn|sp], #<s:12:9>", "DrZ 38000400", {TRANSFERS}},
    {"Rd, [xn|sp, #<s:12:9>]!", "DrZ 38000c00", {TRANSFERS}},
    {"Rd, [xn|sp, xm]", "DrZ 38206800", {TRANSFERS}},
    {"Rd, [xn|sp, Xm, E #<is:S>]", "DrZ 38201800", {TRANSFERS, INDEXES}},
    {"Rd, [xn|sp, Xm, E( #<is:0>)]", "DrZ 38200800", {TRANSFERS, INDEXES}},
    {"Rd, " UNSCALED, "DtrZ 38000800", {GENERAL_TRANSFERS}},
    {"Rd, <label:6>", "ldrZ 18000000",
     {"ZR: - w 0, - x 40000000, sw x 80000000, - s 4000000, - d 44000000, - q 84000000"}},
    {"Rd, =<pooled:S>", "ldrZ 18000000",
     {"ZRS: - w 2 0, - x 3 40000000, sw x 2 80000000, - s 2 4000000, - d 3 44000000"}},

    {"Rd, Ra, [xn|sp(, #<s:15:7:S>)]", "stp 29000000, ldp 29400000, stnp 28000000, ldnp 28400000",
     {PAIRS}},
    {"Rd, Ra, [xn|sp], #<s:15:7:S>", "stp 28800000, ldp 28c00000", {PAIRS}},
    {"Rd, Ra, [xn|sp, #<s:15:7:S>]!", "stp 29800000, ldp 29c00000", {PAIRS}},
    {"xd, xa, [xn|sp(, #<s:15:7:2>)]", "ldpsw 69400000", {}},
    {"xd, xa, [xn|sp], #<s:15:7:2>", "ldpsw 68c00000", {}},
    {"xd, xa, [xn|sp, #<s:15:7:2>]!", "ldpsw 69c00000", {}},

    // Ordered and exclusive accesses.
    {"Rd, " BASE, "ldxrZ 085f7c00, ldaxrZ 085ffc00, ldarZ 08dffc00, stlrZ 089ffc00, "
                  "ldlarZ 08df7c00, stllrZ 089f7c00, ldaprZ 38bfc000", {SIZES}},
    {"wm, Rd, " BASE, "stxrZ 08007c00, stlxrZ 0800fc00", {SIZES}},
    {"Rd, Ra, " BASE, "ldxp 887f0000, ldaxp 887f8000", {"R: w 0, x 40000000"}},
    {"wm, Rd, Ra, " BASE, "stxp 88200000, stlxp 88208000", {"R: w 0, x 40000000"}},

    // The Large System Extensions.
    {"Rm, Rd, " BASE, "casOZ 08a07c00", {SIZES, COMPARISON_ORDERS}},
    {"Rm*2, Rd*2, " BASE, "caspO 08207c00", {"R: w 0, x 40000000", COMPARISON_ORDERS}},
    {"Rm, Rd, " BASE, "ldaddOZ 38200000, ldclrOZ 38201000, ldeorOZ 38202000, ldsetOZ 38203000, "
                      "ldsmaxOZ 38204000, ldsminOZ 38205000, ldumaxOZ 38206000, "
                      "lduminOZ 38207000, swpOZ 38208000", {SIZES, ORDERS}},
    {"Rm, " BASE, "staddOZ 3820001f, stclrOZ 3820101f, steorOZ 3820201f, stsetOZ 3820301f, "
                  "stsmaxOZ 3820401f, stsminOZ 3820501f, stumaxOZ 3820601f, stuminOZ 3820701f",
     {SIZES, "O: - 0, l 400000"}},

    {"<prefetch>, [xn|sp(, #<offset:10:12:3>)]", "prfm f9800000", {}},
    {"<prefetch>, " UNSCALED, "prfum f8800000, prfm f8800000", {}},
    {"<prefetch>, [xn|sp, xm]", "prfm f8a06800", {}},
    {"<prefetch>, [xn|sp, Xm, E #<is:3>]", "prfm f8a01800", {INDEXES}},
    {"<prefetch>, [xn|sp, Xm, E( #<is:0>)]", "prfm f8a00800", {INDEXES}},
    {"<prefetch>, <label:6>", "prfm d8000000", {}},
    {},
};
// clang-format on
