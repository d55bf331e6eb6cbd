// The instructions that the code generators use, after the Arm Architecture Reference Manual for
// A-profile, part C. Each is its 32-bit word with every register and number zero, in the form for
// 32-bit integers or for `float`.
#pragma once

#include "ir/ir.h"

// clang-format off
enum {
  // (Rd, Rn, Rm), where register 31 is XZR. Rm may be shifted.
  A64_ADD = 0x0b000000, A64_SUB = 0x4b000000,
  A64_AND = 0x0a000000, A64_ORR = 0x2a000000, A64_EOR = 0x4a000000,
  A64_SETS_FLAGS = 0x20000000,  // Turns ADD and SUB into ADDS and SUBS, in every form.
  A64_ANDS = 0x6a000000,
  A64_INVERTS = 0x00200000,     // Turns AND, ORR and EOR into BIC, ORN and EON.
  A64_EXTENDS = 0x00200000,     // ADD and SUB extend Rm. Rd and Rn may then be SP.
  // (Rd, Rn) and a number. The first two take SP.
  A64_ADD_IMMEDIATE = 0x11000000, A64_SUB_IMMEDIATE = 0x51000000,
  A64_AND_IMMEDIATE = 0x12000000, A64_SBFM = 0x13000000, A64_UBFM = 0x53000000,
  A64_EXTR = 0x13800000,
  A64_MOVN = 0x12800000, A64_MOVZ = 0x52800000, A64_MOVK = 0x72800000,
  // (Rd, Rn, Rm, Ra). The last four exist only with A64_WIDE, and the last two have no Ra.
  A64_MADD = 0x1b000000, A64_MSUB = 0x1b008000, A64_SMADDL = 0x1b200000, A64_UMADDL = 0x1ba00000,
  A64_SMULH = 0x1b407c00, A64_UMULH = 0x1bc07c00,
  A64_UDIV = 0x1ac00800, A64_SDIV = 0x1ac00c00,
  A64_LSLV = 0x1ac02000, A64_LSRV = 0x1ac02400, A64_ASRV = 0x1ac02800, A64_RORV = 0x1ac02c00,
  A64_RBIT = 0x5ac00000, A64_REV_32 = 0x5ac00800, A64_REV_64 = 0x5ac00c00, A64_CLZ = 0x5ac01000,
  // Rd = Rn if the condition holds, or else Rm as it is, plus one, or inverted.
  A64_CSEL = 0x1a800000, A64_CSINC = 0x1a800400, A64_CSINV = 0x5a800000,

  A64_FMUL = 0x1e200800, A64_FDIV = 0x1e201800, A64_FADD = 0x1e202800, A64_FSUB = 0x1e203800,
  A64_FMOV = 0x1e204000, A64_FABS = 0x1e20c000, A64_FNEG = 0x1e214000, A64_FSQRT = 0x1e21c000,
  A64_FCVT_TO_DOUBLE = 0x1e22c000, A64_FCVT_TO_SINGLE = 0x1e624000,
  A64_FCMP = 0x1e202000, A64_FCMP_ZERO = 0x1e202008, A64_FCSEL = 0x1e200c00,
  A64_SCVTF = 0x1e220000, A64_FCVTZS = 0x1e380000,
  A64_FMOV_TO_GENERAL = 0x1e260000, A64_FMOV_FROM_GENERAL = 0x1e270000,
  A64_FMOV_IMMEDIATE = 0x1e201000, A64_MOVI_ZERO = 0x6f00e400, A64_ORR_VECTOR = 0x4ea01c00,
  A64_DOUBLE = 0x00400000,

  // The logarithm of the size goes in the top two bits.
  A64_LDXR = 0x085f7c00, A64_STXR = 0x08007c00, A64_LDAR = 0x08dffc00, A64_STLR = 0x089ffc00,
  A64_ORDERED = 0x00008000,     // Turns LDXR into LDAXR, and STXR into STLXR.

  A64_B = 0x14000000, A64_B_CONDITION = 0x54000000, A64_CBZ = 0x34000000, A64_TBZ = 0x36000000,
  A64_NOT_ZERO = 0x01000000,    // Turns CBZ into CBNZ, and TBZ into TBNZ.
};
// clang-format on

// These do not fit an enumeration.
#define A64_WIDE 0x80000000U // Selects the form for 64-bit integers.
#define A64_ADRP 0x90000000U
#define A64_BL 0x94000000U
#define A64_BR 0xd61f0000U
#define A64_BLR 0xd63f0000U
#define A64_RET 0xd65f03c0U
#define A64_BRK 0xd4207d00U
#define A64_NOP 0xd503201fU
#define A64_DMB_ISH 0xd5033bbfU
#define A64_DMB_ISHLD 0xd50339bfU
#define A64_MRS_THREAD_POINTER 0xd53bd040U

// Numbered as the processor does, so that each is the opposite of its neighbour `code ^ 1`.
// clang-format off
typedef enum {
  A64_EQ, A64_NE, A64_HS, A64_LO, A64_MI, A64_PL, A64_VS, A64_VC,
  A64_HI, A64_LS, A64_GE, A64_LT, A64_GT, A64_LE,
} A64Condition;
// clang-format on

typedef enum { A64_LSL, A64_LSR, A64_ASR } A64Shift;
typedef enum { A64_UXTB, A64_UXTH, A64_UXTW, A64_UXTX, A64_SXTB, A64_SXTH, A64_SXTW } A64Extension;

// The fields of a word.

static inline uint32_t field_d(uint32_t reg) {
  return reg & 31;
}

static inline uint32_t field_n(uint32_t reg) {
  return (reg & 31) << 5;
}

static inline uint32_t field_a(uint32_t reg) {
  return (reg & 31) << 10;
}

static inline uint32_t field_m(uint32_t reg) {
  return (reg & 31) << 16;
}

static inline uint32_t field_condition(A64Condition condition) {
  return (uint32_t)condition << 12;
}

static inline uint32_t field_shift(A64Shift shift, int count) {
  return (uint32_t)shift << 22 | (uint32_t)count << 10;
}

static inline uint32_t field_extension(A64Extension extension, int count) {
  return A64_EXTENDS | (uint32_t)extension << 13 | (uint32_t)count << 10;
}

// The word in the form for operands of this type.
static inline uint32_t typed(uint32_t word, IrType type) {
  return word | (type == IR_I64 ? A64_WIDE : type == IR_F64 ? (uint32_t)A64_DOUBLE : 0);
}
