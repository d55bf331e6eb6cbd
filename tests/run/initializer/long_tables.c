// plain-c: gcc # clang 19 gets the row behind a range wrong.
// Long tables of integers are stored another way than short ones, and must come out the same.
#include <stdio.h>

#define TEN(n) n + 0, n + 1, n + 2, n + 3, n + 4, n + 5, n + 6, n + 7, n + 8, n + 9
#define FORTY(n) TEN(n), TEN(n + 10), TEN(n + 20), TEN(n + 30)

static signed char bytes[] = {FORTY(-50), 200, -1, 'a', 2.5, 7};
static unsigned short revisited[60] = {FORTY(1), [35] = 500, 501, [50] = 9, 10, [33] = 0};
static long rows[4][42] = {[0 ... 2] = {FORTY(1L << 40)}, {FORTY(-5), 0, -1}};
static int unbraced[2][40] = {FORTY(0), FORTY(100)};
static union {
  int list[40];
  char first;
} replaced = {.list = {FORTY(1000)}, .first = 3};
static const struct {
  int list[40];
  const char *name;
} record = {FORTY(7), "name"};
static struct {
  int count;
  short list[];
} flexible = {2, {FORTY(3)}};

static void show(const char *name, const void *object, size_t size) {
  unsigned hash = 0;
  for (size_t i = 0; i < size; i++)
    hash = hash * 31 + ((const unsigned char *)object)[i];
  printf("%s %zu %u\n", name, size, hash);
}

#define SHOW(object) show(#object, &object, sizeof object)

int main(void) {
  SHOW(bytes);
  SHOW(revisited);
  SHOW(rows);
  SHOW(unbraced);
  SHOW(replaced);
  SHOW(record.list);
  printf("%s %d %d\n", record.name, record.list[39], flexible.list[39]);
  return 0;
}
