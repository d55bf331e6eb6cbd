#include "preprocess/character.h"

enum { HEXADECIMAL = 16 };

// C17 D.1, with neighbouring ranges merged.
static const CodeRange LETTERS[] = {
    {0xA8, 0xA8},     {0xAA, 0xAA},     {0xAD, 0xAD},       {0xAF, 0xAF},     {0xB2, 0xB5},
    {0xB7, 0xBA},     {0xBC, 0xBE},     {0xC0, 0xD6},       {0xD8, 0xF6},     {0xF8, 0x167F},
    {0x1681, 0x180D}, {0x180F, 0x1FFF}, {0x200C, 0x200D},   {0x203F, 0x2040}, {0x2054, 0x2054},
    {0x2070, 0x218F}, {0x2460, 0x24FF}, {0x2776, 0x2793},   {0x2C00, 0x2DFF}, {0x2E80, 0x2FFF},
    {0x3004, 0x3007}, {0x3021, 0x302F}, {0x3031, 0xD7FF},   {0xF900, 0xFD3D}, {0xFD40, 0xFDCF},
    {0xFDF0, 0xFE44}, {0xFE47, 0xFFFD}, {0x10000, 0xEFFFD},
};

static const struct {
  CodeRange codes;
  char intended;
} LOOKALIKES[] = {
    {{0xA0, 0xA0}, ' '},     {{0xD7, 0xD7}, '*'},     {{0x37E, 0x37E}, ';'},
    {{0x2000, 0x200B}, ' '}, {{0x2010, 0x2015}, '-'}, {{0x2018, 0x2019}, '\''},
    {{0x201C, 0x201D}, '"'}, {{0x202F, 0x202F}, ' '}, {{0x2060, 0x2060}, ' '},
    {{0x2212, 0x2212}, '-'}, {{0x3000, 0x3000}, ' '}, {{0x3001, 0x3001}, ','},
    {{0x3002, 0x3002}, '.'}, {{0x3010, 0x3010}, '['}, {{0x3011, 0x3011}, ']'},
    {{0xFEFF, 0xFEFF}, ' '},
};

int read_universal_name(const char *text, uint32_t *code) {
  if (text[0] != '\\' || (text[1] != 'u' && text[1] != 'U'))
    return 0;
  int length = (int)(text[1] == 'u' ? sizeof "\\uXXXX" : sizeof "\\UXXXXXXXX") - 1;
  *code = 0;
  for (int i = 2; i < length; i++) {
    if (digit_value(text[i]) >= HEXADECIMAL)
      return 0;
    *code = *code * HEXADECIMAL + (uint32_t)digit_value(text[i]);
  }
  return length;
}

int read_extended_letter(const char *text, uint32_t *code) {
  int length = *text == '\\' ? read_universal_name(text, code) : decode_utf8(text, code);
  bool is_letter =
      length > 1 && is_in_ranges(*code, LETTERS, COUNT_OF(LETTERS)) && !intended_character(*code);
  return is_letter ? length : 0;
}

char intended_character(uint32_t code) {
  if (code >= FULL_WIDTH_BANG && code <= FULL_WIDTH_TILDE)
    return (char)(code - FULL_WIDTH_BANG + '!');
  for (int i = 0; i < COUNT_OF(LOOKALIKES); i++)
    if (is_in_ranges(code, &LOOKALIKES[i].codes, 1))
      return LOOKALIKES[i].intended;
  return 0;
}
