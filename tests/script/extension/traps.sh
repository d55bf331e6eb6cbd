#!/bin/bash
# A bad index, a bad range and an allocation on another thread each stop the program, and say why.
# shellcheck source=tests/script/chain/common.bash
. "$ROOT/tests/script/chain/common.bash"

cat >bounds.c <<'C'
#pragma selfsame use slice gc
int pthread_create(unsigned long *, void *, void *(*)(void *), void *), pthread_join(unsigned long, void **);
static void *allocate(void *unused) { return gc_new(long, 9); }
int main(int count, char **words) {
  int array[3] = {1, 2, 3};
  slice(int) all = slice_of(array);
  unsigned long thread;
  switch (words[1][0]) {
  case 'i': return all[count + 1];
  case 'n': return all[1 - count];
  case 'r': return subslice(all, count, 1).length;
  case 't': allocate(0); pthread_create(&thread, 0, allocate, 0); pthread_join(thread, 0);
  }
  return all[count];
}
C
for options in '-O0 -std=c89' -O2; do
  # shellcheck disable=SC2086 # The options are several words.
  "$SSCC" $options bounds.c
  exits 3 ./a.out within
  exits 134 ./a.out index
  says '^bounds.c:9: .*3'
  exits 134 ./a.out negative
  says '^bounds.c:10: .*-1'
  exits 134 ./a.out range
  says '^bounds.c:11: '
  exits 134 ./a.out thread
  says 'thread'
done
