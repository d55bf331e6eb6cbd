#include "../show.h"

struct small { char bytes[3]; };
struct large { long cells[9]; };
union either { int whole; float real; };
static struct small small(char c) { return (struct small){{c, c + 1, c + 2}}; }
static struct large large(long n) { return (struct large){{n, [8] = -n}}; }
static long spoil(struct large copy) { return copy.cells[0] = 99; }
static long both(struct large a, struct large b) { return a.cells[0] * 10 + b.cells[0]; }
static struct large reversed(const struct large *from) {
  struct large to = {0};
  for (int i = 0; i < 9; i++)
    to.cells[i] = from->cells[8 - i];
  return to;
}

int main(void) {
  struct large a = large(1), b = large(2), c;
  volatile int yes = 1;
  SHOW(small(5).bytes[2]), SHOW(large(4).cells[8]), SHOW(both(large(1), large(2)));
  SHOW((yes ? a : b).cells[0]), SHOW((!yes ? small(1) : small(7)).bytes[1]), SHOW((yes, b).cells[8]);
  SHOW((c = b = a).cells[8]), SHOW(spoil(a)), SHOW(a.cells[0]);
  a = reversed(&a);
  SHOW(a.cells[0]), SHOW(a.cells[8]);
  struct small row[3] = {small(1), small(4), small(7)}, *cursor = row;
  *cursor++ = row[2];
  row[1] = *cursor;
  SHOW_BYTES(row);
  SHOW((union either){.real = 1}.whole), SHOW(((union either)2.0f).whole), SHOW(++(int){4});
  SHOW(_Generic((const int){0}, int: "unqualified", const int: "qualified"));
  _Generic(1.0, double: a, default: b).cells[1] = 6;
  SHOW(a.cells[1]), SHOW(_Generic(small, struct small (*)(char): small)(3).bytes[0]);
}
