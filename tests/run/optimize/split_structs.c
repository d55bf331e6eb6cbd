// Structs, unions and arrays keep their bytes when they are broken into scalars.
#include <stdint.h>
#include <stdio.h>
#include <string.h>

typedef struct { char tag; short count; int value; } Mixed;
typedef struct { float x, y, z; } Point;
typedef struct { unsigned char bytes[7]; } Odd;
typedef union { double real; uint64_t bits; uint32_t halves[2]; unsigned char bytes[8]; } Word;

__attribute__((noinline)) static Mixed bump(Mixed m) {
  m.tag--, m.count -= 300, m.value++;
  return m;
}

__attribute__((noinline)) static Point turn(Point p) {
  return (Point){p.z, p.x, -p.y};
}

__attribute__((noinline)) static Odd shift(Odd odd, int rounds) {
  while (rounds-- > 0) {
    Odd old = odd;
    memcpy(odd.bytes, old.bytes + 1, 6);
    odd.bytes[6] = old.bytes[0];
  }
  return odd;
}

__attribute__((noinline)) static double patch(double real, int which) {
  Word word = {.real = real};
  if (which)
    word.halves[1] ^= 0x80000000;
  else
    word.bytes[6] += 16;
  Word copy = word;
  return copy.real + (double)(copy.bits >> 60);
}

int main(void) {
  Mixed m = bump(bump((Mixed){1, 5, -2}));
  printf("%d %d %d\n", m.tag, m.count, m.value);
  Point p = turn(turn((Point){1, 2, 3}));
  printf("%g %g %g\n", p.x, p.y, p.z);
  printf("%.7s\n", (char *)shift((Odd){"abcdefg"}, 3).bytes);
  printf("%g %g\n", patch(1.5, 0), patch(1.5, 1));
}
