// The parts of ELF that only the system linker needs, beside those of elf/format.h.
#pragma once

#include "elf/format.h"

enum {
  SECTION_SYSV_HASH = 5,
  SECTION_DYNAMIC = 6,
  SECTION_RELOCATIONS_WITHOUT_ADDENDS = 9,
  SECTION_DYNAMIC_SYMBOLS = 11,
  SECTION_GROUP = 17,
  SECTION_GNU_HASH = 0x6ffffff6,
  SECTION_VERSION_DEFINITIONS = 0x6ffffffd,
  SECTION_VERSION_NEEDS = 0x6ffffffe,
  SECTION_SYMBOL_VERSIONS = 0x6fffffff,
};

enum { SECTION_STRINGS_TO_MERGE = 1 << 4 | 1 << 5, SECTION_COMPRESSED = 1 << 11 };
#define SECTION_EXCLUDED ((uint64_t)1 << 31)

enum { GROUP_IS_COMDAT = 1 };
enum { SYMBOL_FILE = 4, VISIBILITY_MASK = 3 };

typedef enum {
  TAG_END = 0,
  TAG_NEEDED = 1,
  TAG_JUMP_RELOCATIONS_SIZE = 2,
  TAG_JUMP_SLOTS = 3,
  TAG_SYSV_HASH = 4,
  TAG_STRINGS = 5,
  TAG_SYMBOLS = 6,
  TAG_RELOCATIONS = 7,
  TAG_RELOCATIONS_SIZE = 8,
  TAG_RELOCATION_SIZE = 9,
  TAG_STRINGS_SIZE = 10,
  TAG_SYMBOL_SIZE = 11,
  TAG_INIT = 12,
  TAG_FINI = 13,
  TAG_SONAME = 14,
  TAG_RPATH = 15,
  TAG_JUMP_RELOCATION_KIND = 20,
  TAG_DEBUG = 21,
  TAG_TEXT_RELOCATIONS = 22,
  TAG_JUMP_RELOCATIONS = 23,
  TAG_INIT_ARRAY = 25,
  TAG_FINI_ARRAY = 26,
  TAG_INIT_ARRAY_SIZE = 27,
  TAG_FINI_ARRAY_SIZE = 28,
  TAG_RUNPATH = 29,
  TAG_FLAGS = 30,
  TAG_PREINIT_ARRAY = 32,
  TAG_PREINIT_ARRAY_SIZE = 33,
  TAG_GNU_HASH = 0x6ffffef5,
  TAG_SYMBOL_VERSIONS = 0x6ffffff0,
  TAG_MORE_FLAGS = 0x6ffffffb,
  TAG_VERSION_DEFINITIONS = 0x6ffffffc,
  TAG_VERSION_DEFINITION_COUNT = 0x6ffffffd,
  TAG_VERSION_NEEDS = 0x6ffffffe,
  TAG_VERSION_NEED_COUNT = 0x6fffffff,
} DynamicTag;

// Of TAG_FLAGS, then of TAG_MORE_FLAGS.
enum { FLAG_ORIGIN = 1, FLAG_TEXT_RELOCATIONS = 4, FLAG_BIND_NOW = 8, FLAG_STATIC_TLS = 16 };
enum {
  MORE_BIND_NOW = 1,
  MORE_GLOBAL = 1 << 1,
  MORE_NO_DELETE = 1 << 3,
  MORE_INITIALIZE_FIRST = 1 << 5,
  MORE_NO_OPEN = 1 << 6,
  MORE_ORIGIN = 1 << 7,
  MORE_INTERPOSE = 1 << 10,
  MORE_NO_DEFAULT_FOLDERS = 1 << 11,
  MORE_PIE = 1 << 27,
};

typedef struct {
  uint64_t tag;
  uint64_t value;
} ElfDynamic;

// Followed by a Bloom filter of 64-bit words, the buckets, and a hash for each hashed symbol.
typedef struct {
  uint32_t bucket_count;
  uint32_t first_hashed;
  uint32_t filter_size;
  uint32_t filter_shift;
} ElfGnuHash;

enum { VERSION_LOCAL = 0, VERSION_NONE = 1, VERSION_HIDDEN = 0x8000, VERSION_IS_FILE = 1 };

// In these four, offsets count from the record itself, and zero ends a list.
typedef struct {
  uint16_t format;
  uint16_t flags;
  uint16_t index;
  uint16_t name_count;
  uint32_t hash;
  uint32_t names_offset;
  uint32_t next_offset;
} ElfVersionDefinition;

typedef struct {
  uint32_t name;
  uint32_t next_offset;
} ElfVersionName;

typedef struct {
  uint16_t format;
  uint16_t version_count;
  uint32_t file;
  uint32_t versions_offset;
  uint32_t next_offset;
} ElfNeededFile;

typedef struct {
  uint32_t hash;
  uint16_t flags;
  uint16_t index;
  uint32_t name;
  uint32_t next_offset;
} ElfNeededVersion;
