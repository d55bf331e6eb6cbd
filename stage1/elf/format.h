// The records of a 64-bit ELF file, as the System V ABI lays them out. They have no padding, and
// every host and target is little-endian, so they are copied to and from files as they are.
#pragma once

#include <stdint.h>

// The magic number, then: 64 bits, least significant byte first, version 1.
#define ELF_IDENTITY "\177ELF\2\1\1"

// The next byte says whose extensions the file uses.
enum { ELF_SYSTEM_BYTE = 7, ELF_SYSTEM_GNU = 3 };

enum { ELF_VERSION = 1, ELF_TABLE_ALIGNMENT = 8 };

typedef enum { ELF_RELOCATABLE = 1, ELF_EXECUTABLE, ELF_SHARED } ElfFileKind;

typedef struct {
  uint8_t identity[16];
  uint16_t kind;
  uint16_t machine;
  uint32_t version;
  uint64_t entry;
  uint64_t segments_offset;
  uint64_t sections_offset;
  uint32_t flags;
  uint16_t header_size;
  uint16_t segment_size;
  uint16_t segment_count;
  uint16_t section_size;
  uint16_t section_count;
  uint16_t section_names_index;
} ElfHeader;

// Beside those of SectionKind.
enum {
  SECTION_SYMBOLS = 2,
  SECTION_STRINGS = 3,
  SECTION_RELOCATIONS = 4,
  SECTION_LARGE_INDICES = 18
};

// Beside those of SectionFlag.
enum { SECTION_INFO_IS_INDEX = 1 << 6 };

// Section indices that name no section.
enum {
  INDEX_UNDEFINED = 0,
  INDEX_FIRST_RESERVED = 0xff00,
  INDEX_ABSOLUTE = 0xfff1,
  INDEX_COMMON = 0xfff2,
  INDEX_ELSEWHERE = 0xffff,
};

typedef struct {
  uint32_t name;
  uint32_t kind;
  uint64_t flags;
  uint64_t address;
  uint64_t offset;
  uint64_t size;
  uint32_t link;
  uint32_t info;
  uint64_t alignment;
  uint64_t entry_size;
} ElfSection;

enum { LINKAGE_SHIFT = 4, SYMBOL_KIND_MASK = 15, LINKAGE_UNIQUE = 10 };

typedef struct {
  uint32_t name;
  uint8_t linkage_and_kind;
  uint8_t visibility;
  uint16_t section_index;
  uint64_t value;
  uint64_t size;
} ElfSymbol;

typedef struct {
  uint64_t offset;
  uint32_t kind;
  uint32_t symbol_index;
  int64_t addend;
} ElfRelocation;

typedef enum {
  SEGMENT_LOAD = 1,
  SEGMENT_DYNAMIC = 2,
  SEGMENT_INTERPRETER = 3,
  SEGMENT_NOTE = 4,
  SEGMENT_HEADERS = 6,
  SEGMENT_THREAD_DATA = 7,
  SEGMENT_UNWIND_INDEX = 0x6474e550,
  SEGMENT_STACK = 0x6474e551,
  SEGMENT_RELRO = 0x6474e552,
} SegmentKind;

typedef enum { SEGMENT_EXECUTABLE = 1, SEGMENT_WRITABLE = 2, SEGMENT_READABLE = 4 } SegmentFlag;

typedef struct {
  uint32_t kind;
  uint32_t flags;
  uint64_t offset;
  uint64_t address;
  uint64_t physical_address;
  uint64_t file_size;
  uint64_t memory_size;
  uint64_t alignment;
} ElfSegment;
