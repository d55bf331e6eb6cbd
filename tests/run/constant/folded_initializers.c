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

static const struct { int key; char name[4]; } shuffled[] = {
    [2] = {7, "xy"}, [0] = {1, "ab"}, [2] = {8}, [0].key = 5, [3].key = 3, [1] = {4}};
static int overridden[] = {shuffled[0].key, shuffled[1].key, shuffled[2].key, shuffled[3].key};

#define SIGN(order) (((order) > 0) - ((order) < 0))
static int orders[] = {SIGN(__builtin_strcmp("ab", "abc")), SIGN(__builtin_strcmp("\xff", "a")),
                       __builtin_strcmp("a\0b", "a\0c"), __builtin_strncmp("abc", "abd", 2),
                       __builtin_strncmp("a", "a", 9), SIGN(__builtin_memcmp("a\0b", "a\0c", 3))};

struct tail { int length; char letters[]; };
static struct { int key; struct tail name; } entry = {1, {3, "xyz"}};

int main(void) {
  static int block = ({ 4; });
  for (int i = 0; i < 4; i++) SHOW(read[i]);
  for (int i = 0; i < 4; i++) SHOW(overridden[i]);
  for (int i = 0; i < 6; i++) SHOW(orders[i]);
  SHOW(name[0]);
  SHOW(same);
  SHOW(chosen == &one);
  SHOW(block);
  SHOW(entry.name.letters[2]);
}
