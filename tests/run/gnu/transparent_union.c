#define _GNU_SOURCE
#include <netinet/in.h>
#include <sys/socket.h>

#include "../show.h"

typedef union { int *whole; const char *text; } __attribute__((transparent_union)) Either;
static int first_byte(Either either) { return either.text ? *either.text : -1; }

int main(void) {
  int number = 65;
  const char *text = "B";
  SHOW(first_byte(&number)), SHOW(first_byte(text)), SHOW(first_byte(0));
  // With _GNU_SOURCE, glibc declares its address parameters in this way.
  struct sockaddr_in address;
  socklen_t size = sizeof address;
  SHOW(getsockname(-1, &address, &size));
}
