// command: sscc --emit=ast {}
#include <stdarg.h>
struct point { int x, y : 4; } origin = {.y = -1};
const char *const name = "a\n" + 1;

double pick(int kind, ...) {
  va_list list;
  va_start(list, kind);
  switch (kind) {
  case 1 ... 3: return va_arg(list, double);
  default: break;
  }
  do
    origin.x <<= 1;
  while (kind-- && !origin.y);
  if (kind)
    goto out;
  else if (({ static long once = 2; once; }))
    return kind ? 0.75f : (struct point){1}.x;
out:
  return ~0ul;
}
