// flags: -pthread
#include <pthread.h>
#include <stdatomic.h>

#include "../show.h"

enum { THREADS = 4, ROUNDS = 50000 };
static atomic_int count, ready;
static _Atomic unsigned short product = 1;
static atomic_flag lock = ATOMIC_FLAG_INIT;
static long guarded;
_Thread_local int own = 7;
static __thread struct { char c; _Alignas(32) long cells[3]; } zeroed;

static void *work(void *argument) {
  static _Thread_local const char *name = "start";
  while (!ready) {}
  for (int i = 0; i < ROUNDS; i++) {
    count++, product *= 3, own++, zeroed.cells[i % 3]++;
    if (i % 1000 == 0) {
      while (atomic_flag_test_and_set(&lock)) {}
      guarded++;
      atomic_flag_clear(&lock);
    }
  }
  int *address = &own;
  return (void *)(*address + zeroed.cells[2] + *name++ + (long)zeroed.cells % 32);
}

int main(void) {
  pthread_t threads[THREADS];
  for (int i = 0; i < THREADS; i++)
    pthread_create(&threads[i], 0, work, 0);
  ready = 1;
  for (int i = 0; i < THREADS; i++) {
    void *result;
    pthread_join(threads[i], &result);
    SHOW((long)result);
  }
  SHOW(count), SHOW(product), SHOW(guarded), SHOW(own);
}
