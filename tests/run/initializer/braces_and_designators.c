// Each initializer gives the same bytes to a static and to an automatic object.
#include "../show.h"

struct pair { int a, b; };
struct nest { int first; struct pair pairs[2]; int last; };
struct word { char text[4]; int length; };
union number { int whole; unsigned char bytes[4]; short halves[2]; };
struct holder { int kind; union { int one; struct { short low, high; }; }; int after; };

#define BOTH(type, declarator, ...) \
  { \
    static type fixed declarator = __VA_ARGS__; \
    type automatic declarator = __VA_ARGS__; \
    printf("%s\n", #__VA_ARGS__); \
    SHOW_BYTES(fixed); \
    SHOW_BYTES(automatic); \
  }

int main(void) {
  BOTH(int, , {7})
  BOTH(int, [], {1, 2, 3, })
  BOTH(short, [], {[4] = 1, 2, [1] = 3, 4})
  BOTH(char, [2][3], {1, 2, 3, 4})
  BOTH(char, [][3], {{1}, 2, 3, 4, {5, 6}})
  BOTH(char, [2][2][2], {[1][0] = 1, 2, 3, [0][1][1] = 4})
  BOTH(struct nest, , {1, 2, 3, 4, 5, 6})
  BOTH(struct nest, , {1, {{2}, 3}, 4})
  BOTH(struct nest, , {.pairs[0].b = 1, 2, 3, 4})
  BOTH(struct nest, , {.last = 9, .pairs[1] = {.b = 2}, .first = 1, 5})
  BOTH(struct nest, , {.pairs = {{1, 2}, {3, 4}}, .pairs[1].a = 9})
  BOTH(struct nest, , {.pairs[0].b = 2, .pairs[0] = {1}})
  BOTH(struct nest, , {0})
  BOTH(struct pair, [], {1, 2, 3})
  BOTH(struct pair, [], {[2].b = 1, 2, [0] = {{3}, {4}}})
  BOTH(struct word, [], {"ab", 2, "abcd", 4, {{'x'}, 1}})
  BOTH(struct word, , {.text = "abc", .text[1] = 'X', 'Y'})
  BOTH(union number, , {0x01020304})
  BOTH(union number, , {.bytes = {1, 2}})
  BOTH(union number, , {.whole = -1, .halves[1] = 5})
  BOTH(union number, [], {1, {.halves = {2, 3}}, [2].bytes[1] = 4, 5, 6, 7})
  BOTH(struct holder, , {1, 2, 3})
  BOTH(struct holder, , {.low = 1, 2, 3})
  BOTH(struct holder, , {1, {.high = 2}, 3})
  BOTH(char, [8], {[1 ... 5] = 7, [3] = 0, 9})
  BOTH(struct pair, [3], {[0 ... 2].b = 1, [1].a = 2})
  BOTH(char, [2][3], {[0 ... 1] = {[1 ... 2] = 5}})
  BOTH(struct pair, , {b: 1, a: 2})
  BOTH(struct pair, , {})
}
