// Variadic functions, with structures among the arguments and lists that are copied or handed on.
#include <stdarg.h>
#include <stdio.h>

typedef struct {
  long first, second;
  char third;
} Triple;

static long take(char kind, va_list *list) {
  if (kind == 't') {
    Triple triple = va_arg(*list, Triple);
    return triple.first + triple.second + triple.third;
  }
  if (kind == 's')
    return *va_arg(*list, const char *);
  return kind == 'l' ? va_arg(*list, long) : va_arg(*list, int);
}

static void show_twice(Triple named, const char *kinds, ...) {
  va_list list, copy;
  va_start(list, kinds);
  va_copy(copy, list);
  for (const char *kind = kinds; *kind; kind++)
    printf("%ld ", take(*kind, &list));
  printf("| %ld %d\n", *kinds ? take(*kinds, &copy) : 0, named.third);
  va_end(copy);
  va_end(list);
}

static int say(const char *format, ...) {
  va_list list;
  va_start(list, format);
  int length = vprintf(format, list);
  va_end(list);
  return length;
}

int main(void) {
  Triple triple = {1, 20, 3};
  show_twice(triple, "");
  show_twice(triple, "itlsiiiit", (char)-4, triple, 1L << 40, "A", (short)5, 6, 7, 8, triple);
  say("%d\n", say("%s %d %d %d %d %d %d %ld\n", "many", 1, 2, 3, 4, 5, 6, -7L));
}
