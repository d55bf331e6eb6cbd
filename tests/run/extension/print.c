// Interpolation of every kind of type.
// engines: sscc-O0 sscc-O2
#pragma selfsame use print slice
#include <stdio.h>

#define LIMIT 40
#define TWICE(x) (2 * (x))

typedef enum { RED, GREEN = 5, ALSO_GREEN = 5, BLUE = -1 } Colour;
typedef struct { int x, y; } Point;
struct Shape {
  const char *name;
  Colour colour;
  Point corners[2];
  unsigned is_filled : 1, : 3;
  char code[4], mark;
  union { int whole; unsigned bits; };
  struct Shape *next;
};

int main(void) {
  int index = 2, value = 7;
  unsigned long large = -1;
  _Bool yes = 1;
  const char *text = "text", *none = 0;
  print("{index} {large} {yes} {text} {none} {'c'} {1.5f} {-2.25L} 100% {{braces}}\n");
  print("{value + LIMIT} {TWICE(index)} {yes ? \"a}\" : \"b\"} {index++} {index}\n");
  print("{value:03} {255:#x} {(signed char)-1:x} {3.14159:.2f} [{text:-6}] {65:c}\n");
  Colour colours[] = {GREEN, BLUE, 9};
  print("{colours} {colours[0]}\n");
  struct Shape shape = {"box", RED, {{1, 2}, {3, 4}}, 1, {'a', 'b', 'c', 'd'}, '!', {6}};
  print("{shape}\n");
  print("{subslice(slice_of(shape.corners), 1)} {slice_of(text, 2)} {(Point){5, 6}} {1 + 2i}\n");
  if (yes)
    fprint(stdout, "{(__int128)1 << 64}" "\n");
  else
    print("");
}
