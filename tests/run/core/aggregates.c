// Structures and unions: layout, copies, and passing and returning them by value.
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  char bytes[7];
} Odd;

typedef struct {
  long words[40];
  Odd tail;
} Large;

struct Shape {
  char kind;
  union {
    struct {
      short width, height;
    };
    long radius;
  };
  struct Shape *next;
  int points[];
};

static Odd rotated(Odd odd) {
  char first = odd.bytes[0];
  memmove(odd.bytes, odd.bytes + 1, 5);
  odd.bytes[5] = first;
  return odd;
}

static Large filled(int start, Odd tail, char step) {
  Large large = {.tail = tail};
  for (int i = 0; i < 40; i++)
    large.words[i] = start + i * step;
  return large;
}

static long sum(Large left, Large right) {
  return (left.words[39] += right.words[1]) + right.tail.bytes[0];
}

int main(void) {
  Odd odd = {"abcdef"}, copies[3];
  copies[0] = copies[1] = rotated(rotated(odd));
  copies[2] = odd.bytes[0] == 'a' ? rotated(odd) : odd;
  printf("%s %s %s %s\n", odd.bytes, copies[0].bytes, copies[2].bytes, rotated(odd).bytes + 2);

  Large large = filled(5, odd, 3);
  long total = sum(large, filled(-1, copies[1], -2));
  printf("%ld %ld %ld\n", total, large.words[39], (odd.bytes[0]++, large).words[2]);

  printf("%zu %zu %zu %zu %zu\n", sizeof(struct Shape), _Alignof(struct Shape),
         offsetof(struct Shape, height), offsetof(struct Shape, points[2]), sizeof(Large));
  struct Shape *shape = malloc(sizeof *shape + 3 * sizeof(int));
  shape->radius = 0x50003;
  shape->next = shape;
  shape->next->next->points[2] = shape->width * shape->height;
  printf("%d %td\n", shape->points[2], &large.words[30] - large.words);
  free(shape);

  int grid[3][4], (*row)[4] = grid;
  for (int i = 0; i < 12; i++)
    grid[i / 4][i % 4] = i;
  row += 2;
  printf("%d %d %d %td\n", (*row)[1], row[-1][3], 2 [*grid], row - grid);
}
