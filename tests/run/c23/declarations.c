// flags: -std=c23
#include <stdarg.h>

#include "../show.h"

enum small : unsigned char { LOW, HIGH = 255 };
enum wide : long;
enum wide : long { NEGATIVE = -1, FAR = 1l << 40 };
enum truth : bool { NO, YES };
struct with_bits { enum small kind : 8; enum small other; };

[[nodiscard("why")]] static int kept([[maybe_unused]] int unused) { return 1; }
[[deprecated, maybe_unused]] static int old [[maybe_unused]];
[[noreturn]] void stop(void);
struct [[gnu::packed]] packed { char c; int i; };
[[unknown::thing(1, [2], {3})]];

static int only_variadic(...) {
  va_list list;
  va_start(list);
  int first = va_arg(list, int);
  va_end(list);
  return first;
}

int main(void) {
  SHOW(HIGH), SHOW(FAR), SHOW(NEGATIVE), SHOW((enum truth)1), SHOW_LAYOUT(enum small);
  SHOW_LAYOUT(struct with_bits), SHOW_LAYOUT(struct packed), SHOW(only_variadic(7));
  int n = 3, scalar = {}, array[3] = {}, variable[n] = {};
  SHOW(scalar + array[2] + variable[2] + (struct packed){}.i);
  switch (kept(0)) {
  case 1: n++; [[fallthrough]];
  case 2: int declared = n; SHOW(declared);
  default:
  }
  { goto end; end: }
  SHOW(__has_c_attribute(nodiscard) > 0), SHOW(__has_c_attribute(no_such));
}
