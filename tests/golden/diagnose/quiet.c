// command: sscc -Wall -Wextra -fsyntax-only {}
// Code that comes close to each warning, and is right.
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define TRACE(text)
#define FAIL() abort()

struct pair { int a, b[2]; };
enum sign { NEGATIVE = -1, ZERO, POSITIVE, ONE = 1 };

int set_in_time(int count) {
  int previous, total = 0;
  struct pair by_member, by_element, by_address;
  for (int i = 0; i < count; i++) {
    total += i ? previous : 0;
    previous = i;
  }
  by_member.a = 1;
  by_element.b[0] = 2;
  scanf("%d", &by_address.a);
  return total + by_member.a + by_element.a + by_address.a;
}

const char *no_slips(int flags, enum sign sign, va_list list) {
  static char kept[8];
  volatile int watched;
  int chained;
  unsigned char byte;
  watched = flags = chained = sizeof list;
  if ((flags & 1) == 0 || (flags < 1) == (sign < 1) || (flags == 1) & (sign == 1))
    TRACE("nothing");
  scanf("%7s %hhu %% %*[^\n]", kept, &byte);
  switch (sign) {
  case NEGATIVE:
  case ZERO:
  case POSITIVE: break;
  }
  return kept;
}

int habits(int a) {
  if (a) {
    FAIL();
    a++;
  }
  exit(a);
  return 0;
}

int enters_loop(const char *text) {
  goto inside;
  while (*text) {
    text++;
  inside:
    putchar(*text);
  }
  return 0;
}

__attribute__((deprecated)) int outdated(void);
__attribute__((deprecated)) int as_outdated(void) {
  return outdated();
}
