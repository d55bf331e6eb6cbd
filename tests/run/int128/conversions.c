#include <stdarg.h>

#include "../show.h"

typedef __int128 Signed;
typedef unsigned __int128 Unsigned;
#define SHOW_WIDE(...) show(#__VA_ARGS__, __VA_ARGS__)

static void show(const char *text, Unsigned value) {
  printf("%s = %lx:%lx\n", text, (unsigned long)(value >> 64), (unsigned long)value);
}

static Signed last_in_memory(int a, int b, int c, int d, int e, Signed f) { return a + e + f; }

static Signed second_variadic(int count, ...) {
  va_list list;
  va_start(list, count);
  Signed value = va_arg(list, Signed);
  value = va_arg(list, Signed);
  va_end(list);
  return value;
}

static int which(Signed value) {
  switch (value) {
  case -1: return 1;
  case 0: return 2;
  case (Signed)1 << 64: return 3;
  default: return 4;
  }
}

static Signed folded[] = {-5, (Signed)-1ul * 1000 / -7, ((Signed)1 << 100) % 1000003, 1e30};

int main(void) {
  volatile int minus = -2;
  volatile double large = 1e30;
  volatile Unsigned high = (Unsigned)1 << 64, top = -1;
  SHOW_WIDE(minus), SHOW_WIDE((unsigned)minus), SHOW_WIDE((Signed)minus * -1ul);
  SHOW_WIDE((Signed)-large), SHOW_WIDE((Unsigned)(float)(large * 3e8)), SHOW_WIDE((Signed)(large * 1.1L));
  SHOW((_Bool)high), SHOW(!high), SHOW(high ? 1 : 0), SHOW(high && 1), SHOW((int)top);
  SHOW((float)high), SHOW((double)top), SHOW((double)(Signed)top), SHOW((long double)(top / 3));
  SHOW((double)(high + 2049)), SHOW((double)(high + 2048)), SHOW("abc"[(Signed)minus + 3]);
  SHOW_WIDE(last_in_memory(1, 2, 3, 4, 5, high)), SHOW_WIDE(second_variadic(2, top, high));
  SHOW(which(top)), SHOW(which(0)), SHOW(which(high)), SHOW(which(-1ul)), SHOW_BYTES(folded);
  SHOW(sizeof(int __attribute__((mode(TI)))));
}
