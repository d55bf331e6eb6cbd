// Braces left out, designators, later values over earlier ones, and addresses in static data.
#include <stdio.h>

typedef struct {
  int x, y;
} Point;

typedef struct {
  char name[4];
  Point corners[2];
  union {
    unsigned char byte;
    Point point;
  };
  const char *note;
} Box;

#define BOXES                                                                                      \
  {                                                                                                \
    "abc", 1, 2, 3, 4, 5, "flat", {{"wxyz"}, .corners[1].y = 6, 7, "resumed"},                     \
        [3] = {.corners = {{1, 2}, {3, 4}}, .corners[0] = {9}, .point = {8, 8}, .byte = 1},        \
        [2].point.y = 5, "two" "parts"                                                             \
  }

static Box static_boxes[] = BOXES;
static int numbers[] = {[5] = 1, 2, [1] = 3, 4};
static int *inside = &numbers[6] - 4, tentative, tentative = 3;
static int *coordinate = &static_boxes[1].corners[1].y;
static const Point *literal = &(Point){.y = 11};
static int (*const printers[])(const char *) = {puts, &puts};
static char text[] = {"text"}, *tail = "abcdef" + 2, rows[][3] = {"ab", "cde"};

static void show(const Box *boxes, size_t count) {
  for (const Box *box = boxes; box < boxes + count; box++)
    printf("%.4s (%d %d) (%d %d) %d %s\n", box->name, box->corners[0].x, box->corners[0].y,
           box->corners[1].x, box->corners[1].y, box->byte, box->note ? box->note : "-");
}

static int counter(void) {
  static int count = 40, *self = &count;
  return ++*self;
}

int main(void) {
  Box boxes[] = BOXES;
  show(static_boxes, sizeof static_boxes / sizeof(Box));
  show(boxes, sizeof boxes / sizeof(Box));
  printf("%zu %d %d %d %d\n", sizeof numbers, *inside, tentative, *coordinate, literal->y);
  printf("%zu %s %zu\n", sizeof text, tail, sizeof rows);
  printers[1](text);
  for (int round = 0; round < 2; round++) {
    Point point = {counter()}, pair[2] = {point, 1};
    int wide[100] = {[50] = round}, *scalar = &(int){7}, braced = {3};
    printf("%d %d %d %d %d\n", pair[0].x, pair[1].x, point.y, wide[99] + wide[50], *scalar + braced);
    point.y = wide[99] = *scalar = 9;
    point = (Point){point.y, point.x};
    printf("%d %d\n", point.x, point.y);
  }
}
