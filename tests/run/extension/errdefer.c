// errdefer runs only when the function returns a failure, and try hands one on.
// engines: sscc-O0 sscc-O2
#pragma selfsame use defer
#include <stdio.h>

static int step(int status) { return status; }

static int open_all(int first, int second, int last) {
  defer printf("always ");
  try step(first);
  errdefer printf("undo-1 ");
  {
    errdefer printf("inner ");
    try step(second);
  }
  errdefer { printf("undo-2 "); }
  return printf("last "), last;
}

static const char *find(const char *text) { return *text ? text : 0; }

static const char *rest_of(const char *text) {
  errdefer printf("no-rest ");
  return try find(text) + 1;
}

static _Bool check(long status) {
  errdefer printf("false ");
  try status;
  return 1;
}

static int status_of(const char *text, long status) {
  try find(text);
  try status;
  return 0;
}

// Neither word is taken from a program that has declared it.
static int as_names(int try) {
  int errdefer = try + 1;
  goto try;
try:
  return errdefer;
}

int main(void) {
  printf("%d\n", open_all(0, 0, 0));
  printf("%d\n", open_all(4, 0, 0));
  printf("%d\n", open_all(0, -5, 0));
  printf("%d\n", open_all(0, 0, 6));
  printf("%s\n", rest_of("abc"));
  printf("%d\n", rest_of("") == 0);
  printf("%d ", check(0));
  printf("%d\n", check(2));
  printf("%d %d %d %d\n", status_of("", 0), status_of("a", 1L << 40), status_of("a", 0), as_names(1));
}
