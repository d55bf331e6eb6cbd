// plain-c: gcc # clang 19 can store 2 in an atomic bool.
#include <stdatomic.h>

#include "../show.h"

#define EXERCISE(type) \
  { \
    _Atomic type x = 100; \
    type expected = 1; \
    SHOW(x += 100), SHOW(x++), SHOW(--x), SHOW(x *= 3), SHOW(x /= 2), SHOW(x <<= 1), SHOW(x %= 50); \
    SHOW(atomic_fetch_or(&x, 0x41)), SHOW(atomic_fetch_and(&x, ~2)), SHOW(atomic_fetch_xor(&x, -1)); \
    SHOW(atomic_fetch_sub(&x, 3)), SHOW(atomic_exchange(&x, -5)), SHOW(x = -6); \
    SHOW(atomic_compare_exchange_strong(&x, &expected, 7)), SHOW(expected); \
    SHOW(atomic_compare_exchange_strong(&x, &expected, 7)), SHOW(atomic_load(&x)); \
  }

struct halves { short low, high; };

int main(void) {
  EXERCISE(signed char) EXERCISE(unsigned short) EXERCISE(int) EXERCISE(unsigned long)
  _Atomic(const char *) text = "abcdef";
  SHOW(text += 2), SHOW(text++), SHOW(--text);
  long cells[4], *_Atomic cursor = cells;
  SHOW((cursor += 3) - cells), SHOW(--cursor - cells);
  atomic_bool truth = 0;
  SHOW(truth += 2), SHOW(truth--), SHOW(atomic_exchange(&truth, 1));
  _Atomic(struct halves) both = (struct halves){1, 2};
  struct halves old = atomic_exchange(&both, ((struct halves){3, 4})), now = both;
  SHOW(old.high), SHOW(now.low), SHOW_LAYOUT(_Atomic(struct halves));
  _Atomic double real = 1.5;
  real = real * 2;
  SHOW(atomic_load_explicit(&real, memory_order_acquire));
  atomic_flag flag = ATOMIC_FLAG_INIT;
  SHOW(atomic_flag_test_and_set(&flag)), SHOW(atomic_flag_test_and_set(&flag));
  atomic_flag_clear(&flag), atomic_thread_fence(memory_order_seq_cst);
  SHOW(atomic_flag_test_and_set(&flag)), SHOW(ATOMIC_INT_LOCK_FREE), SHOW(!!atomic_is_lock_free(&truth));
}
