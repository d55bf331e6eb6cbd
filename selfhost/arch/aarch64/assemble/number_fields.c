// The fields that hold a plain number, a floating constant, an offset or a distance.
#include "arch/aarch64/assemble/fields.h"

#include "base/real.h"

#include <string.h>

// Plain numbers.

// Reading an expression enters its names as symbols, so what belongs to another form is left alone.
bool a64_read_number(A64Reading *reading, int64_t *number) {
  Assembler *assembler = reading->assembler;
  A64Register reg;
  if (strchr("[]{:=,#", peek_character(assembler)) || a64_accept_register(assembler, &reg))
    return false;
  *number = parse_number(assembler);
  return !assembler->has_failed;
}

bool a64_read_next_number(A64Reading *reading, int64_t *number) {
  accept(reading->assembler, '#');
  return a64_read_number(reading, number);
}

static uint32_t run_mask(const A64Part *part) {
  return (uint32_t)ones(part->arguments[1]) << part->arguments[0];
}

static bool put_scaled(A64Reading *reading, const A64Part *part, int64_t number, bool is_signed) {
  int width = part->arguments[1];
  int scale = part->arguments[2];
  uint64_t units = (uint64_t)(number >> scale);
  uint64_t bias = is_signed ? (uint64_t)1 << (width - 1) : 0;
  return put_if(reading, !((uint64_t)number & ones(scale)) && units + bias <= ones(width),
                units << part->arguments[0] & part->mask);
}

static int run_value(const A64Writing *writing, const A64Part *part) {
  return bits_at(writing, part->arguments[0], part->arguments[1]);
}

static bool read_unsigned(A64Reading *reading, const A64Part *part) {
  int64_t number;
  return a64_read_number(reading, &number) && put_scaled(reading, part, number, false);
}

static bool write_unsigned(A64Writing *writing, const A64Part *part) {
  return write_decimal(writing, run_value(writing, part) << part->arguments[2]);
}

static bool read_signed(A64Reading *reading, const A64Part *part) {
  int64_t number;
  return a64_read_number(reading, &number) && put_scaled(reading, part, number, true);
}

static bool write_signed(A64Writing *writing, const A64Part *part) {
  int64_t sign = 1 << (part->arguments[1] - 1);
  return write_decimal(writing,
                       ((run_value(writing, part) ^ sign) - sign) * (1 << part->arguments[2]));
}

static bool read_limited(A64Reading *reading, const A64Part *part) {
  int64_t number;
  return a64_read_number(reading, &number) &&
         put_if(reading, number >= 0 && number <= part->arguments[2],
                (uint64_t)number << part->arguments[0]);
}

static bool write_limited(A64Writing *writing, const A64Part *part) {
  return run_value(writing, part) <= part->arguments[2] &&
         write_decimal(writing, run_value(writing, part));
}

static bool read_downward(A64Reading *reading, const A64Part *part) {
  int64_t number;
  int64_t top = 1 << part->arguments[1];
  return a64_read_number(reading, &number) &&
         put_if(reading, number >= 1 && number <= top,
                ((uint64_t)top - (uint64_t)number) << part->arguments[0]);
}

static bool write_downward(A64Writing *writing, const A64Part *part) {
  return write_decimal(writing, (1 << part->arguments[1]) - run_value(writing, part));
}

static bool read_exact(A64Reading *reading, const A64Part *part) {
  int64_t number;
  return a64_read_number(reading, &number) && put_if(reading, number == part->arguments[0], 0);
}

static bool write_exact(A64Writing *writing, const A64Part *part) {
  return write_decimal(writing, part->arguments[0]);
}

// Numbers whose bits lie apart.

static uint32_t scatter(const A64Part *part, uint64_t number) {
  uint32_t bits = 0;
  for (int i = part->count - 1; i >= 0; i--, number >>= 1)
    bits |= (uint32_t)(number & 1) << part->arguments[i];
  return bits;
}

static int gather(const A64Writing *writing, const A64Part *part) {
  int number = 0;
  for (int i = 0; i < part->count; i++)
    number = number << 1 | bits_at(writing, part->arguments[i], 1);
  return number;
}

static uint32_t scattered_mask(const A64Part *part) {
  return scatter(part, UINT64_MAX);
}

static bool read_scattered(A64Reading *reading, const A64Part *part) {
  int64_t number;
  return a64_read_number(reading, &number) &&
         put_if(reading, (uint64_t)number <= ones(part->count), scatter(part, (uint64_t)number));
}

static bool write_scattered(A64Writing *writing, const A64Part *part) {
  return write_decimal(writing, gather(writing, part));
}

static bool read_byte(A64Reading *reading, const A64Part *part) {
  int64_t number;
  return a64_read_number(reading, &number) &&
         put_if(reading, fits_field(number, 1), scatter(part, (uint64_t)number));
}

static uint64_t bits_to_bytes(uint64_t bits) {
  uint64_t bytes = 0;
  for (int i = 0; i < 8; i++)
    bytes |= (bits >> i & 1) * UINT8_MAX << i * 8;
  return bytes;
}

static bool read_byte_mask(A64Reading *reading, const A64Part *part) {
  int64_t number;
  if (!a64_read_number(reading, &number))
    return false;
  uint64_t bits = 0;
  for (int i = 0; i < 8; i++)
    bits |= ((uint64_t)number >> i * 8 & 1) << i;
  return put_if(reading, bits_to_bytes(bits) == (uint64_t)number, scatter(part, bits));
}

static bool write_byte_mask(A64Writing *writing, const A64Part *part) {
  return write_hexadecimal(writing, bits_to_bytes((uint64_t)gather(writing, part)));
}

// Floating constants, in decimal.

static bool read_double(Assembler *assembler, uint64_t *bits) {
  bool is_negative = accept(assembler, '-');
  if (!is_negative)
    accept(assembler, '+');
  size_t length = strspn(assembler->cursor, "0123456789.eE+-");
  Real real;
  if (!length || !real_parse(assembler->cursor, length, REAL_DOUBLE, &real))
    return false;
  assembler->cursor += length;
  *bits = real_to_bits(is_negative ? real_negate(real) : real, REAL_DOUBLE);
  return true;
}

static bool read_float(A64Reading *reading, const A64Part *part) {
  uint64_t bits;
  if (!read_double(reading->assembler, &bits))
    return false;
  uint32_t word = bits ? float_constant_word(IR_F64, (int64_t)bits) : 0;
  return put_if(reading, word, scatter(part, word >> 13));
}

// Every such constant is a whole number of 128ths, and so has at most seven decimal places.
static bool write_float(A64Writing *writing, const A64Part *part) {
  enum { UNIT = 128, TEN_MILLIONTHS_PER_UNIT = 78125 };
  int code = gather(writing, part);
  int units = (16 + code % 16) << ((code / 16 % 8) ^ 4);
  buffer_format(writing->text, "%s%d.%07d", code >> 7 ? "-" : "", units / UNIT,
                units % UNIT * TEN_MILLIONTHS_PER_UNIT);
  return true;
}

static bool read_zero(A64Reading *reading, const A64Part *) {
  uint64_t bits;
  return read_double(reading->assembler, &bits) && put_if(reading, !bits, 0);
}

static bool write_zero(A64Writing *writing, const A64Part *) {
  buffer_append_text(writing->text, "0.0");
  return true;
}

// Addresses.

static bool read_offset(A64Reading *reading, const A64Part *part) {
  return has_operator(reading) ? a64_read_address(reading, USE_ACCESS + part->arguments[2])
                               : read_unsigned(reading, part);
}

static bool write_offset(A64Writing *writing, const A64Part *part) {
  return a64_write_address(writing, USE_ACCESS + part->arguments[2]) ||
         write_unsigned(writing, part);
}

static bool read_label(A64Reading *reading, const A64Part *part) {
  accept(reading->assembler, '#');
  return !strchr("[=", peek_character(reading->assembler)) &&
         a64_read_address(reading, (A64AddressUse)part->arguments[0]);
}

static uint32_t label_mask(const A64Part *part) {
  switch (part->arguments[0]) {
  case USE_CALL:
  case USE_JUMP: return (uint32_t)ones(26);
  case USE_BIT_BRANCH: return (uint32_t)ones(14) << 5;
  case USE_NEAR_ADDRESS:
  case USE_PAGE: return (uint32_t)(ones(19) << 5 | ones(2) << 29);
  default: return (uint32_t)ones(19) << 5;
  }
}

// Without a relocation, the distance is in the word.
static bool write_label(A64Writing *writing, const A64Part *part) {
  A64AddressUse use = (A64AddressUse)part->arguments[0];
  if (writing->instruction->relocation || use == USE_PAGE)
    return a64_write_address(writing, use);
  uint32_t mask = part->mask & (uint32_t)ones(29);
  int64_t sign = (int64_t)1 << (count_registers(mask) - 1);
  int64_t words = (((writing->word & mask) >> first_register(mask)) ^ sign) - sign;
  buffer_append_byte(writing->text, '.');
  append_addend(writing->text,
                words * INSTRUCTION_SIZE + (use == USE_NEAR_ADDRESS ? bits_at(writing, 29, 2) : 0));
  return true;
}

const A64FieldKind a64_number_fields[] = {
    // A position, a width, and the logarithm of the unit.
    {"u", read_unsigned, write_unsigned, .mask = run_mask},
    {"s", read_signed, write_signed, .mask = run_mask},
    {"offset", read_offset, write_offset, .mask = run_mask}, // Unsigned, or with an operator.
    // A position, a width, and the largest value.
    {"upto", read_limited, write_limited, .mask = run_mask},
    // A position and a width. The field holds 2 to the width, less the number.
    {"down", read_downward, write_downward, .mask = run_mask},
    // The one number that may be written.
    {"is", read_exact, .write = write_exact},
    {"zero", read_zero, .write = write_zero},
    // The position of each bit, from the highest.
    {"bits", read_scattered, write_scattered, .mask = scattered_mask},
    {"byte", read_byte, write_scattered, .mask = scattered_mask},
    {"bytes", read_byte_mask, write_byte_mask,
     .mask = scattered_mask}, // Each bit stands for a byte.
    {"float", read_float, write_float, .mask = scattered_mask},
    {"label", read_label, write_label, .mask = label_mask}, // An A64AddressUse.
    {"pooled", .read = a64_read_pooled},                    // The size's logarithm.
    {},
};
