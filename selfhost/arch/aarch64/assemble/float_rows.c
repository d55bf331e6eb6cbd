// Scalar floating point, in half, single and double precision. See rows.h.
#include "arch/aarch64/assemble/rows.h"

#define PRECISIONS "F: d 400000, s 0, h c00000"
#define WIDTHS "R: w 0, x 80000000"
#define FIXED_POINT_WIDTHS "RB: w 5 8000, x 6 80000000"

// clang-format off
const A64Row a64_float_rows[] = {
    {"Fd, Fn", "fmov 1e204000, fabs 1e20c000, fneg 1e214000, fsqrt 1e21c000, frintn 1e244000, "
               "frintp 1e24c000, frintm 1e254000, frintz 1e25c000, frinta 1e264000, "
               "frintx 1e274000, frinti 1e27c000", {PRECISIONS}},
    {"Fd, Fn, Fm", "fmul 1e200800, fdiv 1e201800, fadd 1e202800, fsub 1e203800, fmax 1e204800, "
                   "fmin 1e205800, fmaxnm 1e206800, fminnm 1e207800, fnmul 1e208800", {PRECISIONS}},
    {"Fd, Fn, Fm, Fa", "fmadd 1f000000, fmsub 1f008000, fnmadd 1f200000, fnmsub 1f208000",
     {PRECISIONS}},
    {"Fn, Fm", "fcmp 1e202000, fcmpe 1e202010", {PRECISIONS}},
    {"Fn, #<zero>", "fcmp 1e202008, fcmpe 1e202018", {PRECISIONS}},
    {"Fn, Fm, #<u:0:4>, <condition>", "fccmp 1e200400, fccmpe 1e200410", {PRECISIONS}},
    {"Fd, Fn, Fm, <condition>", "fcsel 1e200c00", {PRECISIONS}},
    {"Fd, #<float:20:19:18:17:16:15:14:13>", "fmov 1e201000", {PRECISIONS}},

    // Conversions and moves.
    {"Fd, Gn", "fcvt 1e224000",
     {"FG: d s 8000, h s 18000, s d 400000, h d 418000, s h c00000, d h c08000"}},
    {"Rd, Fn", "fcvtns 1e200000, fcvtnu 1e210000, fcvtas 1e240000, fcvtau 1e250000, "
               "fcvtps 1e280000, fcvtpu 1e290000, fcvtms 1e300000, fcvtmu 1e310000, "
               "fcvtzs 1e380000, fcvtzu 1e390000", {PRECISIONS, WIDTHS}},
    {"Fd, Rn", "scvtf 1e220000, ucvtf 1e230000", {PRECISIONS, WIDTHS}},
    {"Rd, Fn, #<down:10:B>", "fcvtzs 1e180000, fcvtzu 1e190000", {PRECISIONS, FIXED_POINT_WIDTHS}},
    {"Fd, Rn, #<down:10:B>", "scvtf 1e020000, ucvtf 1e030000", {PRECISIONS, FIXED_POINT_WIDTHS}},
    {"Rd, Fn", "fmov 1e260000", {"RF: w s 0, x d 80400000, w h c00000, x h 80c00000"}},
    {"Fd, Rn", "fmov 1e270000", {"RF: w s 0, x d 80400000, w h c00000, x h 80c00000"}},
    {"xd, vn.d[<is:1>]", "fmov 9eae0000", {}},
    {"vd.d[<is:1>], xn", "fmov 9eaf0000", {}},
    {"wd, dn", "fjcvtzs 1e7e0000", {}},
    {},
};
// clang-format on
