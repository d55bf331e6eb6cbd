// The Relocator of AArch64: its relocation types, how a value goes into the bits of an instruction,
// the relaxation of GOT loads, and start-up code.
#include "arch/aarch64/relocations.h"

#include "elf/relocator.h"

enum { INSTRUCTION_SIZE = 4, PAGE_BITS = 12 };

// Each has a row in `immediates`.
enum {
  BRANCH_26 = FIRST_TARGET_ENCODING,
  WORDS_19,
  WORDS_14,
  BYTES_21,
  PAGES_21,
  IN_PAGE_1,
  IN_PAGE_2,
  IN_PAGE_4,
  IN_PAGE_8,
  IN_PAGE_16,
  FROM_PAGE_15,
  ADD_HIGH_12,
  ADD_12,
  ADD_12_PART,
  MOVE_0,
  MOVE_0_PART,
  MOVE_1,
  MOVE_1_PART,
  MOVE_2,
  MOVE_2_PART,
  MOVE_3,
};

// What an immediate is a part of. A page here is always 4 KiB, the unit of `adrp`.
typedef enum { DISTANCE, DISTANCE_OF_PAGES, OFFSET_IN_PAGE, DISTANCE_FROM_PAGE } Measure;

// Whether the bits above an immediate must be those of its sign, be zero, or go elsewhere.
typedef enum { CHECK_SIGNED, CHECK_UNSIGNED, CHECK_NOTHING } RangeCheck;

typedef struct {
  Measure measure;
  uint8_t lowest_bit; // Of the value.
  uint8_t width;
  uint8_t position; // In the instruction. Zero with 21 bits stands for the split field of `adr`.
  bool is_scaled;   // The bits below must be zero.
  RangeCheck check;
} Immediate;

static const Immediate immediates[] = {
    [BRANCH_26] = {DISTANCE, 2, 26, 0, true, CHECK_SIGNED},
    [WORDS_19] = {DISTANCE, 2, 19, 5, true, CHECK_SIGNED},
    [WORDS_14] = {DISTANCE, 2, 14, 5, true, CHECK_SIGNED},
    [BYTES_21] = {DISTANCE, 0, 21, 0, true, CHECK_SIGNED},
    [PAGES_21] = {DISTANCE_OF_PAGES, 12, 21, 0, true, CHECK_SIGNED},
    [IN_PAGE_1] = {OFFSET_IN_PAGE, 0, 12, 10, true, CHECK_NOTHING},
    [IN_PAGE_2] = {OFFSET_IN_PAGE, 1, 12, 10, true, CHECK_NOTHING},
    [IN_PAGE_4] = {OFFSET_IN_PAGE, 2, 12, 10, true, CHECK_NOTHING},
    [IN_PAGE_8] = {OFFSET_IN_PAGE, 3, 12, 10, true, CHECK_NOTHING},
    [IN_PAGE_16] = {OFFSET_IN_PAGE, 4, 12, 10, true, CHECK_NOTHING},
    [FROM_PAGE_15] = {DISTANCE_FROM_PAGE, 3, 12, 10, true, CHECK_UNSIGNED},
    [ADD_HIGH_12] = {DISTANCE, 12, 12, 10, false, CHECK_UNSIGNED},
    [ADD_12] = {DISTANCE, 0, 12, 10, false, CHECK_UNSIGNED},
    [ADD_12_PART] = {DISTANCE, 0, 12, 10, false, CHECK_NOTHING},
    [MOVE_0] = {DISTANCE, 0, 16, 5, false, CHECK_UNSIGNED},
    [MOVE_0_PART] = {DISTANCE, 0, 16, 5, false, CHECK_NOTHING},
    [MOVE_1] = {DISTANCE, 16, 16, 5, false, CHECK_UNSIGNED},
    [MOVE_1_PART] = {DISTANCE, 16, 16, 5, false, CHECK_NOTHING},
    [MOVE_2] = {DISTANCE, 32, 16, 5, false, CHECK_UNSIGNED},
    [MOVE_2_PART] = {DISTANCE, 32, 16, 5, false, CHECK_NOTHING},
    [MOVE_3] = {DISTANCE, 48, 16, 5, false, CHECK_NOTHING},
};

// An offset in a page does not change with the base address, so it has the origin of a distance.
// clang-format off
static const RelocationType types[AARCH64_RELOCATION_COUNT] = {
    [RELOCATION_NONE] = {0, 0, FIELD_EITHER, REFERENT_SYMBOL, ORIGIN_ZERO},
    [RELOCATION_ABSOLUTE_16] = {259, 2, FIELD_EITHER, REFERENT_SYMBOL, ORIGIN_ZERO},
    [RELOCATION_ABSOLUTE_32] = {258, 4, FIELD_EITHER, REFERENT_SYMBOL, ORIGIN_ZERO},
    [RELOCATION_ABSOLUTE_64] = {257, 8, FIELD_EITHER, REFERENT_SYMBOL, ORIGIN_ZERO},
    [RELOCATION_RELATIVE_16] = {262, 2, FIELD_SIGNED, REFERENT_SYMBOL, ORIGIN_FIELD},
    [RELOCATION_RELATIVE_32] = {261, 4, FIELD_SIGNED, REFERENT_SYMBOL, ORIGIN_FIELD},
    [RELOCATION_RELATIVE_64] = {260, 8, FIELD_EITHER, REFERENT_SYMBOL, ORIGIN_FIELD},
    [RELOCATION_THREAD_MODULE_OFFSET_64] = {1029, 8, FIELD_EITHER, REFERENT_TLS_VARIABLE, ORIGIN_TLS_BLOCK},
    [AARCH64_CALL26] = {283, 4, BRANCH_26, REFERENT_CALLEE, ORIGIN_FIELD},
    [AARCH64_JUMP26] = {282, 4, BRANCH_26, REFERENT_CALLEE, ORIGIN_FIELD},
    [AARCH64_CONDBR19] = {280, 4, WORDS_19, REFERENT_SYMBOL, ORIGIN_FIELD},
    [AARCH64_TSTBR14] = {279, 4, WORDS_14, REFERENT_SYMBOL, ORIGIN_FIELD},
    [AARCH64_LD_PREL_LO19] = {273, 4, WORDS_19, REFERENT_SYMBOL, ORIGIN_FIELD},
    [AARCH64_ADR_PREL_LO21] = {274, 4, BYTES_21, REFERENT_SYMBOL, ORIGIN_FIELD},
    [AARCH64_ADR_PREL_PG_HI21] = {275, 4, PAGES_21, REFERENT_SYMBOL, ORIGIN_FIELD},
    [AARCH64_ADD_ABS_LO12_NC] = {277, 4, IN_PAGE_1, REFERENT_SYMBOL, ORIGIN_FIELD},
    [AARCH64_LDST8_ABS_LO12_NC] = {278, 4, IN_PAGE_1, REFERENT_SYMBOL, ORIGIN_FIELD},
    [AARCH64_LDST16_ABS_LO12_NC] = {284, 4, IN_PAGE_2, REFERENT_SYMBOL, ORIGIN_FIELD},
    [AARCH64_LDST32_ABS_LO12_NC] = {285, 4, IN_PAGE_4, REFERENT_SYMBOL, ORIGIN_FIELD},
    [AARCH64_LDST64_ABS_LO12_NC] = {286, 4, IN_PAGE_8, REFERENT_SYMBOL, ORIGIN_FIELD},
    [AARCH64_LDST128_ABS_LO12_NC] = {299, 4, IN_PAGE_16, REFERENT_SYMBOL, ORIGIN_FIELD},
    [AARCH64_MOVW_UABS_G0] = {263, 4, MOVE_0, REFERENT_SYMBOL, ORIGIN_ZERO},
    [AARCH64_MOVW_UABS_G0_NC] = {264, 4, MOVE_0_PART, REFERENT_SYMBOL, ORIGIN_ZERO},
    [AARCH64_MOVW_UABS_G1] = {265, 4, MOVE_1, REFERENT_SYMBOL, ORIGIN_ZERO},
    [AARCH64_MOVW_UABS_G1_NC] = {266, 4, MOVE_1_PART, REFERENT_SYMBOL, ORIGIN_ZERO},
    [AARCH64_MOVW_UABS_G2] = {267, 4, MOVE_2, REFERENT_SYMBOL, ORIGIN_ZERO},
    [AARCH64_MOVW_UABS_G2_NC] = {268, 4, MOVE_2_PART, REFERENT_SYMBOL, ORIGIN_ZERO},
    [AARCH64_MOVW_UABS_G3] = {269, 4, MOVE_3, REFERENT_SYMBOL, ORIGIN_ZERO},
    [AARCH64_ADR_GOT_PAGE] = {311, 4, PAGES_21, REFERENT_GOT_ENTRY, ORIGIN_FIELD},
    [AARCH64_LD64_GOT_LO12_NC] = {312, 4, IN_PAGE_8, REFERENT_GOT_ENTRY, ORIGIN_FIELD},
    [AARCH64_GOT_LD_PREL19] = {309, 4, WORDS_19, REFERENT_GOT_ENTRY, ORIGIN_FIELD},
    [AARCH64_LD64_GOTPAGE_LO15] = {313, 4, FROM_PAGE_15, REFERENT_GOT_ENTRY, ORIGIN_GOT},
    [AARCH64_TLSDESC_ADR_PAGE21] = {562, 4, PAGES_21, REFERENT_TLS_DESCRIPTOR, ORIGIN_FIELD},
    [AARCH64_TLSDESC_LD64_LO12] = {563, 4, IN_PAGE_8, REFERENT_TLS_DESCRIPTOR, ORIGIN_FIELD},
    [AARCH64_TLSDESC_ADD_LO12] = {564, 4, IN_PAGE_1, REFERENT_TLS_DESCRIPTOR, ORIGIN_FIELD},
    [AARCH64_TLSDESC_CALL] = {569, 4, FIELD_EITHER, REFERENT_TLS_MARKER, ORIGIN_ZERO},
    [AARCH64_TLSGD_ADR_PAGE21] = {513, 4, PAGES_21, REFERENT_TLS_INDEX_ENTRY, ORIGIN_FIELD},
    [AARCH64_TLSGD_ADD_LO12_NC] = {514, 4, IN_PAGE_1, REFERENT_TLS_INDEX_ENTRY, ORIGIN_FIELD},
    [AARCH64_TLSIE_ADR_GOTTPREL_PAGE21] = {541, 4, PAGES_21, REFERENT_TLS_OFFSET_ENTRY, ORIGIN_FIELD},
    [AARCH64_TLSIE_LD64_GOTTPREL_LO12_NC] = {542, 4, IN_PAGE_8, REFERENT_TLS_OFFSET_ENTRY, ORIGIN_FIELD},
    [AARCH64_TLSLE_ADD_TPREL_HI12] = {549, 4, ADD_HIGH_12, REFERENT_TLS_VARIABLE, ORIGIN_THREAD_POINTER},
    [AARCH64_TLSLE_ADD_TPREL_LO12] = {550, 4, ADD_12, REFERENT_TLS_VARIABLE, ORIGIN_THREAD_POINTER},
    [AARCH64_TLSLE_ADD_TPREL_LO12_NC] = {551, 4, ADD_12_PART, REFERENT_TLS_VARIABLE, ORIGIN_THREAD_POINTER},
    [AARCH64_TLSLE_MOVW_TPREL_G2] = {544, 4, MOVE_2, REFERENT_TLS_VARIABLE, ORIGIN_THREAD_POINTER},
    [AARCH64_TLSLE_MOVW_TPREL_G1] = {545, 4, MOVE_1, REFERENT_TLS_VARIABLE, ORIGIN_THREAD_POINTER},
    [AARCH64_TLSLE_MOVW_TPREL_G1_NC] = {546, 4, MOVE_1_PART, REFERENT_TLS_VARIABLE, ORIGIN_THREAD_POINTER},
    [AARCH64_TLSLE_MOVW_TPREL_G0] = {547, 4, MOVE_0, REFERENT_TLS_VARIABLE, ORIGIN_THREAD_POINTER},
    [AARCH64_TLSLE_MOVW_TPREL_G0_NC] = {548, 4, MOVE_0_PART, REFERENT_TLS_VARIABLE, ORIGIN_THREAD_POINTER},
    [AARCH64_TLS_TPREL64] = {1030, 8, FIELD_EITHER, REFERENT_TLS_VARIABLE, ORIGIN_THREAD_POINTER},
};
// clang-format on

static uint64_t low_bits(uint64_t value, int count) {
  return value & (((uint64_t)1 << count) - 1);
}

static uint64_t page_of(uint64_t address) {
  return address - low_bits(address, PAGE_BITS);
}

static uint64_t measure(Measure kind, uint64_t address, uint64_t origin) {
  switch (kind) {
  case DISTANCE_OF_PAGES: return page_of(address) - page_of(origin);
  case OFFSET_IN_PAGE: return low_bits(address, PAGE_BITS);
  case DISTANCE_FROM_PAGE: return address - page_of(origin);
  default: return address - origin;
  }
}

static bool fits(const Immediate *immediate, uint64_t value) {
  if (immediate->is_scaled && low_bits(value, immediate->lowest_bit) != 0)
    return false;
  if (immediate->check == CHECK_NOTHING)
    return true;
  uint64_t range = (uint64_t)1 << (immediate->lowest_bit + immediate->width);
  return value + (immediate->check == CHECK_SIGNED ? range / 2 : 0) < range;
}

static uint64_t spread(const Immediate *immediate, uint64_t bits) {
  bits = low_bits(bits, immediate->width);
  return immediate->width == 21 ? low_bits(bits, 2) << 29 | bits >> 2 << 5
                                : bits << immediate->position;
}

static bool apply(RelocationType type, uint8_t *field, uint64_t address, uint64_t origin) {
  if (type.encoding < FIRST_TARGET_ENCODING)
    return apply_to_integer(type, field, address, origin);
  const Immediate *immediate = &immediates[type.encoding];
  uint64_t value = measure(immediate->measure, address, origin);
  uint64_t others = load_integer(field, INSTRUCTION_SIZE) & ~spread(immediate, UINT64_MAX);
  store_integer(field, others | spread(immediate, value >> immediate->lowest_bit),
                INSTRUCTION_SIZE);
  return fits(immediate, value);
}

// `adrp` and `ldr` become `adrp` and `add`. The two need not be neighbours: the linker decides by
// the symbol alone, so it relaxes both or neither.
static bool relax_got_use(Section *section, Relocation *relocation) {
  enum { REGISTER_BITS = 10 };
  const uint64_t add = 0x91000000;
  if (relocation->kind == AARCH64_ADR_GOT_PAGE) {
    relocation->kind = AARCH64_ADR_PREL_PG_HI21;
    return true;
  }
  if (relocation->kind != AARCH64_LD64_GOT_LO12_NC)
    return false;
  uint8_t *code = section->contents.bytes + relocation->offset;
  store_integer(code, add | low_bits(load_integer(code, INSTRUCTION_SIZE), REGISTER_BITS),
                INSTRUCTION_SIZE);
  relocation->kind = AARCH64_ADD_ABS_LO12_NC;
  return true;
}

static const uint8_t entry_point_bytes[] = {
    AARCH64_BYTES(0xd280001d), // mov x29, #0: the outermost frame.
    AARCH64_BYTES(0x910003e0), // mov x0, sp
    AARCH64_BYTES(0x94000000), // bl __selfsame_start
    AARCH64_BYTES(0xd4200000), // brk #0
};

// Moves the arguments from where a function gets them to where the kernel expects them.
static const uint8_t system_call_bytes[] = {
    AARCH64_BYTES(0xaa0003e8), // mov x8, x0
    AARCH64_BYTES(0xaa0103e0), // mov x0, x1
    AARCH64_BYTES(0xaa0203e1), // mov x1, x2
    AARCH64_BYTES(0xaa0303e2), // mov x2, x3
    AARCH64_BYTES(0xaa0403e3), // mov x3, x4
    AARCH64_BYTES(0xaa0503e4), // mov x4, x5
    AARCH64_BYTES(0xaa0603e5), // mov x5, x6
    AARCH64_BYTES(0xd4000001), // svc #0
    AARCH64_BYTES(0xd65f03c0), // ret
};

// Writes each line of the data cache from x0 to x1 back, then drops it from the instruction cache.
// CTR_EL0 gives the size of the smallest line of each, as a power of two of words.
static const uint8_t clear_cache_bytes[] = {
    AARCH64_BYTES(0xd53b0023), // mrs x3, ctr_el0
    AARCH64_BYTES(0xd2800084), // mov x4, #4
    AARCH64_BYTES(0xd3504c62), // ubfx x2, x3, #16, #4
    AARCH64_BYTES(0x9ac22082), // lsl x2, x4, x2
    AARCH64_BYTES(0xcb0203e5), // neg x5, x2
    AARCH64_BYTES(0x8a0000a5), // and x5, x5, x0
    AARCH64_BYTES(0xeb0100bf), // cmp x5, x1
    AARCH64_BYTES(0x54000082), // b.hs .+16
    AARCH64_BYTES(0xd50b7b25), // dc cvau, x5
    AARCH64_BYTES(0x8b0200a5), // add x5, x5, x2
    AARCH64_BYTES(0x17fffffc), // b .-16
    AARCH64_BYTES(0xd5033b9f), // dsb ish
    AARCH64_BYTES(0x92400c62), // and x2, x3, #15
    AARCH64_BYTES(0x9ac22082), // lsl x2, x4, x2
    AARCH64_BYTES(0xcb0203e5), // neg x5, x2
    AARCH64_BYTES(0x8a0000a5), // and x5, x5, x0
    AARCH64_BYTES(0xeb0100bf), // cmp x5, x1
    AARCH64_BYTES(0x54000082), // b.hs .+16
    AARCH64_BYTES(0xd50b7525), // ic ivau, x5
    AARCH64_BYTES(0x8b0200a5), // add x5, x5, x2
    AARCH64_BYTES(0x17fffffc), // b .-16
    AARCH64_BYTES(0xd5033b9f), // dsb ish
    AARCH64_BYTES(0xd5033fdf), // isb
    AARCH64_BYTES(0xd65f03c0), // ret
};

static const CodeTemplate clear_cache = {.bytes = clear_cache_bytes,
                                         .size = sizeof clear_cache_bytes};
static const CodeTemplate entry_point = {
    entry_point_bytes, sizeof entry_point_bytes, {{8, AARCH64_CALL26, 0, 0}}};
static const CodeTemplate system_call = {.bytes = system_call_bytes,
                                         .size = sizeof system_call_bytes};

const Relocator aarch64_relocator = {
    .processor = "AArch64",
    .machine = 183,
    .largest_page_size = 64 << 10,
    .types = types,
    .type_count = AARCH64_RELOCATION_COUNT,
    .apply = apply,
    .relax_got_use = relax_got_use,
    .entry_point = &entry_point,
    .system_call = &system_call,
    .clear_cache = &clear_cache,
};
