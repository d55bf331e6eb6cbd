#include "../show.h"

static void unrolled_copy(char *to, const char *from, int count) {
  int rounds = (count + 2) / 3;
  switch (count % 3) {
  case 0: do { *to++ = *from++;
  case 2:      *to++ = *from++;
  case 1:      *to++ = *from++;
          } while (--rounds > 0);
  }
}

static int classify(unsigned char c) {
  switch (c) {
    int skipped;
  default: skipped = 1; return skipped;
  case 'a' ... 'z': if (c == 'q') { case 200: return 2; } else case '_': return 3;
  case 0: switch (c + 1) { case 1: break; default: return -1; }
  case 255: return 4;
  }
}

static int extremes(long value) {
  switch (value) {
  case -0x7fffffffffffffff - 1: return 1;
  case -2: case -1: case 0: case 1: case 2: case 3: return value + 10;
  case 0x100000000 ... 0x7fffffffffffffff: return 3;
  }
  return 0;
}

int main(void) {
  char text[8] = "";
  unrolled_copy(text, "abcdefg", 5), SHOW(text);
  for (const char *c = "!aq_\310\377"; printf("%d ", classify(*c)), *c; c++) {}
  SHOW(extremes(-0x7fffffffffffffff - 1)), SHOW(extremes(-3)), SHOW(extremes(3));
  SHOW(extremes(0x100000001)), SHOW(extremes(-0xffffffffl));
  int i = 0, trace = 0;
  goto inside;
  for (i = 100; i < 4; i++) {
    switch (i) { case 1: continue; case 2: break; }
  inside:
    trace = trace * 10 + i + 1;
  }
  do { if (++i < 7) continue; } while (0);
  if (0) { dead: trace++; } else if (i == 5) goto dead;
  while (0) { never: trace += 1000; goto out; }
  goto never;
out:
  switch (i++) {}
  SHOW(trace), SHOW(i);
}
