// glibc declares the address as a transparent union, which a definition may spell as one member.
#define _GNU_SOURCE
#include <stdio.h>
#include <sys/socket.h>

int connect(int descriptor, const struct sockaddr *address, socklen_t size) {
  return descriptor + address->sa_family + (int)size;
}

int main(void) {
  struct sockaddr address = {.sa_family = 20};
  printf("%d\n", connect(100, &address, 3));
}
