// engines: sscc-O0 sscc-O2
#pragma selfsame use defer
#include <stdio.h>

static void order(void) {
  defer puts("first deferred, last run");
  {
    defer puts("inner");
    puts("body");
  }
  int count = 1;
  defer printf("count is %d\n", count);
  count = 2;
}

static int result_comes_first(void) {
  int value = 10;
  defer value = 99;
  return value;
}

struct Big { long parts[4]; };

static struct Big big_result(void) {
  struct Big big = {{1, 2, 3, 4}};
  defer big.parts[3] = 0;
  return big;
}

static void loops(void) {
  for (int i = 0; i < 4; i++) {
    defer printf("leaving round %d\n", i);
    if (i == 1)
      continue;
    if (i == 2)
      break;
    puts("whole round");
  }
}

static void jumps(void) {
  int turns = 0;
again: {
  defer printf("turn %d\n", turns);
  if (++turns < 3)
    goto again;
  goto out;
}
out:
  puts("out");
}

static int many_exits(int which) {
  defer {
    static int calls;
    for (int i = 0; i < 3; i++) {
      if (i == 1)
        goto done;
      defer printf("nested %d\n", i);
    }
  done:
    switch (which) {
    case 0: printf("zero, call %d\n", ++calls); break;
    default: printf("other, call %d\n", ++calls);
    }
  }
  if (which == 0)
    return 5;
  return 6;
}

static int with_array(int length) {
  int values[length];
  defer printf("last is %d\n", values[length - 1]);
  values[length - 1] = 7;
  return ({ defer puts("in an expression"); length; });
}

int main(void) {
  order();
  printf("%d %ld\n", result_comes_first(), big_result().parts[3]);
  loops();
  jumps();
  printf("%d\n", many_exits(0));
  printf("%d\n", many_exits(1));
  printf("%d\n", with_array(3));
}
