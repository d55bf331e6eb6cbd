#include "../show.h"

struct pair { int a, b; };
struct outer { struct pair pair; int tail; };
static int calls;
static int next(void) { return ++calls; }
static struct pair make(int a) { return (struct pair){a, a + 1}; }

int main(void) {
  struct pair pair = make(3);
  struct outer whole = {pair, 9}, elided = {pair.b, pair.a, 1}, list[] = {make(5), 1, whole};
  SHOW_BYTES(whole), SHOW_BYTES(elided), SHOW_BYTES(list);

  int range[4] = {[0 ... 3] = next()};
  SHOW_BYTES(range), SHOW(calls);

  // The literal is complete before the assignment begins.
  pair = (struct pair){pair.b, pair.a};
  SHOW_BYTES(pair);
  pair = (struct pair){.b = pair.a};
  SHOW_BYTES(pair);

  struct link { struct link *self; unsigned long size; } link = {&link, sizeof link};
  SHOW(link.self == &link), SHOW(link.size);

  for (int round = 0; round < 2; round++) {
    int large[300] = {[150] = round}, *fresh = (int[2]){1};
    SHOW(large[0] + large[150] + large[299]), SHOW(fresh[0] + fresh[1]);
    large[0] = large[299] = fresh[0] = fresh[1] = 50;
  }

  struct { char c; _Bool b; float f; long l; } converted = {pair.b + 300, 0.5, pair.b, -2.9};
  SHOW(converted.c), SHOW(converted.b), SHOW(converted.f), SHOW(converted.l);
}
