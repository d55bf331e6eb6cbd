#include "../show.h"

#define KIND(value) \
  _Generic((value), int *: "int *", const int *: "const int *", void *: "void *", \
      const void *: "const void *", const volatile int *: "cv int *", int(*)[3]: "int (*)[3]", \
      default: "other")

static signed char narrow(int value) { return value; }
static _Bool truth(const void *pointer) { return pointer; }
static float rounded(double value) { return value; }
static long widened(unsigned char a, short b, float c, _Bool d) { return a + b + c + d; }

int main(void) {
  int array[3] = {1, 2, 3}, *plain = array;
  const int *constant = array;
  volatile int *changing = array;
  void *any = array;
  SHOW(KIND(any ? plain : constant)), SHOW(KIND(any ? changing : constant));
  SHOW(KIND(any ? any : constant)), SHOW(KIND(any ? plain : (void *)0)), SHOW(KIND(any ? 0 : plain));
  SHOW(KIND(any ? plain : (void *)(1 - 1))), SHOW(KIND(any ? plain : (void *)(0l * *plain)));
  SHOW(KIND(array)), SHOW(KIND(&array)), SHOW(KIND(&*constant)), SHOW(sizeof(0, array));
  SHOW(narrow(200)), SHOW(truth((void *)0x100000000)), SHOW(rounded(0.1));
  SHOW(widened(257, 65535, 3, 256));
  SHOW((long)(void *)-1), SHOW((unsigned long)(char *)0xffffffffu), SHOW((char)(long)(int *)0x180);
  SHOW((char *)-1 > (char *)1), SHOW(plain - (array + 3)), SHOW((array + 2)[-1]);
  SHOW((char *)(any + 2) - (char *)any), SHOW(sizeof(void)), SHOW(sizeof main);
}
