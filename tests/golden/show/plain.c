// command: sscc --emit=c -P -std=gnu23 {}
#define _GNU_SOURCE
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#pragma selfsame use defer nested
#include <stdio.h>

typedef enum { RED, GREEN = 5, BLUE } Colour;
#pragma pack(push, 2)
struct node { struct node *next; Colour colour : 4; union { int whole; char parts[4]; }; };
#pragma pack(pop)
static struct node nodes[] = {[1] = {.next = &nodes[0], .colour = BLUE}};
constexpr int LIMIT = 1'000;
__attribute__((nonnull(1, 2), malloc(fclose, 1), no_sanitize("address"))) FILE *reopen(char *, char *);
[[gnu::weak]] int (*choose(int which))(const char *) asm("pick");

int walk(const struct node *node, FILE *log) {
  int total = 0;
  void add(int amount) { total += amount; }
  defer fflush(log);
  for (size_t i = 0; i < COUNT(nodes); i++) {
    if (node[i].next == nullptr) continue;
    else if (((node->parts[i] + 1) * 2) > (LIMIT)) break;
    switch (node->colour) {
    case RED: case 'a' ... 'c': add(- -1); break;
    case LIMIT: return total;
    }
  }
  return -(total + 1);
}
