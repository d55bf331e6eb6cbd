// The directives that put bytes into the current section.
#include "assemble/state.h"

#include "base/file.h"
#include "base/real.h"

#include <string.h>

enum { LARGEST_ALIGNMENT_EXPONENT = 28, NO_FILLER = -1 };

static const uint64_t LARGEST_ZERO_SECTION = (uint64_t)1 << 46;

static void append_copies(Assembler *assembler, int64_t count, int size, uint64_t value) {
  Section *section = assembler->emitter->section;
  if (count < 0 || (uint64_t)count > LARGEST_ZERO_SECTION - section_size(section)) {
    fail(assembler, "the count %lld is out of range", (long long)count);
  } else if (!value && section->kind == SECTION_ZEROS) {
    section->zero_count =
        MINIMUM(section->zero_count + (uint64_t)(count * size), LARGEST_ZERO_SECTION);
  } else if (output(assembler, (uint64_t)(count * size))) {
    buffer_append_zeros(&section->contents, (size_t)(count * size));
    uint8_t *end = section->contents.bytes + section->contents.size;
    for (int64_t i = 1; value && size && i <= count; i++)
      store_integer(end - i * size, value, size);
  }
}

// The next of a directive's numbers, any of which may be left out.
static int64_t optional_number(Assembler *assembler, int64_t usual) {
  if (!accept(assembler, ',') || peek_character(assembler) == ',')
    return usual;
  return parse_number(assembler);
}

// Numbers and strings.

static void add_integer(Assembler *assembler, int size) {
  Quantity quantity = scan_expression(assembler);
  Field field = {.offset = section_size(assembler->emitter->section), .size = size};
  append_copies(assembler, 1, size, 0);
  if ((quantity.number || !is_constant(quantity)) && output(assembler, 0))
    fill_field(assembler, field, quantity);
}

void add_integers(Assembler *assembler, int size) {
  for (bool more = peek_character(assembler); more; more = accept(assembler, ','))
    add_integer(assembler, size);
}

static void add_leb128(Assembler *assembler, int is_signed) {
  do {
    int64_t number = parse_number(assembler);
    Buffer *bytes = output(assembler, 0);
    if (bytes && is_signed)
      buffer_append_signed_leb128(bytes, number);
    else if (bytes)
      buffer_append_leb128(bytes, (uint64_t)number);
  } while (accept(assembler, ','));
}

static void add_real(Assembler *assembler, RealFormat format) {
  bool is_negative = accept(assembler, '-');
  if (!is_negative)
    accept(assembler, '+');
  size_t length = strcspn(assembler->cursor, ", ");
  Real real;
  if (!real_parse(assembler->cursor, length, format, &real)) {
    fail(assembler, "expected a floating-point number");
    return;
  }
  assembler->cursor += length;
  append_copies(assembler, 1, format == REAL_FLOAT ? 4 : 8,
                real_to_bits(is_negative ? real_negate(real) : real, format));
}

static void add_reals(Assembler *assembler, int format) {
  do
    add_real(assembler, (RealFormat)format);
  while (accept(assembler, ','));
}

static void add_strings(Assembler *assembler, int ends_with_zero) {
  Buffer *bytes = output(assembler, 0);
  while (bytes && expect_string(assembler, bytes)) {
    if (peek_character(assembler) == '"')
      continue;
    buffer_append_zeros(bytes, (size_t)ends_with_zero);
    if (!accept(assembler, ','))
      return;
  }
}

// Room.

static void skip(Assembler *assembler, int) {
  int64_t count = parse_number(assembler);
  append_copies(assembler, count, 1, (uint8_t)optional_number(assembler, 0));
}

static void skip_to(Assembler *assembler, int) {
  Quantity target = scan_expression(assembler);
  const Section *section = assembler->emitter->section;
  uint64_t offset = (uint64_t)target.number + (target.plus ? target.plus->offset : 0);
  uint8_t filler = (uint8_t)optional_number(assembler, 0);
  if (target.minus || (target.plus && target.plus->section != section) ||
      offset < section_size(section))
    fail(assembler, "'.org' needs a place further on in this section");
  else
    append_copies(assembler, (int64_t)(offset - section_size(section)), 1, filler);
}

static void fill(Assembler *assembler, int) {
  int64_t count = parse_number(assembler);
  int64_t size = optional_number(assembler, 1);
  uint32_t value = (uint32_t)optional_number(assembler, 0);
  if (size < 0 || size > 8)
    fail(assembler, "the size must be from 0 to 8");
  else
    append_copies(assembler, count, (int)size, value);
}

static uint64_t parse_alignment(Assembler *assembler, bool is_exponent) {
  uint64_t number = (uint64_t)parse_number(assembler);
  if (is_exponent)
    number = (uint64_t)1 << MINIMUM(number, LARGEST_ALIGNMENT_EXPONENT + 1);
  if (number & (number - 1) || number > 1 << LARGEST_ALIGNMENT_EXPONENT)
    fail(assembler, "the alignment must be a power of two, at most 2^%d",
         LARGEST_ALIGNMENT_EXPONENT);
  return assembler->has_failed ? 1 : MAXIMUM(number, 1);
}

void align_section(Assembler *assembler, int is_exponent) {
  Section *section = assembler->emitter->section;
  uint64_t alignment = parse_alignment(assembler, is_exponent);
  int64_t filler = optional_number(assembler, NO_FILLER);
  uint64_t limit = (uint64_t)optional_number(assembler, 0);
  uint64_t count = -section_size(section) & (alignment - 1);
  section->alignment = MAXIMUM(section->alignment, alignment);
  if (limit && count > limit)
    return;
  if (filler != NO_FILLER || !(section->flags & SECTION_EXECUTABLE))
    append_copies(assembler, (int64_t)count, 1, filler == NO_FILLER ? 0 : (uint8_t)filler);
  else if (output(assembler, count))
    assembler->emitter->arch->append_padding(&section->contents, count);
}

// Other files.

static bool read_named_file(Assembler *assembler, Buffer *contents) {
  Buffer path = {0};
  int error = expect_string(assembler, &path) ? read_file(buffer_text(&path), contents, NULL) : 0;
  if (error)
    fail(assembler, "cannot read '%s': %s", buffer_text(&path), strerror(error));
  buffer_free(&path);
  return !assembler->has_failed;
}

static void include_bytes(Assembler *assembler, int) {
  Buffer contents = {0};
  read_named_file(assembler, &contents);
  uint64_t start = (uint64_t)optional_number(assembler, 0);
  uint64_t count = (uint64_t)optional_number(assembler, (int64_t)(contents.size - start));
  if (start > contents.size || count > contents.size - start)
    fail(assembler, "the file has only %zu bytes", contents.size);
  else if (count && output(assembler, count))
    buffer_append(&assembler->emitter->section->contents, contents.bytes + start, count);
  buffer_free(&contents);
}

static void include_text(Assembler *assembler, int) {
  Buffer contents = {0};
  if (read_named_file(assembler, &contents))
    read_statements(assembler, reader_of_expansion(assembler, &contents));
  buffer_free(&contents);
}

const Directive data_directives[] = {
    {".byte", add_integers, 1},
    {".short", add_integers, 2},
    {".hword", add_integers, 2},
    {".2byte", add_integers, 2},
    {".long", add_integers, 4},
    {".int", add_integers, 4},
    {".4byte", add_integers, 4},
    {".quad", add_integers, 8},
    {".8byte", add_integers, 8},
    {".uleb128", add_leb128, false},
    {".sleb128", add_leb128, true},
    {".float", add_reals, REAL_FLOAT},
    {".single", add_reals, REAL_FLOAT},
    {".double", add_reals, REAL_DOUBLE},
    {".ascii", add_strings, false},
    {".asciz", add_strings, true},
    {".string", add_strings, true},
    {".zero", skip, 0},
    {".skip", skip, 0},
    {".space", skip, 0},
    {".org", skip_to, 0},
    {".fill", fill, 0},
    {".balign", align_section, false},
    {".p2align", align_section, true},
    {".incbin", include_bytes, 0},
    {".include", include_text, 0},
    {0},
};
