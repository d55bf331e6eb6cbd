// flags: -D_FORTIFY_SOURCE=2
// With optimization, glibc's headers turn these calls into built-in functions that check sizes.
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/select.h>
#include <unistd.h>

static void append(char *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text + strlen(text), 8, format, arguments);
  va_end(arguments);
}

int main(void) {
  char text[40];
  memset(text, 0, sizeof text);
  strcpy(text, "ab");
  strncat(text, "cdef", 2);
  memmove(text + 1, text, 4);
  snprintf(stpcpy(text + 5, "-"), 4, "%d", 12345);
  append(text, "<%s>", "end");
  fd_set set;
  FD_ZERO(&set);
  FD_SET(70, &set);
  printf("%s %d\n", text, FD_ISSET(70, &set));
}
