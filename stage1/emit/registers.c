#include "emit/registers.h"

// Core cannot ask the processor to count zeros, so this uses a de Bruijn sequence: each of its
// shifts has different top six bits, and multiplying by the set's lowest bit is such a shift.
Register first_register(RegisterSet set) {
  static const uint8_t shifts[MOST_REGISTERS] = {
      0,  1,  2,  53, 3,  7,  54, 27, 4,  38, 41, 8,  34, 55, 48, 28, 62, 5,  39, 46, 44, 42,
      22, 9,  24, 35, 59, 56, 49, 18, 29, 11, 63, 52, 6,  26, 37, 40, 33, 47, 61, 45, 43, 21,
      23, 58, 17, 10, 51, 25, 36, 32, 60, 20, 57, 16, 50, 31, 19, 15, 30, 14, 13, 12};
  return shifts[(set & (0 - set)) * 0x022fdd63cc95386d >> 58];
}

int count_registers(RegisterSet set) {
  int count = 0;
  for (; set; set &= set - 1)
    count++;
  return count;
}
