// Loads are not forwarded, hoisted or dropped past writes that may reach them.
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define SEPARATE __attribute__((noinline))

static int first[4], second[4], counter, hidden;
extern int twin __attribute__((alias("counter")));
static int *remembered;

SEPARATE static int through_bytes(int *number, char *bytes) {
  *number = 1;
  bytes[1] = 1;
  return *number;
}

SEPARATE static int through_distance(uintptr_t distance) {
  second[0] = 1;
  *(int *)((uintptr_t)first + distance) = 2;
  return second[0];
}

SEPARATE static int through_alias(void) {
  counter = 1;
  twin = 2;
  return counter;
}

SEPARATE static void poke(void) {
  ++*remembered;
}

SEPARATE static int through_escape(void) {
  int local[2] = {1, 2};
  remembered = &local[1];
  poke();
  return local[1];
}

SEPARATE static int in_loop(int *limit, int *items) {
  int rounds = 0;
  for (int i = 0; i < *limit; i++, rounds++)
    items[i] = 2;
  return rounds;
}

SEPARATE static int guarded_load(const int *maybe, int count) {
  int sum = 0;
  for (int i = 0; i < count; i++)
    if (maybe)
      sum += *maybe;
  return sum;
}

static void recurse(int depth) {
  if (depth > 0)
    hidden++, recurse(depth - 1), hidden *= 2;
}

SEPARATE static int through_call(void) {
  hidden = 1;
  recurse(3);
  return hidden;
}

SEPARATE static int through_move(char *text) {
  char before = text[2];
  memmove(text + 1, text, 4);
  return before * 1000 + text[2];
}

int main(void) {
  int number;
  int items[5] = {0, 0, 0, 5, 0};
  char text[] = "abcdef";
  printf("%d\n", through_bytes(&number, (char *)&number));
  volatile uintptr_t distance = (uintptr_t)second - (uintptr_t)first;
  printf("%d\n", through_distance(distance));
  printf("%d\n", through_alias());
  printf("%d\n", through_escape());
  printf("%d\n", in_loop(&items[3], items));
  printf("%d\n", guarded_load(NULL, 3));
  printf("%d\n", through_call());
  printf("%d\n", through_move(text));
}
