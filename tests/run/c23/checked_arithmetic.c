// flags: -std=c23
#include <limits.h>
#include <stdckdint.h>

#include "../show.h"

int main(void) {
  int i;
  unsigned char byte;
  SHOW(ckd_add(&i, INT_MAX, 1)), SHOW(i), SHOW(ckd_sub(&i, 0u, 1ul)), SHOW(i);
  SHOW(ckd_mul(&byte, -15, -17)), SHOW(byte), SHOW(ckd_mul(&byte, 16, 16)), SHOW(byte);
}
