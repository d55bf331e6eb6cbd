#include "../show.h"

#define ORDER __ATOMIC_SEQ_CST

int main(void) {
  short x = 10, expected = 0, other = 3;
  SHOW(__atomic_add_fetch(&x, 5, ORDER)), SHOW(__atomic_sub_fetch(&x, 20, __ATOMIC_RELAXED));
  SHOW(__atomic_and_fetch(&x, 0xff, ORDER)), SHOW(__atomic_or_fetch(&x, 0x100, ORDER));
  SHOW(__atomic_xor_fetch(&x, 1, ORDER)), SHOW(__atomic_nand_fetch(&x, 0xf, ORDER));
  SHOW(__atomic_fetch_nand(&x, 6, ORDER)), SHOW(__atomic_exchange_n(&x, 9, ORDER));
  SHOW(__atomic_compare_exchange_n(&x, &expected, 1, 0, ORDER, ORDER)), SHOW(expected);
  SHOW(__atomic_compare_exchange(&x, &expected, &other, 0, ORDER, ORDER));
  __atomic_load(&x, &expected, ORDER), __atomic_store_n(&x, -1, __ATOMIC_RELEASE);
  SHOW(expected), SHOW(__atomic_load_n(&x, __ATOMIC_ACQUIRE));
  __atomic_exchange(&x, &other, &expected, ORDER), __atomic_store(&other, &expected, ORDER);
  SHOW(x), SHOW(other), SHOW(__atomic_always_lock_free(8, 0));

  unsigned long y = 1;
  SHOW(__sync_fetch_and_add(&y, -2)), SHOW(__sync_sub_and_fetch(&y, 1)), SHOW(__sync_and_and_fetch(&y, 7));
  SHOW(__sync_fetch_and_or(&y, 8)), SHOW(__sync_xor_and_fetch(&y, 3));
  SHOW(__sync_val_compare_and_swap(&y, 0, 1)), SHOW(__sync_bool_compare_and_swap(&y, 13, 2) + 0);
  SHOW(__sync_lock_test_and_set(&y, 5));
  __sync_lock_release(&y), __sync_synchronize(), SHOW(y);

  // These builtins do not scale what they add to a pointer.
  int cells[4], *cursor = cells;
  SHOW(__atomic_add_fetch(&cursor, 8, ORDER) - cells);
}
