// What the formats of printf and scanf have in common.
#pragma once

#include <ctype.h>
#include <stddef.h>
#include <string.h>

static inline int read_format_number(const char **format) {
  int number = 0;
  for (; isdigit(**format); ++*format)
    number = number * 10 + (**format - '0');
  return number;
}

// Passes a length modifier, and returns the size of the integer type that it stands for.
static inline size_t read_format_length(const char **format) {
  size_t size = sizeof(int);
  for (;; ++*format) {
    switch (**format) {
    case 'h': size /= 2; break;
    case 'l':
    case 'j':
    case 'z':
    case 't': size = sizeof(long); break;
    default: return size;
    }
  }
}

static inline int format_base(char conversion) {
  if (conversion == 'x' || conversion == 'X' || conversion == 'p')
    return 16;
  return conversion == 'o' ? 8 : 10;
}
