#!/bin/bash
# Interpreted IR and compiled code call each other in every way that the convention allows.
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

cat >shared.h <<'END'
typedef struct { double real; long whole; } Mixed;
typedef struct { long words[5]; } Large;
typedef struct { _Alignas(64) int value; } Aligned;
int misalignment(int count, Aligned aligned);
typedef long double Callback(Mixed, Large, long double, ...);
Mixed through(Callback *callback);
END
cat >library.c <<'END'
#include "shared.h"
int misalignment(int count, Aligned aligned) {
  return count + aligned.value + ((long)__builtin_frame_address(0) + 16) % 64;
}
Mixed through(Callback *callback) {
  return (Mixed){callback((Mixed){0.5, 2}, (Large){{[4] = 30}}, 0.25L, 400, 5e3, 6e4L), -1};
}
END
gcc -Wno-psabi -shared -fPIC library.c -o libshared.so

cat >main.c <<'END'
#include "shared.h"
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static sigjmp_buf escape;
static volatile int zero;

static long double sum(Mixed mixed, Large large, long double last, ...) {
  va_list list;
  va_start(list, last);
  last += va_arg(list, int);
  last += va_arg(list, double);
  return last + va_arg(list, long double) + mixed.real + mixed.whole + large.words[4];
}

static int give_up(const void *left, const void *right) { siglongjmp(escape, 1); }
static void on_signal(int number) { siglongjmp(escape, 2); }
static void farewell(void) { puts("at exit"); }
__attribute__((constructor)) static void first(void) { puts("constructor"); }
__attribute__((destructor)) static void last(void) { puts("destructor"); }

int main(int count, char **words) {
  atexit(farewell);
  Mixed result = through(sum);
  printf("%g %ld %Lg\n", result.real, result.whole, strtold("1e4000", NULL) / 8);
  for (int i = 1; i <= 4; i++) {
    volatile char shift[16 * i];
    putchar(shift[0] = misalignment('0', (Aligned){i}));
  }
  signal(SIGFPE, on_signal);
  int items[count + 1];
  switch (sigsetjmp(escape, 1)) {
  case 0: qsort(items, 2, sizeof *items, give_up); break;
  case 1: puts("out of qsort"); return 1000 / zero;
  case 2: puts("out of a handler");
  }
}
END
exits 0 "$SELFSAME" crosscheck --sscc "$SSCC" --reference gcc -L "$PWD" -lshared main.c
says '^gcc +agrees +status 0, 87 bytes' '^All 5 runs agree'
