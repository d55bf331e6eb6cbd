// The immediates of integer instructions: addends, bit patterns, moved values and bit fields.
#include "arch/aarch64/assemble/fields.h"

enum {
  SUBTRACTS = 1 << 30,
  SHIFTS_BY_12 = 1 << 22,
  ADD_BITS = 12,
  MOVE_BITS = 16,
  MOVE_PART_POSITION = 21,
  PATTERN_FIELDS = 0x007ffc00, // N, immr and imms.
  MOVE_FIELDS = 0x007fffe0,
};

static int register_width(const A64Part *part) {
  return 1 << part->arguments[0];
}

// Leaves the count as it is if no shift follows.
static bool read_left_shift(A64Reading *reading, int64_t *count) {
  return !accept(reading->assembler, ',') ||
         (a64_accept_keyword(reading->assembler, "lsl") && a64_read_next_number(reading, count));
}

// A negative number turns an addition into a subtraction, and the other way round.
static bool read_addend(A64Reading *reading, const A64Part *) {
  int64_t number = 0;
  if (has_operator(reading) ? !a64_read_address(reading, USE_ADD)
                            : !a64_read_number(reading, &number))
    return false;
  uint64_t size = number < 0 ? -(uint64_t)number : (uint64_t)number;
  bool shifts_itself =
      size > ones(ADD_BITS) && !(size & ones(ADD_BITS)) && !peek_character(reading->assembler);
  int64_t shift = shifts_itself ? ADD_BITS : 0;
  size >>= shift;
  reading->word ^= number < 0 ? SUBTRACTS : 0;
  return read_left_shift(reading, &shift) &&
         put_if(reading, size <= ones(ADD_BITS) && (!shift || shift == ADD_BITS),
                size << 10 | (shift ? SHIFTS_BY_12 : 0));
}

static bool write_addend(A64Writing *writing, const A64Part *) {
  if (!a64_write_address(writing, USE_ADD))
    write_decimal(writing, bits_at(writing, 10, ADD_BITS));
  buffer_append_text(writing->text, writing->word & SHIFTS_BY_12 ? ", lsl #12" : "");
  return true;
}

// For a 32-bit register, the upper half may be all zeros or all ones.
static bool read_register_value(A64Reading *reading, const A64Part *part, uint64_t *value) {
  int64_t number;
  if (!a64_read_number(reading, &number))
    return false;
  *value = (uint64_t)(part->arguments[1] ? ~number : number) & ones(register_width(part));
  return put_if(reading, register_width(part) == 64 || number >> 32 == 0 || number >> 32 == -1, 0);
}

static bool read_pattern(A64Reading *reading, const A64Part *part) {
  uint64_t value;
  if (!read_register_value(reading, part, &value))
    return false;
  uint32_t word = test_word(register_width(part) == 64 ? IR_I64 : IR_I32, (int64_t)value);
  return put_if(reading, word, word & PATTERN_FIELDS);
}

// The highest zero of imms, or else N, gives the size of the element that is repeated.
static bool write_pattern(A64Writing *writing, const A64Part *part) {
  int sizes = bits_at(writing, 22, 1) << 6 | (~bits_at(writing, 10, 6) & 63);
  int size = 64;
  while (size > 1 && !(sizes & size))
    size /= 2;
  int length = bits_at(writing, 10, 6) % size + 1;
  int rotation = bits_at(writing, 16, 6);
  if (length == size || rotation >= size || size > register_width(part))
    return false;
  uint64_t value =
      (ones(length) >> rotation | ones(length) << (size - rotation) % size) & ones(size);
  for (; size < register_width(part); size *= 2)
    value |= value << size;
  return write_hexadecimal(writing, value);
}

static uint64_t move_fields(uint64_t number, int64_t shift) {
  return number << 5 | (uint64_t)shift / MOVE_BITS << MOVE_PART_POSITION;
}

static int move_shift(const A64Writing *writing) {
  return bits_at(writing, MOVE_PART_POSITION, 2) * MOVE_BITS;
}

static bool read_moved_value(A64Reading *reading, const A64Part *part) {
  uint64_t value;
  if (!read_register_value(reading, part, &value))
    return false;
  int shift = value ? (int)first_register(value) / MOVE_BITS * MOVE_BITS : 0;
  return put_if(reading, value >> shift <= UINT16_MAX, move_fields(value >> shift, shift));
}

static bool write_moved_value(A64Writing *writing, const A64Part *part) {
  uint64_t value = (uint64_t)bits_at(writing, 5, MOVE_BITS) << move_shift(writing);
  if ((!value && move_shift(writing)) || move_shift(writing) >= register_width(part))
    return false;
  value = part->arguments[1] ? ~value : value;
  return write_decimal(writing, register_width(part) == 64 ? (int64_t)value : (int32_t)value);
}

static bool read_half_word(A64Reading *reading, const A64Part *part) {
  int64_t number;
  int64_t shift = 0;
  if (has_operator(reading))
    return a64_read_address(reading, part->arguments[1] ? USE_MOVE_KEEP : USE_MOVE) &&
           put_if(reading, register_width(part) == 64 || !(reading->word >> 22 & 1), 0);
  return a64_read_number(reading, &number) && read_left_shift(reading, &shift) &&
         put_if(reading,
                (uint64_t)number <= UINT16_MAX && shift % MOVE_BITS == 0 && shift >= 0 &&
                    shift < register_width(part),
                move_fields((uint64_t)number, shift));
}

static bool write_half_word(A64Writing *writing, const A64Part *part) {
  if (a64_write_address(writing, part->arguments[1] ? USE_MOVE_KEEP : USE_MOVE))
    return true;
  write_hexadecimal(writing, (uint64_t)bits_at(writing, 5, MOVE_BITS));
  if (move_shift(writing))
    buffer_format(writing->text, ", lsl #%d", move_shift(writing));
  return move_shift(writing) < register_width(part);
}

// Bit fields. Each instruction rotates right by immr, and keeps the source's bits up to imms.

static uint32_t bit_field_mask(const A64Part *part) {
  return (uint32_t)(ones(part->arguments[0]) << 16 | ones(part->arguments[0]) << 10);
}

static bool put_bit_field(A64Reading *reading, const A64Part *part, uint64_t low, uint64_t width,
                          bool inserts) {
  uint64_t size = (uint64_t)register_width(part);
  return put_if(reading, low < size && width >= 1 && width <= size - low,
                inserts ? -low % size << 16 | (width - 1) << 10
                        : low << 16 | (low + width - 1) << 10);
}

static bool read_bit_field(A64Reading *reading, const A64Part *part) {
  int64_t low;
  int64_t width;
  return a64_read_number(reading, &low) && accept(reading->assembler, ',') &&
         a64_read_next_number(reading, &width) &&
         put_bit_field(reading, part, (uint64_t)low, (uint64_t)width, part->arguments[1]);
}

static bool write_bit_field(A64Writing *writing, const A64Part *part) {
  int rotation = bits_at(writing, 16, 6);
  int top = bits_at(writing, 10, 6);
  bool inserts = top < rotation;
  buffer_format(writing->text, "%d, #%d", inserts ? register_width(part) - rotation : rotation,
                inserts ? top + 1 : top + 1 - rotation);
  return inserts == part->arguments[1];
}

static bool read_shift_count(A64Reading *reading, const A64Part *part) {
  int64_t count;
  return a64_read_number(reading, &count) &&
         put_bit_field(reading, part, (uint64_t)count,
                       (uint64_t)register_width(part) - (uint64_t)count, part->arguments[1]);
}

static bool write_shift_count(A64Writing *writing, const A64Part *part) {
  int rotation = bits_at(writing, 16, 6);
  int top = bits_at(writing, 10, 6);
  if (part->arguments[1])
    return top + 1 == rotation && write_decimal(writing, register_width(part) - rotation);
  return top + 1 == register_width(part) && write_decimal(writing, rotation);
}

const A64FieldKind a64_integer_fields[] = {
    {"addend", read_addend, write_addend, .bits = PATTERN_FIELDS},
    // The logarithm of the register's width...
    {"pattern", read_pattern, write_pattern, .bits = PATTERN_FIELDS},
    // ...and then 1 for...
    {"inverse", read_pattern, .bits = PATTERN_FIELDS},                   // ...the complement.
    {"value", read_moved_value, write_moved_value, .bits = MOVE_FIELDS}, // ...`movn`.
    {"half", read_half_word, write_half_word, .bits = MOVE_FIELDS},      // ...`movk`.
    {"field", read_bit_field, write_bit_field, .mask = bit_field_mask},  // ...an insertion.
    {"count", read_shift_count, write_shift_count,
     .mask = bit_field_mask}, // ...a shift to the left.
    {},
};
