// flags: -Wformat -Werror=format-security
#include <libintl.h>
#include <stdio.h>

static const char banner[] = "hello", *const motto = "onward";
static char buffer[8];

void show(char *text, int which) {
  printf(text); // error: this format is no string literal, and has no arguments
  fprintf(stderr, buffer); // error: this format is no string literal, and has no arguments
  snprintf(buffer, 8, gettext(text)); // error: this format is no string literal, and has no arguments
  printf(which ? "fixed" : text); // error: this format is no string literal, and has no arguments
  printf(text, which);
  printf(banner);
  printf(motto);
  printf(gettext("fixed"));
  printf(which ? "one" : "two" + 1);
}
