#include <stddef.h>
#include <stdlib.h>

#include "../show.h"

struct node { long key; struct node *next; int cells[2][3]; };
extern struct node later;
static struct node ring = {1, &ring}, nodes[3] = {{2, nodes + 1}, {3, &later}};
struct node later = {4, &nodes[0]};
int numbers[5] = {10, 11, 12, 13, 14};

int *offsets[] = {numbers, numbers + 4, &numbers[3] - 2, 1 + &*numbers, &2[numbers],
                  (int *)((char *)numbers + 8), 1 ? numbers + 1 : 0, *&numbers, *(&numbers + 1) - 1};
int *cell = &nodes[1].cells[1][2], *row = (nodes + 2)->cells[1];
long as_integer = (long)&numbers[1] + 4;
long distance = &numbers[4] - &numbers[1];
size_t old_offset = (size_t)&((struct node *)0)->cells[1][1];
char sized_by_offset[offsetof(struct node, cells[1])];
_Bool is_set = numbers;
int *literal = (int[]){5, 6, 7} + 1;
struct node *linked = &(struct node){8, &(struct node){9}};
static int twice(int value) { return 2 * value; }
int (*functions[])(int) = {twice, &twice, **twice, abs};
char *absolute = (char *)16 + 4;

int main(void) {
  static int own;
  static int *to_own = &own;
  static const char *name = __func__;
  SHOW(ring.next->next->key), SHOW(nodes->next->next->next->key);
  for (size_t i = 0; i < sizeof offsets / sizeof *offsets; i++)
    SHOW(*offsets[i]);
  SHOW((char *)cell - (char *)nodes), SHOW((char *)row - (char *)nodes);
  SHOW(*(int *)as_integer), SHOW(distance), SHOW(old_offset), SHOW(sizeof sized_by_offset);
  SHOW(is_set), SHOW(*literal), SHOW(linked->next->key), SHOW((long)absolute);
  for (int i = 0; i < 4; i++)
    SHOW(functions[i](-3));
  SHOW(to_own == &own), SHOW(name), SHOW(functions[3] == abs);
}
