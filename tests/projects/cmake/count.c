#include <pthread.h>
#include <stdio.h>

#include "tally.h"

enum { THREADS = 3, ROUNDS = 10000 };

static void *count(void *last) {
  for (int i = 0; i < ROUNDS; i++)
    *(long *)last = tally();
  return NULL;
}

int main(void) {
  pthread_t threads[THREADS];
  long counts[THREADS];
  for (int i = 0; i < THREADS; i++)
    pthread_create(&threads[i], NULL, count, &counts[i]);
  for (int i = 0; i < THREADS; i++) {
    pthread_join(threads[i], NULL);
    printf("%ld ", counts[i]);
  }
  printf("%ld\n", tally_total);
}
