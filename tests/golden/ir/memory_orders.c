// command: sscc -O2 --emit=ir {}
// Each order reaches the IR. One that is no constant, or that the operation cannot have, becomes the
// strongest.
_Atomic int plain;
int object, next_order(void);

int loads(int order) {
  return plain + __atomic_load_n(&object, __ATOMIC_RELAXED) +
         __atomic_load_n(&object, __ATOMIC_CONSUME) + __atomic_load_n(&object, __ATOMIC_RELEASE) +
         __atomic_load_n(&object, order) + __atomic_load_n(&object, next_order());
}

void stores(char *flag) {
  plain = 1;
  __atomic_store_n(&object, 2, __ATOMIC_RELAXED);
  __atomic_clear(flag, __ATOMIC_RELEASE);
  __sync_lock_release(&object);
}

void updates(int *expected) {
  plain++;
  __atomic_exchange_n(&object, 1, __ATOMIC_ACQUIRE);
  __atomic_fetch_sub(&object, 1, __ATOMIC_ACQ_REL);
  __sync_fetch_and_add(&object, 0);
  __atomic_fetch_or(&object, 4, __ATOMIC_RELEASE);
  __atomic_compare_exchange_n(&object, expected, 5, 1, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE);
  __sync_val_compare_and_swap(&object, 0, 0);
}

void fences(void) {
  __atomic_thread_fence(__ATOMIC_ACQUIRE);
  __atomic_signal_fence(__ATOMIC_SEQ_CST);
  __sync_synchronize();
}
