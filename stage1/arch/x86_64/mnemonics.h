// The instructions that the code generators use, and the rows that say how each is encoded. The
// assembler adds rows of its own for the rest.
//
// Operands come in Intel's order, the destination first. The size of an instruction is that of its
// destination (1, 2, 4 or 8 bytes) unless a comment here says otherwise.
#pragma once

#include "emit/architecture.h"

// Numbered as the processor does, so that each is the opposite of its neighbour `code ^ 1`.
typedef enum {
  CC_OVERFLOW,
  CC_NO_OVERFLOW,
  CC_BELOW,
  CC_ABOVE_EQUAL,
  CC_EQUAL,
  CC_NOT_EQUAL,
  CC_BELOW_EQUAL,
  CC_ABOVE,
  CC_SIGN,
  CC_NO_SIGN,
  CC_PARITY,
  CC_NO_PARITY,
  CC_LESS,
  CC_GREATER_EQUAL,
  CC_LESS_EQUAL,
  CC_GREATER,
  CC_COUNT,
  // These two test the parity flag as well. Only emit_jump_if and emit_condition_value take them.
  CC_FLOAT_EQUAL = CC_COUNT,
  CC_FLOAT_NOT_EQUAL,
  CC_ALWAYS = JUMP_ALWAYS,
} ConditionCode;

static inline ConditionCode opposite_code(ConditionCode code) {
  return (ConditionCode)(code ^ 1);
}

// clang-format off
typedef enum {
  X86_ADD, X86_OR, X86_ADC, X86_SBB, X86_AND, X86_SUB, X86_XOR, X86_CMP,
  X86_MOV, X86_TEST, X86_LEA,
  X86_MOVSB, X86_MOVSW, X86_MOVSL, X86_MOVZB, X86_MOVZW, // Extend a byte, a word or a long.
  X86_IMUL,           // (register, register or memory)
  X86_IMUL_IMMEDIATE, // For emit3.
  X86_NOT, X86_NEG, X86_INC, X86_DEC, X86_BSWAP,
  X86_MUL_WIDE, X86_IMUL_WIDE, X86_DIV, X86_IDIV, // One operand, and RDX:RAX.
  X86_CDQ, X86_CQO,
  X86_ROL, X86_ROR, X86_SHL, X86_SHR, X86_SAR, // By an immediate or by RCX.
  X86_TZCNT, X86_BSR, X86_BT, X86_BTS, X86_BTR, X86_BTC,
  X86_XCHG, X86_XADD, X86_CMPXCHG,
  X86_PUSH, X86_POP, X86_CALL, X86_JMP, // One operand of size 8. For a label, use emit_jump.
  X86_RET, X86_LEAVE, X86_NOP, X86_UD2, X86_MFENCE, X86_REP_MOVSB, X86_REP_STOSB,
  X86_PREFETCH,
  X86_LOCK, X86_FS, // Prefixes, emitted ahead of their instruction.

  X86_SET,                       // Plus a ConditionCode; size 1.
  X86_CMOV = X86_SET + CC_COUNT, // Plus a ConditionCode.

  // Scalar floating point: size 4 selects the `ss` form and size 8 the `sd` form.
  X86_MOVS = X86_CMOV + CC_COUNT,
  X86_ADDS, X86_SUBS, X86_MULS, X86_DIVS, X86_SQRTS, X86_MINS, X86_MAXS, X86_UCOMIS,
  X86_CVTSS2SD, X86_CVTSD2SS, // No size.
  // The size is that of the integer.
  X86_CVTSI2SS, X86_CVTSI2SD, X86_CVTTSS2SI, X86_CVTTSD2SI, X86_MOVD_TO_FLOAT, X86_MOVD_FROM_FLOAT,
  // Whole registers; no size. Memory must be aligned to 16, except for X86_MOVUPS.
  X86_MOVAPS, X86_MOVUPS, X86_XORPS,
  X86_ADDPS, X86_ADDPD, X86_SUBPS, X86_SUBPD, X86_MULPS, X86_MULPD, X86_DIVPS, X86_DIVPD, X86_PADDB,
  X86_PADDW, X86_PADDD, X86_PADDQ, X86_PSUBB, X86_PSUBW, X86_PSUBD, X86_PSUBQ, X86_PMULLW,
  X86_PMULUDQ, X86_PSLLW, X86_PSLLD, X86_PSLLQ, X86_PSRLD, X86_PSRLQ, X86_PSRAD, X86_PCMPEQD,
  X86_PCMPGTD, X86_PUNPCKLBW, X86_PUNPCKLWD, X86_PUNPCKLDQ, X86_PUNPCKLQDQ, X86_PUNPCKHQDQ,
  X86_PUNPCKHDQ, X86_PSADBW, X86_ORPS, X86_ANDPS,

  // The x87 unit; no size. The first row takes a memory operand, the second none.
  X86_FLDS, X86_FLDL, X86_FLDT, X86_FILDQ, X86_FSTPS, X86_FSTPL, X86_FSTPT, X86_FISTTPQ,
  X86_FADDP, X86_FSUBRP, X86_FMULP, X86_FDIVRP, X86_FUCOMIP, X86_FXCH, X86_FDROP,

  MNEMONIC_COUNT
} Mnemonic;
// clang-format on

// How the operands are laid out. "Any" is a register or memory.
typedef enum {
  FORM_PLAIN,          // No operands.
  FORM_ARITHMETIC,     // (any, register or immediate) or (register, any).
  FORM_MOVE,           // Likewise.
  FORM_TEST,           // Likewise.
  FORM_SHIFT,          // (any, immediate or RCX)
  FORM_UNARY,          // (any)
  FORM_TO_REGISTER,    // (register, any)
  FORM_FROM_REGISTER,  // (any, register)
  FORM_WITH_IMMEDIATE, // (register, any, immediate)
  FORM_EITHER_WAY,     // (register, any), or (memory, register) under `extension` as its opcode.
  FORM_BIT_TEST,       // (any, register or immediate)
  FORM_IN_OPCODE,      // (register), which is added to the opcode.
  FORM_STACK,          // (any or immediate)
  FORM_BRANCH,         // (any or call target)
} OperandForm;

// What the size does to an instruction's bytes, and to its name in assembly text.
typedef enum {
  SIZING_NONE,
  SIZING_INTEGER,     // A prefix for 2 and 8, and for 1 the opcode's low bit is clear.
  SIZING_NO_BYTE,     // A prefix for 2 and 8.
  SIZING_FROM_BYTE,   // Likewise, and the last operand is a byte.
  SIZING_BYTE,        // Always a byte.
  SIZING_STACK,       // 8 needs no prefix.
  SIZING_SCALAR,      // The prefix of a single or a double.
  SIZING_SCALAR_TEST, // Likewise, with the prefixes that comparisons use.
} Sizing;

typedef struct {
  const char *name; // In AT&T syntax, without the suffix for the size.
  uint8_t form;
  uint8_t sizing;
  uint8_t prefix;    // Or zero.
  uint8_t extension; // The part of the opcode that stands in place of a register operand.
  uint32_t opcode;   // One to three bytes, in the order in which they are written here.
} InstructionEncoding;

extern const InstructionEncoding encodings[MNEMONIC_COUNT];
