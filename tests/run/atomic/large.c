// flags: -pthread -mcx16 -latomic
// Objects that fit no register, which libatomic handles.
#include <pthread.h>
#include <stdatomic.h>

#include "../show.h"

enum { THREADS = 3, ROUNDS = 20000 };
typedef struct { long first, second, third; } Triple;
typedef struct { char bytes[3]; } Odd;

static _Atomic Triple triple;
static _Atomic long double real = 0.5L;
static _Atomic __int128 wide;
static atomic_int torn_count;

static void *work(void *unused) {
  for (int i = 0; i < ROUNDS; i++) {
    real += 1;
    wide += (__int128)1 << 63;
    Triple old = triple, new;
    do {
      torn_count += old.second != 2 * old.first || old.third != -old.first;
      new = (Triple){old.first + 1, old.second + 2, old.third - 1};
    } while (!atomic_compare_exchange_weak(&triple, &old, new));
  }
  return unused;
}

static void contend(void) {
  pthread_t threads[THREADS];
  for (int i = 0; i < THREADS; i++)
    pthread_create(&threads[i], NULL, work, NULL);
  for (int i = 0; i < THREADS; i++)
    pthread_join(threads[i], NULL);
  SHOW(atomic_load(&triple).second);
  SHOW((long double)real);
  SHOW((long)(wide >> 64));
  SHOW((int)torn_count);
}

static void use_operators(void) {
  _Atomic Odd odd = (Odd){{1, 2, 3}};
  Odd plain = odd;
  SHOW(plain.bytes[2]);
  SHOW((odd = (Odd){{4, 5, 6}}).bytes[1]);
  SHOW(atomic_exchange(&odd, plain).bytes[0]);
  atomic_store_explicit(&triple, ((Triple){7, 8, 9}), memory_order_relaxed);
  Triple expected = {0};
  SHOW(atomic_compare_exchange_strong(&triple, &expected, expected));
  SHOW(expected.third);
  real = 2;
  SHOW((long double)real++);
  SHOW((long double)(real *= 2.5));
  wide = 45;
  SHOW((long)(wide /= 7));
  SHOW((long)wide--);
}

static void use_builtins(void) {
  __int128 number = -1, expected = 3;
  SHOW((long)(__atomic_fetch_add(&number, 2, __ATOMIC_SEQ_CST) >> 64));
  SHOW(__atomic_compare_exchange_n(&number, &expected, 9, 0, __ATOMIC_SEQ_CST, __ATOMIC_RELAXED));
  SHOW(__atomic_compare_exchange_n(&number, &expected, 9, 0, __ATOMIC_SEQ_CST, __ATOMIC_RELAXED));
  SHOW((long)__atomic_exchange_n(&number, -5, __ATOMIC_ACQ_REL));
  SHOW((long)__sync_val_compare_and_swap(&number, -5, 12));
  SHOW((long)__atomic_xor_fetch(&number, 5, __ATOMIC_RELAXED));
  __atomic_store_n(&number, 77, __ATOMIC_RELEASE);
  SHOW((long)__atomic_load_n(&number, __ATOMIC_ACQUIRE));
}

int main(void) {
  use_operators();
  use_builtins();
  triple = (Triple){0};
  real = wide = 0;
  contend();
}
