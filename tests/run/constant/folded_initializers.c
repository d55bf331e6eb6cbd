// plain-c: gcc # clang cannot initialize the flexible array of an inner struct.
// Static initializers that gcc and clang fold, though the standard does not ask for it.
#include "../show.h"

static const char text[] = "abc";
static const int grid[2][2] = {{1}, {2, 3}};
static const char *const names[] = {"first", "second"};
static const struct { int low : 3, high : 5; } fields = {-2, 9};
int one, other;

static int read[] = {text[1], grid[1][1], fields.low, fields.high};
static const char *name = names[1];
static int same = &one == &other, *chosen = &one ?: &other;

struct tail { int length; char letters[]; };
static struct { int key; struct tail name; } entry = {1, {3, "xyz"}};

int main(void) {
  static int block = ({ 4; });
  for (int i = 0; i < 4; i++) SHOW(read[i]);
  SHOW(name[0]);
  SHOW(same);
  SHOW(chosen == &one);
  SHOW(block);
  SHOW(entry.name.letters[2]);
}
