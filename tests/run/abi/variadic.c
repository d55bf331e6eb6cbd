#include <stdarg.h>
#include <stdio.h>

#include "../show.h"

static void print_each(const char *kinds, va_list *list) {
  for (; *kinds; kinds++)
    switch (*kinds) {
    case 'i': printf(" %d", va_arg(*list, int)); break;
    case 'd': printf(" %g", va_arg(*list, double)); break;
    case 'L': printf(" %Lg", va_arg(*list, long double)); break;
    case 's': printf(" %s", va_arg(*list, char *)); break;
    }
  printf("\n");
}

static void twice(double named, const char *kinds, ...) {
  va_list list, copy;
  va_start(list, kinds);
  va_copy(copy, list);
  print_each(kinds, &list), print_each(kinds, &copy);
  va_end(copy), va_end(list);
}

static void after_stack(long a, long b, long c, long d, long e, long f, char g, const char *format, ...) {
  va_list list;
  for (int round = 0; round < 2; round++) {
    va_start(list, format);
    vprintf(format, list);
    va_end(list);
  }
}

int main(void) {
  twice(0, "idsL", (char)-1, 1.5f, "text", 2.5L);
  twice(0, "iiiiiiLiddddddddddL", 1, 2, 3, 4, 5, 6, 7.0L, 8, .1, .2, .3, .4, .5, .6, .7, .8, .9, 1., 2.L);
  after_stack(1, 2, 3, 4, 5, 6, 7, "%d %g %Lg %s\n", 8, 9.5, 10.5L, "end");
  int (*indirect)(const char *, ...) = printf;
  indirect("%g\n", 0.25), SHOW_LAYOUT(va_list);
}
