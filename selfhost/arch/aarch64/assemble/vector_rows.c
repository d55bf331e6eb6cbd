// Advanced SIMD with its scalar forms, and the cryptographic instructions. See rows.h.
#include "arch/aarch64/assemble/rows.h"

// Arrangements of integers, by the sizes of their elements.
#define BYTES "T: 8b 0, 16b 40000000"
#define UP_TO_HALVES BYTES ", 4h 400000, 8h 40400000"
#define UP_TO_WORDS UP_TO_HALVES ", 2s 800000, 4s 40800000"
#define INTEGERS UP_TO_WORDS ", 2d 40c00000"
#define HALVES_AND_WORDS "T: 4h 400000, 8h 40400000, 2s 800000, 4s 40800000"
#define SCALARS "F: b 0, h 400000, s 800000, d c00000"
#define SIGNS "U: s 0, u 20000000"

// Narrow elements and wide ones, with the suffix for the upper half of the narrow.
#define WIDER_THAN_HALVES "- 4h 4s 400000, 2 8h 4s 40400000, - 2s 2d 800000, 2 4s 2d 40800000"
#define WIDENINGS "HTW: - 8b 8h 0, 2 16b 8h 40000000, " WIDER_THAN_HALVES
#define FLOAT_WIDENINGS "HTW: - 4h 4s 0, 2 8h 4s 40000000, - 2s 2d 400000, 2 4s 2d 40400000"
#define PAIR_SUMS \
  "TW: 8b 4h 0, 16b 8h 40000000, 4h 2s 400000, 8h 4s 40400000, 2s 1d 800000, 4s 2d 40800000"

// Half precision flips other bits with two operands than with three.
#define FLOATS "T: 2s 0, 4s 40000000, 2d 40400000"
#define FLOATS_OF_THREE FLOATS ", 4h 60c000, 8h 4060c000"
#define FLOATS_OF_TWO FLOATS ", 4h 580000, 8h 40580000"
#define FLOAT_SCALARS_OF_TWO "F: s 0, d 400000, h 580000"

// With the logarithm of the element's width, which is that of the shift's field.
#define WIDE_SHIFTS "4h 4 100000, 8h 4 40100000, 2s 5 200000, 4s 5 40200000, 2d 6 40400000"
#define SHIFTS "TB: 8b 3 80000, 16b 3 40080000, " WIDE_SHIFTS
#define SCALAR_SHIFTS "FB: b 3 80000, h 4 100000, s 5 200000, d 6 400000"
#define WIDENING_SHIFTS \
  "HTWB: - 8b 8h 3 80000, 2 16b 8h 3 40080000, - 4h 4s 4 100000, 2 8h 4s 4 40100000, " \
  "- 2s 2d 5 200000, 2 4s 2d 5 40200000"

// An element in a move: its size, the general register for it, and the fields of its index as the
// only element and as the source of a copy.
#define ELEMENTS \
  "ERIJ: b w 17:4 11:4 10000, h w 18:3 12:3 20000, s w 19:2 13:2 40000, d x 20:1 14:1 80000"
#define DUPLICATES \
  "TERI: 8b b w 17:4 10000, 16b b w 17:4 40010000, 4h h w 18:3 20000, 8h h w 18:3 40020000, " \
  "2s s w 19:2 40000, 4s s w 19:2 40040000, 2d d x 20:1 40080000"

// An element as a factor.
#define HALF "vl.h[<bits:11:21:20>]"
#define WORD "vm.s[<bits:11:21>]"
#define DOUBLE "vm.d[<bits:11>]"
#define FACTORS \
  "TE: 4h " HALF " 400000, 8h " HALF " 40400000, 2s " WORD " 800000, 4s " WORD " 40800000"
#define WIDENING_FACTORS \
  "HTWE: - 4h 4s " HALF " 400000, 2 8h 4s " HALF " 40400000, - 2s 2d " WORD " 800000, " \
  "2 4s 2d " WORD " 40800000"
#define SCALAR_FACTORS "FGE: h s " HALF " 400000, s d " WORD " 800000"

#define ABCDEFGH "18:17:16:9:8:7:6:5"
#define WORD_SHIFTS "S: 0 0, 8 2000, 16 4000, 24 6000"
#define HALF_SHIFTS "S: 0 8000, 8 a000"
#define WORDS "T: 2s 0, 4s 40000000"
#define HALVES "T: 4h 0, 8h 40000000"

// Loads and stores: the count of registers, and the bytes that are moved for each count.
#define STRUCTURES \
  "NCXY: 1 1 8 16 7000, 1 2 16 32 a000, 1 3 24 48 6000, 1 4 32 64 2000, 2 2 16 32 8000, " \
  "3 3 24 48 4000, 4 4 32 64 0"
#define LOADED_ARRANGEMENTS \
  "TZ: 8b X 0, 16b Y 40000000, 4h X 400, 8h Y 40000400, 2s X 800, 4s Y 40000800, 2d Y 40000c00"
#define LANE_COUNTS "CVWXY: 1 1 2 4 8 0, 2 2 4 8 16 200000, 3 3 6 12 24 2000, 4 4 8 16 32 202000"
#define LANES "EIZ: b 30:12:11:10 V 0, h 30:12:11 W 4000, s 30:12 X 8000, d 30 Y 8400"
#define REPLICATIONS \
  "TZ: 8b V 0, 16b V 40000000, 4h W 400, 8h W 40000400, 2s X 800, 4s X 40000800, 1d Y c00, " \
  "2d Y 40000c00"
#define DOUBLE_WORDS "CX: 1 8 7c00, 2 16 ac00, 3 24 6c00, 4 32 2c00"

#define THREE "vd.T, vn.T, vm.T"
#define TWO "vd.T, vn.T"

// clang-format off
const A64Row a64_vector_rows[] = {
    // Moves and constants.
    {"vd.T, vr.T", "mov 0ea01c00", {BYTES}},
    {"vd.T, Rn", "dup 0e000c00", {DUPLICATES}},
    {"vd.T, vn.E[<u:I>]", "dup 0e000400", {DUPLICATES}},
    {"Ed, vn.E[<u:I>]", "mov 5e000400, dup 5e000400", {ELEMENTS}},
    {"vd.E[<u:I>], Rn", "mov 4e001c00, ins 4e001c00", {ELEMENTS}},
    {"vd.E[<u:I>], vn.E[<u:J>]", "mov 6e000400, ins 6e000400", {ELEMENTS}},
    {"Rd, vn.E[<u:I>]", "mov 0e003c00, umov 0e003c00", {"REI: w s 19:2 40000, x d 20:1 40080000"}},
    {"wd, vn.E[<u:I>]", "umov 0e003c00, smov 0e002c00", {"EI: b 17:4 10000, h 18:3 20000"}},
    {"xd, vn.E[<u:I>]", "smov 4e002c00", {"EI: b 17:4 10000, h 18:3 20000, s 19:2 40000"}},
    {"vd.T, #<byte:" ABCDEFGH ">(, lsl #<is:0>)", "movi 0f00e400", {BYTES}},
    {"vd.T, #<byte:" ABCDEFGH ">", "movi 0f000400, mvni 2f000400, orr 0f001400, bic 2f001400",
     {WORDS ", 4h 8000, 8h 40008000"}},
    {"vd.T, #<byte:" ABCDEFGH ">, lsl #<is:S>",
     "movi 0f000400, mvni 2f000400, orr 0f001400, bic 2f001400", {WORDS, WORD_SHIFTS}},
    {"vd.T, #<byte:" ABCDEFGH ">, lsl #<is:S>",
     "movi 0f000400, mvni 2f000400, orr 0f001400, bic 2f001400", {HALVES, HALF_SHIFTS}},
    {"vd.T, #<byte:" ABCDEFGH ">, msl #<is:S>", "movi 0f00c400, mvni 2f00c400",
     {WORDS, "S: 8 0, 16 1000"}},
    {"D, #<bytes:" ABCDEFGH ">", "movi 2f00e400", {"D: dd 0, vd.2d 40000000"}},
    {"vd.T, #<float:" ABCDEFGH ">", "fmov 0f00f400",
     {WORDS ", 2d 60000000, 4h 800, 8h 40000800"}},

    // Permutations.
    {THREE, "uzp1 0e001800, trn1 0e002800, zip1 0e003800, uzp2 0e005800, trn2 0e006800, "
            "zip2 0e007800", {INTEGERS}},
    {THREE ", #<u:11:B>", "ext 2e000000", {"TB: 8b 3 0, 16b 4 40000000"}},
    {"vd.T, {vn.16b*C}, vm.T", "tbl 0e000000, tbx 0e001000",
     {BYTES, "C: 1 0, 2 2000, 3 4000, 4 6000"}},

    // Integers of one size.
    {THREE, "and 0e201c00, bic 0e601c00, orr 0ea01c00, orn 0ee01c00, eor 2e201c00, bsl 2e601c00, "
            "bit 2ea01c00, bif 2ee01c00, pmul 2e209c00", {BYTES}},
    {THREE, "add 0e208400, sub 2e208400, cmgt 0e203400, cmhi 2e203400, cmge 0e203c00, "
            "cmhs 2e203c00, cmtst 0e208c00, cmeq 2e208c00, addp 0e20bc00", {INTEGERS}},
    {THREE, "Uqadd 0e200c00, Uqsub 0e202c00, Ushl 0e204400, Uqshl 0e204c00, Urshl 0e205400, "
            "Uqrshl 0e205c00", {INTEGERS, SIGNS}},
    {THREE, "Uhadd 0e200400, Urhadd 0e201400, Uhsub 0e202400, Umax 0e206400, Umin 0e206c00, "
            "Uabd 0e207400, Uaba 0e207c00, Umaxp 0e20a400, Uminp 0e20ac00", {UP_TO_WORDS, SIGNS}},
    {THREE, "mla 0e209400, mls 2e209400, mul 0e209c00", {UP_TO_WORDS}},
    {THREE, "sqdmulh 0e20b400, sqrdmulh 2e20b400, sqrdmlah 2e008400, sqrdmlsh 2e008c00",
     {HALVES_AND_WORDS}},
    {"dd, dn, dm", "add 5ee08400, sub 7ee08400, cmgt 5ee03400, cmhi 7ee03400, cmge 5ee03c00, "
                   "cmhs 7ee03c00, cmtst 5ee08c00, cmeq 7ee08c00, sshl 5ee04400, ushl 7ee04400, "
                   "srshl 5ee05400, urshl 7ee05400", {}},
    {"Fd, Fn, Fm", "Uqadd 5e200c00, Uqsub 5e202c00, Uqshl 5e204c00, Uqrshl 5e205c00",
     {SCALARS, SIGNS}},
    {"Fd, Fn, Fm", "sqdmulh 5e20b400, sqrdmulh 7e20b400, sqrdmlah 7e008400, sqrdmlsh 7e008c00",
     {"F: h 400000, s 800000"}},
    {TWO, "abs 0e20b800, neg 2e20b800, sqabs 0e207800, sqneg 2e207800, suqadd 0e203800, "
          "usqadd 2e203800", {INTEGERS}},
    {TWO, "rev64 0e200800, cls 0e204800, clz 2e204800", {UP_TO_WORDS}},
    {TWO, "rev32 2e200800", {UP_TO_HALVES}},
    {TWO, "rev16 0e201800, cnt 0e205800, mvn 2e205800, not 2e205800, rbit 2e605800", {BYTES}},
    {TWO, "urecpe 0ea1c800, ursqrte 2ea1c800", {WORDS}},
    {TWO ", #<is:0>", "cmgt 0e208800, cmge 2e208800, cmeq 0e209800, cmle 2e209800, cmlt 0e20a800",
     {INTEGERS}},
    {"dd, dn", "abs 5ee0b800, neg 7ee0b800", {}},
    {"Fd, Fn", "sqabs 5e207800, sqneg 7e207800, suqadd 5e203800, usqadd 7e203800", {SCALARS}},
    {"dd, dn, #<is:0>",
     "cmgt 5ee08800, cmge 7ee08800, cmeq 5ee09800, cmle 7ee09800, cmlt 5ee0a800", {}},

    // Integers of two sizes.
    {"vd.W, vn.T, vm.T", "UaddlH 0e200000, UsublH 0e202000, UabalH 0e205000, UabdlH 0e207000, "
                         "UmlalH 0e208000, UmlslH 0e20a000, UmullH 0e20c000", {WIDENINGS, SIGNS}},
    {"vd.W, vn.W, vm.T", "UaddwH 0e201000, UsubwH 0e203000", {WIDENINGS, SIGNS}},
    {"vd.T, vn.W, vm.W", "addhnH 0e204000, raddhnH 2e204000, subhnH 0e206000, rsubhnH 2e206000",
     {WIDENINGS}},
    {"vd.W, vn.T, vm.T", "sqdmlalH 0e209000, sqdmlslH 0e20b000, sqdmullH 0e20d000",
     {"HTW: " WIDER_THAN_HALVES}},
    {"vd.W, vn.T, vm.T", "pmullH 0e20e000",
     {"HTW: - 8b 8h 0, 2 16b 8h 40000000, - 1d 1q c00000, 2 2d 1q 40c00000"}},
    {"Gd, Fn, Fm", "sqdmlal 5e209000, sqdmlsl 5e20b000, sqdmull 5e20d000",
     {"FG: h s 400000, s d 800000"}},
    {"vd.T, vn.W", "xtnH 0e212800, sqxtunH 2e212800, sqxtnH 0e214800, uqxtnH 2e214800",
     {WIDENINGS}},
    {"Fd, Gn", "sqxtun 7e212800, sqxtn 5e214800, uqxtn 7e214800",
     {"FG: b h 0, h s 400000, s d 800000"}},
    {"vd.W, vn.T", "Uaddlp 0e202800, Uadalp 0e206800", {PAIR_SUMS, SIGNS}},
    {"vd.W, vn.T, vm.T", "Udot 0e809400", {"WT: 2s 8b 0, 4s 16b 40000000", SIGNS}},
    {"vd.W, vn.T, vm.4b[<bits:11:21>]", "Udot 0f80e000", {"WT: 2s 8b 0, 4s 16b 40000000", SIGNS}},

    // Reductions.
    {"Fd, vn.T", "addv 0e31b800, smaxv 0e30a800, umaxv 2e30a800, sminv 0e31a800, uminv 2e31a800",
     {"FT: b 8b 0, b 16b 40000000, h 4h 400000, h 8h 40400000, s 4s 40800000"}},
    {"Fd, vn.T", "Uaddlv 0e303800",
     {"FT: h 8b 0, h 16b 40000000, s 4h 400000, s 8h 40400000, d 4s 40800000", SIGNS}},
    {"dd, vn.2d", "addp 5ef1b800", {}},
    {"Fd, vn.T", "fmaxnmv 0e30c800, fmaxv 0e30f800, fminnmv 0eb0c800, fminv 0eb0f800",
     {"FT: s 4s 60000000, h 4h 0, h 8h 40000000"}},
    {"Fd, vn.2F", "fmaxnmp 5e30c800, faddp 5e30d800, fmaxp 5e30f800, fminnmp 5eb0c800, "
                  "fminp 5eb0f800", {"F: s 20000000, d 20400000, h 0"}},

    // Shifts by a constant.
    {TWO ", #<down:16:B>", "Ushr 0f000400, Usra 0f001400, Urshr 0f002400, Ursra 0f003400",
     {SHIFTS, SIGNS}},
    {TWO ", #<down:16:B>", "sri 2f004400", {SHIFTS}},
    {TWO ", #<u:16:B>",
     "shl 0f005400, sli 2f005400, sqshlu 2f006400, sqshl 0f007400, uqshl 2f007400", {SHIFTS}},
    {"vd.T, vn.W, #<down:16:B>",
     "shrnH 0f008400, rshrnH 0f008c00, sqshrunH 2f008400, sqrshrunH 2f008c00, sqshrnH 0f009400, "
     "uqshrnH 2f009400, sqrshrnH 0f009c00, uqrshrnH 2f009c00", {WIDENING_SHIFTS}},
    {"vd.W, vn.T", "UxtlH 0f00a400", {WIDENING_SHIFTS, SIGNS}},
    {"vd.W, vn.T, #<u:16:B>", "UshllH 0f00a400", {WIDENING_SHIFTS, SIGNS}},
    {"vd.W, vn.T, #<is:S>", "shllH 2e213800",
     {"HTWS: - 8b 8h 8 0, 2 16b 8h 8 40000000, - 4h 4s 16 400000, 2 8h 4s 16 40400000, "
      "- 2s 2d 32 800000, 2 4s 2d 32 40800000"}},
    {"dd, dn, #<down:16:6>", "Ushr 5f400400, Usra 5f401400, Urshr 5f402400, Ursra 5f403400",
     {SIGNS}},
    {"dd, dn, #<down:16:6>", "sri 7f404400", {}},
    {"dd, dn, #<u:16:6>", "shl 5f405400, sli 7f405400", {}},
    {"Fd, Fn, #<u:16:B>", "sqshlu 7f006400, sqshl 5f007400, uqshl 7f007400", {SCALAR_SHIFTS}},
    {"Fd, Gn, #<down:16:B>", "sqshrun 7f008400, sqrshrun 7f008c00, sqshrn 5f009400, "
                             "uqshrn 7f009400, sqrshrn 5f009c00, uqrshrn 7f009c00",
     {"FGB: b h 3 80000, h s 4 100000, s d 5 200000"}},

    // Floating point.
    {THREE, "fadd 0e20d400, fsub 0ea0d400, fmul 2e20dc00, fdiv 2e20fc00, fmla 0e20cc00, "
            "fmls 0ea0cc00, fmulx 0e20dc00, fabd 2ea0d400, faddp 2e20d400, fmax 0e20f400, "
            "fmin 0ea0f400, fmaxp 2e20f400, fminp 2ea0f400, fmaxnm 0e20c400, fminnm 0ea0c400, "
            "fmaxnmp 2e20c400, fminnmp 2ea0c400, fcmeq 0e20e400, fcmge 2e20e400, fcmgt 2ea0e400, "
            "facge 2e20ec00, facgt 2ea0ec00, frecps 0e20fc00, frsqrts 0ea0fc00", {FLOATS_OF_THREE}},
    {"Fd, Fn, Fm", "fmulx 5e20dc00, fabd 7ea0d400, fcmeq 5e20e400, fcmge 7e20e400, fcmgt 7ea0e400, "
                   "facge 7e20ec00, facgt 7ea0ec00, frecps 5e20fc00, frsqrts 5ea0fc00",
     {"F: s 0, d 400000, h 60c000"}},
    {TWO, "fabs 0ea0f800, fneg 2ea0f800, fsqrt 2ea1f800, frecpe 0ea1d800, frsqrte 2ea1d800, "
          "frintn 0e218800, frintp 0ea18800, frintm 0e219800, frintz 0ea19800, frinta 2e218800, "
          "frintx 2e219800, frinti 2ea19800", {FLOATS_OF_TWO}},
    {TWO, "fcvtnU 0e21a800, fcvtpU 0ea1a800, fcvtmU 0e21b800, fcvtzU 0ea1b800, fcvtaU 0e21c800, "
          "Ucvtf 0e21d800", {FLOATS_OF_TWO, SIGNS}},
    {TWO ", #<zero>", "fcmgt 0ea0c800, fcmge 2ea0c800, fcmeq 0ea0d800, fcmle 2ea0d800, "
                      "fcmlt 0ea0e800", {FLOATS_OF_TWO}},
    {"Fd, Fn", "frecpe 5ea1d800, frsqrte 7ea1d800, frecpx 5ea1f800", {FLOAT_SCALARS_OF_TWO}},
    {"Fd, Fn", "fcvtnU 5e21a800, fcvtpU 5ea1a800, fcvtmU 5e21b800, fcvtzU 5ea1b800, "
               "fcvtaU 5e21c800, Ucvtf 5e21d800", {FLOAT_SCALARS_OF_TWO, SIGNS}},
    {"Fd, Fn, #<zero>", "fcmgt 5ea0c800, fcmge 7ea0c800, fcmeq 5ea0d800, fcmle 7ea0d800, "
                        "fcmlt 5ea0e800", {FLOAT_SCALARS_OF_TWO}},
    {TWO ", #<down:16:B>", "Ucvtf 0f00e400, fcvtzU 0f00fc00", {"TB: " WIDE_SHIFTS, SIGNS}},
    {"Fd, Fn, #<down:16:B>", "Ucvtf 5f00e400, fcvtzU 5f00fc00",
     {"FB: h 4 100000, s 5 200000, d 6 400000", SIGNS}},
    {"vd.T, vn.W", "fcvtnH 0e216800", {FLOAT_WIDENINGS}},
    {"vd.W, vn.T", "fcvtlH 0e217800", {FLOAT_WIDENINGS}},
    {"vd.T, vn.2d", "fcvtxnH 2e616800", {"HT: - 2s 0, 2 4s 40000000"}},
    {"sd, dn", "fcvtxn 7e616800", {}},

    // Products with one element.
    {TWO ", E", "mul 0f008000, mla 2f000000, mls 2f004000, sqdmulh 0f00c000, sqrdmulh 0f00d000, "
                "sqrdmlah 2f00d000, sqrdmlsh 2f00f000", {FACTORS}},
    {"vd.W, vn.T, E", "UmlalH 0f002000, UmlslH 0f006000, UmullH 0f00a000",
     {WIDENING_FACTORS, SIGNS}},
    {"vd.W, vn.T, E", "sqdmlalH 0f003000, sqdmlslH 0f007000, sqdmullH 0f00b000",
     {WIDENING_FACTORS}},
    {"Fd, Fn, E", "sqdmulh 5f00c000, sqrdmulh 5f00d000, sqrdmlah 7f00d000, sqrdmlsh 7f00f000",
     {SCALAR_FACTORS}},
    {"Gd, Fn, E", "sqdmlal 5f003000, sqdmlsl 5f007000, sqdmull 5f00b000", {SCALAR_FACTORS}},
    {TWO ", E", "fmla 0f001000, fmls 0f005000, fmul 0f009000, fmulx 2f009000",
     {"TE: 4h " HALF " 0, 8h " HALF " 40000000, 2s " WORD " 800000, 4s " WORD " 40800000, "
      "2d " DOUBLE " 40c00000"}},
    {"Fd, Fn, E", "fmla 5f001000, fmls 5f005000, fmul 5f009000, fmulx 7f009000",
     {"FE: h " HALF " 0, s " WORD " 800000, d " DOUBLE " c00000"}},

    // Loads and stores of whole structures, of one lane, and into all lanes.
    {"{vd.T*C}, [xn|sp]", "ldN 0c400000, stN 0c000000", {STRUCTURES, LOADED_ARRANGEMENTS}},
    {"{vd.T*C}, [xn|sp], #<is:Z>", "ldN 0cdf0000, stN 0c9f0000", {STRUCTURES, LOADED_ARRANGEMENTS}},
    {"{vd.T*C}, [xn|sp], <step>", "ldN 0cc00000, stN 0c800000", {STRUCTURES, LOADED_ARRANGEMENTS}},
    {"{vd.1d*C}, [xn|sp]", "ld1 0c400000, st1 0c000000", {DOUBLE_WORDS}},
    {"{vd.1d*C}, [xn|sp], #<is:X>", "ld1 0cdf0000, st1 0c9f0000", {DOUBLE_WORDS}},
    {"{vd.1d*C}, [xn|sp], <step>", "ld1 0cc00000, st1 0c800000", {DOUBLE_WORDS}},
    {"{vd.E*C}[<bits:I>], [xn|sp]", "ldC 0d400000, stC 0d000000", {LANE_COUNTS, LANES}},
    {"{vd.E*C}[<bits:I>], [xn|sp], #<is:Z>", "ldC 0ddf0000, stC 0d9f0000", {LANE_COUNTS, LANES}},
    {"{vd.E*C}[<bits:I>], [xn|sp], <step>", "ldC 0dc00000, stC 0d800000", {LANE_COUNTS, LANES}},
    {"{vd.T*C}, [xn|sp]", "ldCr 0d40c000", {LANE_COUNTS, REPLICATIONS}},
    {"{vd.T*C}, [xn|sp], #<is:Z>", "ldCr 0ddfc000", {LANE_COUNTS, REPLICATIONS}},
    {"{vd.T*C}, [xn|sp], <step>", "ldCr 0dc0c000", {LANE_COUNTS, REPLICATIONS}},

    // AES, SHA-1, SHA-2 and SHA-3.
    {"vd.16b, vn.16b", "aese 4e284800, aesd 4e285800, aesmc 4e286800, aesimc 4e287800", {}},
    {"qd, sn, vm.4s", "sha1c 5e000000, sha1p 5e001000, sha1m 5e002000", {}},
    {"sd, sn", "sha1h 5e280800", {}},
    {"vd.4s, vn.4s, vm.4s", "sha1su0 5e003000, sha256su1 5e006000", {}},
    {"vd.4s, vn.4s", "sha1su1 5e281800, sha256su0 5e282800", {}},
    {"qd, qn, vm.4s", "sha256h 5e004000, sha256h2 5e005000", {}},
    {"qd, qn, vm.2d", "sha512h ce608000, sha512h2 ce608400", {}},
    {"vd.2d, vn.2d", "sha512su0 cec08000", {}},
    {"vd.2d, vn.2d, vm.2d", "sha512su1 ce608800, rax1 ce608c00", {}},
    {"vd.16b, vn.16b, vm.16b, va.16b", "eor3 ce000000, bcax ce200000", {}},
    {"vd.2d, vn.2d, vm.2d, #<u:10:6>", "xar ce800000", {}},
    {},
};
// clang-format on
