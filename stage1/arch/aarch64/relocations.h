// The relocations of AArch64, beside those that every target has, with the names of "ELF for the
// Arm 64-bit Architecture". A relocation's offset is that of its instruction. It has none for
// fields of 8 bits, nor for a 32-bit offset in a module's thread-local storage.
#pragma once

#include "object/relocation.h"

enum {
  // Branches.
  AARCH64_CALL26 = FIRST_TARGET_RELOCATION, // bl
  AARCH64_JUMP26,                           // b
  AARCH64_CONDBR19,                         // b.cond, cbz
  AARCH64_TSTBR14,                          // tbz
  // Addresses: near ones, and pairs of a page and an offset in it.
  AARCH64_LD_PREL_LO19,      // ldr of a literal
  AARCH64_ADR_PREL_LO21,     // adr
  AARCH64_ADR_PREL_PG_HI21,  // adrp
  AARCH64_ADD_ABS_LO12_NC,   // add with :lo12:
  AARCH64_LDST8_ABS_LO12_NC, // A load or store with :lo12:, by its size in bits.
  AARCH64_LDST16_ABS_LO12_NC,
  AARCH64_LDST32_ABS_LO12_NC,
  AARCH64_LDST64_ABS_LO12_NC,
  AARCH64_LDST128_ABS_LO12_NC,
  // Absolute addresses, 16 bits at a time.
  AARCH64_MOVW_UABS_G0,
  AARCH64_MOVW_UABS_G0_NC,
  AARCH64_MOVW_UABS_G1,
  AARCH64_MOVW_UABS_G1_NC,
  AARCH64_MOVW_UABS_G2,
  AARCH64_MOVW_UABS_G2_NC,
  AARCH64_MOVW_UABS_G3,
  // The GOT. These take no addend.
  AARCH64_ADR_GOT_PAGE,     // adrp with :got:
  AARCH64_LD64_GOT_LO12_NC, // ldr with :got_lo12:
  AARCH64_GOT_LD_PREL19,
  AARCH64_LD64_GOTPAGE_LO15,
  // Thread-local storage: descriptors, general dynamic, initial exec and local exec.
  AARCH64_TLSDESC_ADR_PAGE21, // adrp x0, :tlsdesc:v
  AARCH64_TLSDESC_LD64_LO12,  // ldr x1, [x0, :tlsdesc_lo12:v]
  AARCH64_TLSDESC_ADD_LO12,   // add x0, x0, :tlsdesc_lo12:v
  AARCH64_TLSDESC_CALL,       // blr x1
  AARCH64_TLSGD_ADR_PAGE21,
  AARCH64_TLSGD_ADD_LO12_NC,
  AARCH64_TLSIE_ADR_GOTTPREL_PAGE21,   // adrp with :gottprel:
  AARCH64_TLSIE_LD64_GOTTPREL_LO12_NC, // ldr with :gottprel_lo12:
  AARCH64_TLSLE_ADD_TPREL_HI12,
  AARCH64_TLSLE_ADD_TPREL_LO12,
  AARCH64_TLSLE_ADD_TPREL_LO12_NC,
  AARCH64_TLSLE_MOVW_TPREL_G2,
  AARCH64_TLSLE_MOVW_TPREL_G1,
  AARCH64_TLSLE_MOVW_TPREL_G1_NC,
  AARCH64_TLSLE_MOVW_TPREL_G0,
  AARCH64_TLSLE_MOVW_TPREL_G0_NC,
  AARCH64_TLS_TPREL64,
  AARCH64_RELOCATION_COUNT
};

// For the tables of code that the linker adds: an instruction's bytes.
#define AARCH64_BYTES(word) \
  (word) & 0xff, (word) >> 8 & 0xff, (word) >> 16 & 0xff, (word) >> 24 & 0xff

extern const struct Relocator aarch64_relocator;
