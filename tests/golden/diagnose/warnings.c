// command: sscc -Wall -Wunreachable-code -fsyntax-only {}
#include <stdio.h>
#include <stdlib.h>

struct pair { int a, b; };
enum color { RED, GREEN, BLUE };

int unset(int count) {
  int sum, product;
  struct pair pair;
  for (int i = 0; i < count; i++) {
    sum += i;
    product = product * i;
  }
  return sum + product + pair.a;
}

int *slips(int list[4], char *text, enum color color) {
  int never_read, local = sizeof list;
  double real;
  never_read = 1;
  if (local & 1 == 0 || 0 < local < 9 || text == "yes");
  sscanf(text, "%d %f %*d %[]a] %ld", local, &real, text);
  switch (color) {
  case RED ... GREEN: break;
  }
  return &local;
}

int unreachable(int a) {
  if (a) {
    exit(1);
    a++;
  }
  if (a > 1)
    return 1;
  else
    abort();
  a++;
  return a;
}
